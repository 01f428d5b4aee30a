"""A loop's stability margins, and its responses as files. Nothing is stored."""

from dataclasses import asdict
from typing import Any, Literal

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from it2studio import budget
from it2studio.api.replies.control import ControllerName
from it2studio.api.responses import ArrayResponse
from it2studio.api.routes.control import InScenario
from it2studio.api.routing import JsonRoute
from it2studio.control import exports
from it2studio.control.margins import FrequencyResponse, Margins
from it2studio.control.open_loop import OpenLoop, leaves_out, linear_pid, linearised, plant_in
from it2studio.control.sampling import Sampled
from it2studio.control.simulation import checked_runs, responses_in, setup_of
from it2studio.design import Design
from it2studio.design.fields import Name
from it2studio.engine import System
from it2studio.errors import InputError

router = APIRouter(prefix="/control", tags=["control"], route_class=JsonRoute)

MARGINS_SECONDS = 0.1


class ResponsesExport(InScenario):
    format: Literal["responses", "metrics", "latex"] = Field(
        description="One scenario's samples as CSV, or all scenarios' metrics as CSV or LaTeX."
    )
    labels: dict[ControllerName, Name] = Field({}, description="What to call each controller.")


class LoopMargins(BaseModel):
    margins: Margins | None = Field(description="Null if it cannot be linearised: see the notes.")
    notes: list[str]
    frequencies: list[float] = Field([], description="In rad/s, for the open loop's Bode plot.")
    decibels: list[float] = []
    degrees: list[float] = []


class MarginsReply(BaseModel):
    controllers: dict[ControllerName, LoopMargins]
    leaves_out: str


@router.post("/margins", response_model=MarginsReply)
def stability_margins(request: InScenario) -> ArrayResponse:
    """Each controller's gain, phase and delay margins, in the sampled loop linearised at rest."""
    setup, scenario = setup_of(request.design), request.chosen_scenario()
    budget.spend(MARGINS_SECONDS * len(request.controllers))
    plant = plant_in(setup, scenario)
    found = {name: _margins(name, design, plant) for name, design in request.designs().items()}
    return ArrayResponse({"controllers": found, "leaves_out": leaves_out(setup, scenario)})


def _margins(name: str, design: Design, plant: Sampled) -> dict[str, Any]:
    setup = setup_of(design)
    try:
        controller = (
            linear_pid(**dict(setup.pid))
            if name == "pid"
            else linearised(System(design), setup.loop)
        )
    except InputError as error:
        return {"margins": None, "notes": [str(error)]}
    response = FrequencyResponse(OpenLoop(plant, controller, setup.loop))
    curves = dict(zip(("frequencies", "decibels", "degrees"), response.bode(), strict=True))
    return {"margins": asdict(response.margins()), "notes": controller.notes, **curves}


@router.post("/export", response_class=Response, responses={200: {"content": {"*/*": {}}}})
def export_responses(request: ResponsesExport) -> Response:
    """The responses or their metrics as a file."""
    request.chosen_scenario()
    systems = {name: System(design) for name, design in request.designs().items()}
    runs, labels = checked_runs(systems), {str(key): each for key, each in request.labels.items()}
    results = [
        (labels.get(name, name), responses_in(runs, system, name == "pid"))
        for name, system in systems.items()
    ]
    if request.format == "latex":
        return Response(
            exports.metrics_latex(results, request.design.name), media_type="text/x-tex"
        )
    is_metrics = request.format == "metrics"
    text = (
        exports.metrics_csv(results)
        if is_metrics
        else exports.responses_csv(results, request.scenario)
    )
    # Without the mark, Excel takes the names to be in the local code page.
    return Response(text.encode("utf-8-sig"), media_type="text/csv")
