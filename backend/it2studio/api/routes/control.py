"""Closed-loop responses and robustness maps. Nothing is stored."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated

import numpy as np
from fastapi import APIRouter
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Discriminator, Field, Tag

from it2studio.api.design_requests import DesignReply
from it2studio.api.replies.control import (
    ControllerName,
    DescribedPlant,
    Plants,
    Robustness,
    Simulation,
)
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.control import starters
from it2studio.control.catalogue import catalogue, described
from it2studio.control.kernels.layout import METRICS
from it2studio.control.report import measured
from it2studio.control.robustness import robustness
from it2studio.control.settings import Criterion, Goal
from it2studio.control.simulation import checked_runs, responses_in, setup_of, warnings_of
from it2studio.design import Design
from it2studio.design.control import Scenario, changed
from it2studio.design.edits import collapse
from it2studio.design.loop import SHARED_FIELDS
from it2studio.design.plants import AnyPlant, Plant, PlantKind, Positive, Real
from it2studio.design.plants.reading import read_transfer_function
from it2studio.design.plants.writing import Rational, plant_mathml, plant_text
from it2studio.engine import System
from it2studio.engine.layout import Array, Integers
from it2studio.errors import InputError, Problem

router = APIRouter(prefix="/control", tags=["control"], route_class=JsonRoute)


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid")

    design: Design


class SetupRequest(_Request, Goal):
    plant: Annotated[
        Annotated[PlantKind, Tag("<kind>")] | Annotated[Plant, Tag("<plant>")],
        Discriminator(lambda value: "<kind>" if isinstance(value, str) else "<plant>"),
    ] = Field(description="A plant, or the name of a kind for its built-in one.")


class SuggestedLoop(DesignReply):
    message: str = Field(description="How the design is wired.")
    warnings: list[str]


class PlantRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    text: str | None = Field(None, description="A transfer function in s or z, as people write it.")
    sample_time: Positive | None = Field(None, description="In seconds, for a text in z.")
    plant: Plant | None = Field(None, description="In place of a text, a plant of any kind.")


class Comparison(_Request):
    controllers: list[ControllerName] = Field(["design", "t1", "pid"], min_length=1, max_length=3)
    t1: Design | None = Field(
        None, description="The type-1 rival, with its own gains. By default, the design collapsed."
    )

    def designs(self) -> dict[str, Design]:
        """Each controller, on the design's plant and in its scenarios."""
        setup = setup_of(self.design)
        chosen: dict[str, Design] = dict.fromkeys(self.controllers, self.design)
        if "t1" in chosen and self.t1:
            shared = {name: getattr(setup.loop, name) for name in SHARED_FIELDS}
            loop = setup_of(self.t1).loop.model_copy(update=shared)
            control = setup.model_copy(update={"loop": loop})
            chosen["t1"] = self.t1.model_copy(update={"control": control})
        elif "t1" in chosen:
            # The loop is left out of the edit, which would otherwise validate it all again.
            bare = collapse(self.design.model_copy(update={"control": None}))
            chosen["t1"] = bare.model_copy(update={"control": setup})
        return chosen


class InScenario(Comparison):
    scenario: int = Field(0, ge=0, description="Its place among the design's, from 0.")

    def chosen_scenario(self) -> Scenario:
        scenarios = setup_of(self.design).scenarios
        if self.scenario >= len(scenarios):
            raise InputError.at("scenario", f"Give a scenario from 0 to {len(scenarios) - 1}.")
        return scenarios[self.scenario]


class SimulationRequest(Comparison):
    points: int = Field(400, ge=2, le=5000, description="The most moments to give of a response.")


class Axis(BaseModel):
    model_config = ConfigDict(extra="forbid")

    quantity: str = Field(description="One of the plant's numbers.")
    low: Real
    high: Real


class RobustnessRequest(InScenario):
    axes: tuple[Axis, Axis]
    size: int = Field(15, ge=2, le=41, description="Cells along each axis.")
    criterion: Criterion = "itae"


@router.get("/plants")
def plants() -> Plants:
    """The kinds of plant, with the names, units and defaults of their numbers."""
    return Plants.model_validate({"plants": catalogue()})


@router.post("/plant", response_model=DescribedPlant)
def describe_plant(request: PlantRequest) -> ArrayResponse:
    """Read a transfer function or check a plant, and give it typeset and with its numbers."""
    plant: AnyPlant
    if request.text is not None and request.plant is None:
        plant, notes = read_transfer_function(request.text, request.sample_time, "text")
    elif request.plant is not None and request.text is None:
        plant, notes = request.plant, []
    else:
        raise InputError.at("text", "Give either a text or a plant.")
    shown = {
        "plant": plant.model_dump(mode="json", exclude_unset=True, exclude_none=True),
        "text": plant_text(plant) if isinstance(plant, Rational) else None,
        "mathml": plant_mathml(plant),
        "notes": notes,
    }
    return ArrayResponse(described(plant) | shown)


@router.post("/setup", response_model=SuggestedLoop)
def setup(request: SetupRequest) -> ArrayResponse:
    """The design in a loop that works on the plant, with a PID and scenarios derived from it."""
    found = starters.starter(request.design, request.plant, request)
    return ArrayResponse(vars(found) | {"design": found.design.to_dict()})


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
                "output": _to_draw(each[number].output, kept),
                "control": _to_draw(each[number].control, kept),
                "inputs": _to_draw(each[number].inputs if name == "design" else None, kept),
                "gains": _to_draw(each[number].gains, kept),
                "metrics": measured(each[number]),
            }
            for name, each in results.items()
        }
        time, set_point = _to_draw(first.time, kept), _to_draw(first.set_point, kept)
        scenarios.append(
            {"name": first.name, "time": time, "set_point": set_point, "responses": curves}
        )
    return ArrayResponse({"scenarios": scenarios, "warnings": warnings_of(request.design)})


def _to_draw(values: Array | None, kept: Integers) -> NDArray[np.float32] | None:
    """Single precision is plenty to draw, and halves the reply."""
    return None if values is None else np.ascontiguousarray(values[kept], dtype=np.float32)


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
    control, scenario = setup_of(request.design), request.chosen_scenario()
    if request.axes[0].quantity == request.axes[1].quantity:
        raise InputError.at("axes", "Choose two different numbers of the plant.")
    if any(axis.low >= axis.high for axis in request.axes):
        raise InputError.at("axes", "Each axis must end above its start.")
    if problems := list(_refused_ends(control.plant, request.axes)):
        raise InputError(problems)
    axes = [
        (axis.quantity, np.linspace(axis.low, axis.high, request.size)) for axis in request.axes
    ]
    maps = robustness(request.designs(), scenario, axes)
    cost, unstable = METRICS.index(request.criterion), METRICS.index("unstable")
    grids = {
        name: {"cost": m[..., cost], "unstable": m[..., unstable] > 0} for name, m in maps.items()
    }
    return ArrayResponse({"axes": [values for _, values in axes], "controllers": grids})
