"""The job that a page shows: what it is doing, the way to stop it, and its convergence."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, dcc, html, no_update

from it2studio_ui import api, session
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import problem_remarks
from it2studio_ui.components.report import report
from it2studio_ui.components.sets_preview import sets_preview
from it2studio_ui.components.words import counted
from it2studio_ui.reports.convergence import convergence_figure

ID = "job"
REFRESH_MS = 400
SETS_REDRAWS = 10
ACTIVE = ("queued", "running")
# Where each kind's best design is opened.
PAGES = {"fit": "/", "tune": "/control"}


def job_progress() -> Live:
    """Follows the session's ``jobId``, and keeps its ``jobStatus`` up to date."""
    named: dict[str, Any] = {"aria-label": "Progress"}
    standing = [
        html.Strong(id="job-words", role="status"),
        dmc.Progress(id="job-bar", value=0, transitionDuration=REFRESH_MS, **named),
        html.P("It carries on if you leave this page.", className="why"),
    ]
    running = html.Div(
        [
            html.Div(standing, className="stack grow"),
            Live("jobs/StopButton"),
        ],
        className="job-progress",
    )
    parts = [
        html.Div(running, id="job-running"),
        html.Div(id="job-ending"),
        html.Div(dmc.Button("Open the best so far", id="job-open"), id="job-kept"),
        html.Div(dcc.Graph(id="job-convergence"), id="job-curves", className="job-curves"),
        html.Div(id="job-sets"),
        dcc.Store(id="job-seen"),
    ]
    return report(ID, parts, follows=["jobId"])


@callback(
    output={
        "refresh_ms": Output(ID, "refresh_ms"),
        "words": Output("job-words", "children"),
        "percent": Output("job-bar", "value"),
        "ending": Output("job-ending", "children"),
        "figure": Output("job-convergence", "figure"),
        "sets": Output("job-sets", "children"),
        "seen": Output("job-seen", "data"),
        "hidden": {
            part: Output(f"job-{part}", "hidden")
            for part in ("running", "ending", "kept", "curves", "sets")
        },
    },
    inputs={"request": Input(ID, "request"), "seen": State("job-seen", "data")},
    prevent_initial_call=True,
)
async def draw(request: Json, seen: list[Any] | None) -> Json:
    try:
        job = await api.call("GET", f"/jobs/{request['jobId']}")
    except api.ApiError:
        session.change(jobStatus=None)  # It may have been deleted in another tab.
        raise
    session.change(jobStatus=f"{job['id']} {job['status']}")
    is_active = job["status"] in ACTIVE
    best = None if job["result"] else job["best"]
    figure = convergence_figure(job)
    # The sets are several plots, so they are drawn again only a few times in a run.
    stamp = best and [job["id"], job["status"], best["stage"], int(job["fraction"] * SETS_REDRAWS)]
    return {
        "refresh_ms": REFRESH_MS if is_active else None,
        "words": _words(job),
        "percent": round(100 * job["fraction"], 1),
        "ending": None if is_active or job["result"] else _ending(job),
        "figure": figure,
        "sets": no_update if stamp == seen else best and await _sets(best["design"]),
        "seen": stamp,
        "hidden": {
            "running": not is_active,
            "ending": is_active or bool(job["result"]),
            "kept": is_active or not best,
            "curves": not (is_active or figure["data"]),
            "sets": not best,
        },
    }


def _words(job: Json) -> str:
    if job["status"] != "queued":
        return str(job["message"] or "Getting ready")
    place = job["queue_position"] or 1
    return f"Waiting: number {place} in the queue" if place > 1 else "Waiting for a worker"


def _ending(job: Json) -> Any:
    """Why a job ended with no result."""
    if job["status"] != "failed":
        return html.Strong("Stopped early, so there is no verdict.", role="status")
    return problem_remarks(api.ApiError(422, job))


async def _sets(design: Json) -> list[Any]:
    heading = f"Sets of the best so far, with {counted(len(design['rules']), 'rule')}"
    return [html.H3(heading, className="small-heading"), await sets_preview(design)]


@callback(
    Input("job-open", "n_clicks"),
    State(ID, "request"),
    running=[(Output("job-open", "loading"), True, False)],
    prevent_initial_call=True,
)
async def open_best(_: int, request: Json) -> None:
    job = await api.call("GET", f"/jobs/{request['jobId']}")
    session.open_new(job["best"]["design"], path=PAGES[job["kind"]])
