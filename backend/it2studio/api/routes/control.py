"""Closed-loop responses and robustness maps. Nothing is stored."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from it2studio.api.design_requests import DesignReply
from it2studio.api.replies.control import ControllerName, Plants, Robustness, Simulation
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.control import starters
from it2studio.control.kernels.layout import METRICS
from it2studio.control.report import measured
from it2studio.control.robustness import robustness
from it2studio.control.settings import Criterion
from it2studio.control.simulation import checked_runs, responses_in, setup_of
from it2studio.design import Design
from it2studio.design.control import changed
from it2studio.design.edits import collapse
from it2studio.design.plants import AnyPlant, PlantKind, Real
from it2studio.engine import System
from it2studio.errors import InputError, Problem

router = APIRouter(prefix="/control", tags=["control"], route_class=JsonRoute)


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid")

    design: Design


class SetupRequest(_Request):
    plant: PlantKind


class _Comparison(_Request):
    controllers: list[ControllerName] = Field(["design", "t1", "pid"], min_length=1, max_length=3)
    t1: Design | None = Field(
        None, description="The type-1 rival, with its own gains. By default, the design collapsed."
    )

    def designs(self) -> dict[str, Design]:
        """Each controller, on the design's plant and in its scenarios."""
        setup = setup_of(self.design)
        chosen: dict[str, Design] = dict.fromkeys(self.controllers, self.design)
        if "t1" in chosen and self.t1:
            rival = setup_of(self.t1).loop
            own = ("kind", "error_input", "error_gain", "rate_gain", "output_gain", "integral_gain")
            loop = setup.loop.model_copy(update={name: getattr(rival, name) for name in own})
            control = setup.model_copy(update={"loop": loop})
            chosen["t1"] = self.t1.model_copy(update={"control": control})
        elif "t1" in chosen:
            # The loop is left out of the edit, which would otherwise validate it all again.
            bare = collapse(self.design.model_copy(update={"control": None}))
            chosen["t1"] = bare.model_copy(update={"control": setup})
        return chosen


class SimulationRequest(_Comparison):
    points: int = Field(400, ge=2, le=5000, description="The most moments to give of a response.")


class Axis(BaseModel):
    model_config = ConfigDict(extra="forbid")

    quantity: str = Field(description="One of the plant's numbers.")
    low: Real
    high: Real


class RobustnessRequest(_Comparison):
    axes: tuple[Axis, Axis]
    scenario: int = Field(0, ge=0)
    size: int = Field(15, ge=2, le=41, description="Cells along each axis.")
    criterion: Criterion = "itae"


@router.get("/plants")
def plants() -> Plants:
    """The kinds of plant, with the names, units and defaults of their numbers."""
    return Plants.model_validate({"plants": starters.catalogue()})


@router.post("/setup", response_model=DesignReply)
def setup(request: SetupRequest) -> ArrayResponse:
    """The design with a starting loop and scenarios for a kind of plant."""
    return ArrayResponse({"design": starters.with_plant(request.design, request.plant).to_dict()})


@router.post("/simulate", response_model=Simulation)
def responses(request: SimulationRequest) -> ArrayResponse:
    """Each controller's response and metrics in each of the design's scenarios."""
    designs = request.designs()
    systems = {name: System(design) for name, design in designs.items()}
    runs = checked_runs(systems)
    results = {name: responses_in(runs, system, name == "pid") for name, system in systems.items()}
    scenarios = []
    for number, first in enumerate(next(iter(results.values()))):
        steps = len(first.time)
        kept = np.unique(
            [*range(0, steps, math.ceil((steps - 1) / (request.points - 1))), steps - 1]
        )
        curves = {
            name: {
                # Single precision is plenty to draw, and halves the reply.
                "output": each[number].output[kept].astype(np.float32),
                "control": each[number].control[kept].astype(np.float32),
                "inputs": each[number].inputs[kept].astype(np.float32)
                if name == "design"
                else None,
                "metrics": measured(each[number]),
            }
            for name, each in results.items()
        }
        time, set_point = (
            values[kept].astype(np.float32) for values in (first.time, first.set_point)
        )
        scenarios.append(
            {"name": first.name, "time": time, "set_point": set_point, "responses": curves}
        )
    return ArrayResponse({"scenarios": scenarios})


def _refused_ends(plant: AnyPlant, axes: Sequence[Axis]) -> Iterator[Problem]:
    """The ends of axes that the plant cannot take, such as a negative dead time."""
    known = {each.name for each in plant.quantities()}
    for number, axis in enumerate(axes):
        for end in ("low", "high") if axis.quantity in known else ():
            try:
                changed(plant, {axis.quantity: getattr(axis, end)})
            except InputError as error:
                yield Problem(f"axes[{number}].{end}", error.problems[0].message)


@router.post("/robustness", response_model=Robustness)
def robustness_map(request: RobustnessRequest) -> ArrayResponse:
    """Each controller's cost, and whether it is unstable, over two of the plant's numbers.

    Each grid has a row per value of the second axis and a column per value of the first.
    """
    control = setup_of(request.design)
    scenarios = control.scenarios
    if request.scenario >= len(scenarios):
        raise InputError.at("scenario", f"Give a scenario from 0 to {len(scenarios) - 1}.")
    if request.axes[0].quantity == request.axes[1].quantity:
        raise InputError.at("axes", "Choose two different numbers of the plant.")
    if any(axis.low >= axis.high for axis in request.axes):
        raise InputError.at("axes", "Each axis must end above its start.")
    if problems := list(_refused_ends(control.plant, request.axes)):
        raise InputError(problems)
    axes = [
        (axis.quantity, np.linspace(axis.low, axis.high, request.size)) for axis in request.axes
    ]
    maps = robustness(request.designs(), scenarios[request.scenario], axes)
    cost, unstable = METRICS.index(request.criterion), METRICS.index("unstable")
    grids = {
        name: {"cost": m[..., cost], "unstable": m[..., unstable] > 0} for name, m in maps.items()
    }
    return ArrayResponse({"axes": [values for _, values in axes], "controllers": grids})
