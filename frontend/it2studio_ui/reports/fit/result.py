"""The fit on show: its verdict and scores, and the choice among its designs."""

from typing import Any

from dash import Input, Output, State, callback, ctx, dcc, html, no_update, set_props
from dash.exceptions import PreventUpdate

from it2studio_ui import api
from it2studio_ui.components import assignment, runs
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import belongs_to, remarks, take_design, verdict, was_edited
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.settings import folded
from it2studio_ui.components.words import counted
from it2studio_ui.reports.fit import details
from it2studio_ui.reports.fit.designs import offered, output_names
from it2studio_ui.reports.fit.intervals import intervals_panel
from it2studio_ui.reports.fit.scores import scores
from it2studio_ui.reports.fit.size_curve import MEASURES, size_figure
from it2studio_ui.reports.job_progress import job_progress

ID = "fit-result"
CHOICE = "fit-choice"
NOTES_IN_VIEW = 2


def fit_result() -> Live:
    parts = [
        html.Div(id=f"{ID}-body"),
        html.Div(id=f"{ID}-progress"),
        dcc.Store(id=f"{ID}-shown"),
    ]
    return report(ID, parts, ["jobId", "jobStatus", "design", "document.id", "assignment"])


@callback(
    Output(f"{ID}-body", "children"),
    Output(f"{ID}-progress", "children"),
    Output(f"{ID}-shown", "data"),
    Input(ID, "request"),
    State(f"{ID}-shown", "data"),
    prevent_initial_call=True,
)
async def draw(request: Json, before: Json | None) -> tuple[Any, Any, Json]:
    """The result is drawn once. The progress keeps its place when that comes, and so its zoom."""
    job_id = request["jobId"]
    job = job_id and await api.unless_gone("GET", f"/jobs/{job_id}")
    if job_id and not job:
        runs.show(None)
    is_shown = bool(job) and _may_show(job, request)
    shown = {"id": job_id, "is_shown": is_shown, "has_result": bool(job and job["result"])}
    shown["assignment"] = request["assignment"]
    if shown == before:
        return no_update, no_update, shown
    if not is_shown:
        return _nothing_to_show(job), None, shown
    is_new = not (before and before["is_shown"] and before["id"] == job_id)
    if is_new:
        set_props("fit-tabs", {"value": "result"})
    progress = html.Div(panel("Progress", job_progress()), key=job_id) if is_new else no_update
    if not job["result"]:
        return html.H2(job["title"], className="run-title"), progress, shown
    has_steps = any((job["detail"] or {}).get("history", {}).values())
    return _finished(job, await _recommended(job, request)), progress if has_steps else None, shown


def _may_show(job: Json, request: Json) -> bool:
    is_from_data = not job["settings"].get("design")
    return is_from_data or belongs_to(job, request["design"], request["document.id"])


async def _recommended(job: Json, request: Json) -> str | None:
    """The verdict's design, or in an assignment the best that can be handed in, if any can."""
    preferred: str = job["result"]["recommended"]
    if not request["assignment"]:
        return preferred
    models = job["result"]["models"].items()
    standings = {key: await assignment.standing(request, each["design"]) for key, each in models}
    return assignment.to_hand_in(standings, preferred)


def _nothing_to_show(job: Json | None) -> Live:
    if not job:
        advice = "Choose a table and press Fit, or pick one of your past runs."
        return Live("controls/EmptyState", title="No result yet", advice=advice)
    advice = f"It tuned “{job['settings']['design']['name']}”. Open that design to see the result."
    return Live("controls/EmptyState", title="This run belongs to another design", advice=advice)


def _finished(job: Json, recommended: str | None) -> html.Div:
    result = job["result"]
    is_doubtful = not result["verdict"] or result["verdict"]["decision"] == "too_close"
    if intervals := result.get("intervals"):
        is_doubtful = intervals["kept"] == "unvalidated"
    headline = verdict(result["sentence"], doubtful=is_doubtful or result.get("linear_is_better"))
    notes = [("Note", "plain", note) for note in result["notes"]]
    more = notes[NOTES_IN_VIEW:]
    words = [
        headline,
        remarks(notes[:NOTES_IN_VIEW]),
        folded(counted(len(more), "more note"), remarks(more)) if more else None,
        _chooser(result, recommended),
    ]
    summary = [html.Div(words, className="stack"), scores(result)]
    parts = [
        panel(job["title"], html.Div(summary, className="fit-summary")),
        intervals_panel(result),
        _size_curves(result),
        *details.layout(),
        dcc.Store(id="fit-job", data=job["id"]),
    ]
    return html.Div(parts, className="column", key=job["id"])


def _chooser(result: Json, recommended: str | None) -> Any:
    designs = [
        {"value": key, "label": each.label + " (recommended)" * (key == recommended)}
        for key, each in offered(result).items()
    ]
    targets = [{"value": str(n), "label": name} for n, name in enumerate(output_names(result))]
    label = "Effects on" if result.get("classes") else "Target"
    fields = [
        choice(
            "fit-pick", "Design", data=designs, value=recommended or result["recommended"], w=250
        ),
        html.Div(
            choice("fit-shown-target", label, data=targets, value="0"), hidden=len(targets) < 2
        ),
        html.Div(id="fit-take"),
    ]
    parts = [html.Div(fields, className="row bottom wraps"), html.Div(id="fit-standing")]
    return report(CHOICE, parts, follows=["design", "assignment"])


def _size_curves(result: Json) -> html.Div:
    graphs = html.Div(
        [dcc.Graph(id=f"fit-size-{each}") for each in MEASURES], className="plot-pair"
    )
    curves = panel("Choose a size", graphs, aside="Click a point to take that design")
    return html.Div(curves, hidden=not result.get("sizes"))


@callback(
    Output("fit-take", "children"),
    Output("fit-standing", "children"),
    [Output(f"fit-size-{measure}", "figure") for measure in MEASURES],
    Input(CHOICE, "request"),
    Input("fit-pick", "value"),
    State("fit-job", "data"),
    prevent_initial_call=True,
)
async def draw_choice(request: Json, key: str, job_id: str) -> list[Any]:
    job = await api.call("GET", f"/jobs/{job_id}")
    result, open_design = job["result"], request["design"]
    designs = offered(result)
    picked, is_tuning = designs[key], bool(job["settings"].get("design"))
    standing = await assignment.standing(request, picked.design) if request["assignment"] else None
    applies = not standing.refusal if standing else is_tuning
    remark = standing and standing.remark()
    take = take_design(
        picked.design,
        point=None if picked.design.get("data") else result["typical_inputs"],
        applied=picked.design | {"name": open_design["name"]} if applies else None,
        edited=is_tuning and was_edited(job, open_design),
    )
    if not result.get("sizes"):
        return [take, remark, *[no_update] * len(MEASURES)]
    curves = (size_figure(result, designs.values(), picked, each) for each in MEASURES)
    return [take, remark, *curves]


@callback(
    Output("fit-pick", "value"),
    [Output(f"fit-size-{measure}", "clickData") for measure in MEASURES],
    [Input(f"fit-size-{measure}", "clickData") for measure in MEASURES],
    prevent_initial_call=True,
)
async def pick_point(*_: Json | None) -> list[Any]:
    """The click is then forgotten, since Dash would not report another on the same point."""
    points = (ctx.triggered[0]["value"] or {}).get("points", [])
    if not (points and points[0].get("customdata")):
        raise PreventUpdate
    return [points[0]["customdata"][0], *[None] * len(MEASURES)]
