"""A finished tuning: who won, at what costs, and the ways to take a tuned controller."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, ctx, dcc, html, no_update

from it2studio_ui import api, session
from it2studio_ui.components import assignment
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import belongs_to, remarks, take_design, verdict, was_edited
from it2studio_ui.components.report import report
from it2studio_ui.components.tables import table, text_column
from it2studio_ui.components.words import short
from it2studio_ui.reports.exercised_rules import exercised_rules

ID = "tuned"
KINDS = {"pid": "PID", "t1": "Type-1", "it2": "Type-2"}
# What tuning leaves alone in a loop, so that the open design's own values stay.
UNTUNED = ("sample_time", "limits", "anti_windup", "derivative_filter", "derivative_of", "bias")
ONLY_TO_COMPARE = "The goals measure the fuzzy controller. The PID is there to compare with."
COLUMNS = [
    text_column("label", "Controller", flex=1.3),
    text_column("tuning", "Tuning scenarios", sortable=False),
    text_column("unseen", "Unseen scenarios", sortable=False),
]


def tuning_result() -> Live:
    """Follows the session's ``jobId``, and sets its ``rival``."""
    named: dict[str, Any] = {"aria-label": "Tuned controller"}
    taking = [
        dmc.SegmentedControl(id=f"{ID}-kind", data=[], **named),
        html.Fieldset(id=f"{ID}-take", className="group"),
    ]
    rival = "Show this tuned type-1 beside the design, in the other tabs"
    parts = [
        html.Div(id=f"{ID}-verdict", className="stack"),
        html.Div(taking, className="row wraps top"),
        html.Div(id=f"{ID}-standing"),
        dmc.Checkbox(id=f"{ID}-rival", label=rival, checked=False),
        html.Div(id=f"{ID}-details", className="stack"),
    ]
    body = html.Div(html.Div(parts, className="stack"), id=f"{ID}-body", hidden=True)
    follows = ["design", "document.id", "jobId", "jobStatus", "rival", *assignment.FOLLOWS]
    return report(ID, [body, dcc.Store(id=f"{ID}-job")], follows)


@callback(
    output={
        "hidden": Output(f"{ID}-body", "hidden"),
        "drawn": Output(f"{ID}-job", "data"),
        "verdict": Output(f"{ID}-verdict", "children"),
        "kinds": Output(f"{ID}-kind", "data"),
        "kind": Output(f"{ID}-kind", "value"),
        "take": Output(f"{ID}-take", "children"),
        "standing": Output(f"{ID}-standing", "children"),
        "taken": Output(f"{ID}-take", "aria-label"),
        "details": Output(f"{ID}-details", "children"),
        "outdated": Output(ID, "outdated"),
        "rival": Output(f"{ID}-rival", "checked"),
    },
    inputs={
        "request": Input(ID, "request"),
        "kind": Input(f"{ID}-kind", "value"),
        "rival": Input(f"{ID}-rival", "checked"),
        "drawn": State(f"{ID}-job", "data"),
    },
    # Until the buttons are drawn again, they would take the controller that was picked before.
    running=[(Output(f"{ID}-take", "disabled"), True, False)],
    prevent_initial_call=True,
)
async def draw(request: Json, kind: str, rival: bool, drawn: list[str | None] | None) -> Json:
    job = request["jobId"] and await api.call("GET", f"/jobs/{request['jobId']}")
    if not (job and job["result"]):
        return dict.fromkeys(ctx.outputs_grouping, no_update) | {"hidden": True}
    result, design = job["result"], request["design"]
    models = {name: result["models"][name]["design"] for name in KINDS if name in result["models"]}
    # Results from before the PID could win name no winner.
    winner = result.get("winner") or result["recommended"]
    is_own = belongs_to(job, design, request["document.id"])
    applied = {name: _applied(design, each, name) for name, each in models.items() if is_own}
    standings = await _standings(request, applied)
    to_hand_in = assignment.to_hand_in(standings, result["recommended"])
    is_new = drawn != [job["id"], request["assignment"]]
    if is_new:
        kind = to_hand_in or (winner if winner in models else result["recommended"])
    if ctx.triggered_id == f"{ID}-rival":
        session.change(rival=models["t1"] if rival else None)
    else:
        rival = request["rival"] == models["t1"]
    caveat = _caveat(job["settings"]["design"], design, is_own)
    aside = [("Assignment", "plain", f"{ONLY_TO_COMPARE} It cannot be handed in.")]
    said = [*caveat, *(aside if standings and winner == "pid" else [])]
    marks = {winner: " (winner)", to_hand_in: " (recommended)"}
    standing = standings.get(kind)
    is_doubtful = winner == "none" or result.get("converged") is False
    return {
        "hidden": False,
        "drawn": [job["id"], request["assignment"]],
        "verdict": [remarks(said), verdict(result["sentence"], doubtful=is_doubtful)],
        "kinds": [{"value": name, "label": KINDS[name] + marks.get(name, "")} for name in models],
        "kind": kind,
        "take": take_design(
            models[kind],
            path="/control",
            applied=None if standing and standing.refusal else applied.get(kind),
            edited=kind != "pid" and was_edited(job, design),
        ),
        "standing": standing and standing.remark(),
        "taken": f"Take the tuned {KINDS[kind]}",
        "details": _details(result, models) if is_new else no_update,
        "outdated": bool(caveat) and is_own,
        "rival": rival,
    }


async def _standings(request: Json, applied: Json) -> dict[str, assignment.Standing]:
    """How the open design would stand with each controller, if it is a student's copy."""
    if not request["assignment"]:
        return {}
    return {
        name: assignment.Standing(refusal=ONLY_TO_COMPARE)
        if name == "pid"
        else await assignment.standing(request, design)
        for name, design in applied.items()
    }


def _caveat(start: Json, design: Json, is_own: bool) -> list[tuple[str, str, str]]:
    if not is_own:
        return [("Another design", "warning", f"This run tuned “{start['name']}”.")]
    then, now = (
        [control["plant"], control["scenarios"], *map(control["loop"].get, UNTUNED)]
        for control in (start["control"], design["control"])
    )
    changed = "The plant, the scenarios or the loop's timing or limits have changed since this run."
    return [("Out of date", "warning", f"{changed} Tune again.")] if then != now else []


def _applied(design: Json, tuned: Json, kind: str) -> Json:
    """The tuned controller, on the plant and in the scenarios that the design has now."""
    control = design["control"] | {"pid": tuned["control"].get("pid", {})}
    if kind == "pid":
        return design | {"control": control}
    own = {key: value for key, value in control["loop"].items() if key in UNTUNED}
    loop = {key: value for key, value in tuned["control"]["loop"].items() if key not in UNTUNED}
    parts = {key: tuned[key] for key in ("inputs", "outputs", "rules", "inference") if key in tuned}
    kept = {key: value for key, value in design.items() if key != "inference"}
    return kept | parts | {"control": control | {"loop": loop | own}}


def _details(result: Json, models: Json) -> list[Any]:
    entries = [*result["controllers"].values(), *(result.get("references") or {}).values()]
    rows = [
        {
            "label": each["label"],
            "tuning": _spread(each["tuning"]),
            "unseen": _spread(each["unseen"]),
        }
        for each in entries
        if each
    ]
    said = [
        *(("Finding", "plain", text) for text in result["findings"]),
        *(("Warning", "warning", text) for text in result["warnings"]),
    ]
    why = f"Weighted {result['criterion'].upper()}: the seeds' median and range. Less is better."
    return [
        table(f"{ID}-costs", "Costs", COLUMNS, rows),
        html.P(why, className="why"),
        remarks(said),
        *exercised_rules(models[result["recommended"]], result),
    ]


def _spread(costs: Json | None) -> str:
    if not costs:
        return "–"
    low, high = (short(end(costs["seeds"]), 3) for end in (min, max))
    return short(costs["median"]) + f" ({low} to {high})" * (low != high)
