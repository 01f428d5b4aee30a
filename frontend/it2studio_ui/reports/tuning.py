"""The Tuning tab: its settings and past runs, or else the run on show."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, dcc, html, no_update

from it2studio_ui import api
from it2studio_ui.components import assignment, runs
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import belongs_to, problem_remarks
from it2studio_ui.components.report import report
from it2studio_ui.components.settings import (
    OPTIMISER,
    Choice,
    Number,
    SettingsForm,
    Switch,
    folded,
    lock_options,
    locks_field,
    locks_on,
    pair,
)
from it2studio_ui.components.words import counted
from it2studio_ui.reports.job_progress import job_progress
from it2studio_ui.reports.tuning_result import tuning_result

ID = "tuning"
FORM = SettingsForm(
    ID,
    Choice(
        "criterion", "Cost", {name: f"Weighted {name.upper()}" for name in ("itae", "iae", "ise")}
    ),
    Choice(
        "activity",
        "A noisy control signal",
        {"0": "Costs nothing", "0.01": "Costs a little", "0.1": "Costs much"},
    ),
    Number("overshoot", "Overshoot limit (%)", "none", low=0),
    Number("effort", "Effort limit (∫u² dt)", "none", low=0),
    Switch("symmetric", "Keep the sets and rules symmetric, which halves the search", True),
    Number("seconds", "Seconds, at most", "55", low=1, high=3600),
    Number("generations", "Generations for each step", "200", low=1, whole=True),
    Number("seeds", "Number of seeds", "3", low=1, high=20, whole=True),
    Number("seed", "First seed", "0", low=0, whole=True),
    OPTIMISER,
    Switch("gains", "Tune the scaling gains too", True),
)


def tuning() -> Live:
    form = [
        html.P(id=f"{ID}-lead", className="lead-in"),
        html.Div(id=f"{ID}-held"),
        pair(*FORM.fields("criterion", "activity", "overshoot", "effort")),
        *FORM.fields("symmetric"),
        folded(
            "Expert settings",
            pair(*FORM.fields("seconds", "generations", "seeds", "seed", "optimiser")),
            *FORM.fields("gains"),
            locks_field(f"{ID}-locks"),
        ),
        html.Div(id=f"{ID}-refusal"),
        dmc.Button("Tune", id=f"{ID}-start", className="on-its-own"),
        html.H3("Past runs", className="small-heading"),
        html.Div(id=f"{ID}-runs"),
    ]
    back = dmc.Button(
        "Settings and past runs", id=f"{ID}-back", variant="subtle", size="compact-xs"
    )
    parts = [
        html.Div(html.Div(form, className="stack"), id=f"{ID}-form"),
        html.Div(back, id=f"{ID}-leave", className="panel-corner"),
        html.Div(id=f"{ID}-run", className="stack"),
        dcc.Store(id=f"{ID}-seen"),
    ]
    follows = ["design", "opening", "document.id", "jobId", "jobStatus", *assignment.FOLLOWS]
    return Live("controls/Panel", report(ID, parts, follows), title="Tuning", className=ID)


@callback(
    output={
        "lead": Output(f"{ID}-lead", "children"),
        "held": Output(f"{ID}-held", "children"),
        "overshoot": Output(FORM.id_of("overshoot"), "placeholder"),
        "no_gains": Output(FORM.id_of("gains"), "display"),
        "locks": Output(f"{ID}-locks", "data"),
        "runs": Output(f"{ID}-runs", "children"),
        "run": Output(f"{ID}-run", "children"),
        "seen": Output(f"{ID}-seen", "data"),
        "hidden": {part: Output(f"{ID}-{part}", "hidden") for part in ("form", "leave")},
    },
    inputs={"request": Input(ID, "request"), "seen": State(f"{ID}-seen", "data")},
    prevent_initial_call=True,
)
async def draw(request: Json, seen: Json | None) -> Json:
    design, job_id = request["design"], request["jobId"]
    jobs = (await api.call("GET", "/jobs", params={"kind": "tune"}))["jobs"]
    is_same_design = seen is not None and seen["opening"] == request["opening"]
    shown = None
    if any(job["id"] == job_id for job in jobs):
        # A run that was remembered shows only with its own design; one that is picked, with any.
        is_picked = seen and is_same_design and (seen["jobId"] != job_id or seen["shown"])
        if is_picked or _is_own(await api.call("GET", f"/jobs/{job_id}"), request):
            shown = job_id
    if job_id and not shown:
        runs.show(None)
    tuned = sum(each.get("role") != "unseen" for each in design["control"]["scenarios"])
    goal = await assignment.overshoot_goal(request)
    is_drawn = seen and seen["shown"] == shown
    return {
        "lead": (
            f"Finds the best PID for the {counted(tuned, 'tuning scenario')}, then a type-1 "
            "controller that starts from it, then a type-2 one. All are then tried in the unseen "
            "scenarios, and the verdict names the winner."
        ),
        "held": assignment.held(request),
        "overshoot": "none" if goal is None else f"{goal:g}, as in the goal",
        "no_gains": "none" if "gains" in assignment.locked(request) else "block",
        "locks": lock_options(design),
        "runs": runs.past_runs(jobs, shown, "Each tuning that you start is kept here."),
        "run": no_update if is_drawn else shown and [tuning_result(), job_progress()],
        "seen": {"opening": request["opening"], "jobId": job_id, "shown": shown},
        "hidden": {"form": bool(shown), "leave": not shown},
    }


def _is_own(job: Json, request: Json) -> bool:
    """A run on an unsaved design is known only by that design's name and plant."""
    design, start = request["design"], job["settings"]["design"]
    is_known = job["design_id"] or start["control"]["plant"] == design["control"]["plant"]
    return bool(is_known) and belongs_to(job, design, request["document.id"])


@callback(
    output={"refusal": Output(f"{ID}-refusal", "children")},
    inputs={"_": Input(f"{ID}-start", "n_clicks")},
    state={
        "request": State(ID, "request"),
        "typed": FORM.state,
        "locks": State(f"{ID}-locks", "value"),
    },
    running=[(Output(f"{ID}-start", "loading"), True, False)],
    prevent_initial_call=True,
)
async def start(_: int, request: Json, typed: Json, locks: list[str]) -> dict[str, Any]:
    design = request["design"]
    try:
        settings = FORM.read(typed) | {"locks": locks_on(design, locks)}
        settings["activity"] = float(settings.get("activity", 0))
        if (goal := await assignment.overshoot_goal(request)) is not None:
            settings.setdefault("overshoot", goal)
        body = {"design": design, "design_id": request["document.id"], "settings": settings}
        body["locked"] = assignment.locked(request)
        runs.show((await api.call("POST", "/tunings", body))["id"])
    except api.ApiError as error:
        return {"refusal": problem_remarks(error)}
    return {"refusal": None}


@callback(Input(f"{ID}-back", "n_clicks"), prevent_initial_call=True)
async def leave(_: int) -> None:
    runs.show(None)
