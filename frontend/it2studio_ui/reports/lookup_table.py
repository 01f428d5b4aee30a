"""The loop with the design's lookup table in its place, beside the loop with the design."""

from typing import Any

from dash import Input, Output, callback, dcc, html, no_update

from it2studio_ui import api
from it2studio_ui.components.figures import (
    GUIDE,
    LINES,
    LOW_LETTERS,
    NAME_LETTERS,
    Json,
    axis,
    figure,
)
from it2studio_ui.components.forms import number_field
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import remarks
from it2studio_ui.components.report import report
from it2studio_ui.components.tables import number_column, table, text_column
from it2studio_ui.reports.scenario import FOLLOWS, ScenarioChoice, scenario_of

ID = "lookup"
SCENARIO = ScenarioChoice(ID)
POINTS = 1500
USUAL_SIZES = {1: 257, 2: 33, 3: 17}
LOOKS = {"Design": LINES["it2"], "Table": LINES["t1_longer"]}
METRICS = {"overshoot": "Overshoot %", "settling_time": "Settling s", "itae": "ITAE"}
COLUMNS = [
    text_column("controller", "Controller", minWidth=84),
    *(number_column(key, heading, minWidth=72) for key, heading in METRICS.items()),
]


def lookup_table() -> Live:
    why = "What the exported table of 16-bit integers would do in the design's place."
    fields = [number_field(f"{ID}-size", "Points per input", w=130), SCENARIO.field()]
    parts = [
        html.P(why, className="why"),
        html.Div(fields, className="row top"),
        html.Div(id=f"{ID}-remarks"),
        table(f"{ID}-table", "The design and its table", COLUMNS),
        dcc.Graph(id=f"{ID}-figure"),
    ]
    view = report(ID, parts, FOLLOWS)
    return Live("controls/Panel", view, title="As a lookup table", className="margins")


@callback(
    Output(f"{ID}-table", "rowData"),
    Output(f"{ID}-figure", "figure"),
    Output(f"{ID}-remarks", "children"),
    Output(f"{ID}-size", "placeholder"),
    Output(f"{ID}-size", "error"),
    Output(ID, "outdated"),
    Input(ID, "request"),
    Input(f"{ID}-size", "value"),
    prevent_initial_call=True,
)
async def draw(request: Json, typed: str | None) -> tuple[Any, ...]:
    design, control = request["design"], request["design"]["control"]
    usual = str(USUAL_SIZES[len(design["inputs"])])
    size = (typed or "").strip() or usual
    if not (size.isdecimal() and len(size) < 9 and int(size) >= 2):
        return no_update, no_update, no_update, usual, "Type a whole number from 2.", True
    design |= {"control": control | {"scenarios": [control["scenarios"][scenario_of(request)]]}}
    try:
        made = await api.call("POST", "/lookup-table", {"design": design, "size": int(size)})
    except api.ApiError as error:
        if error.status != 422:
            raise
        return no_update, no_update, no_update, usual, error.problems[0]["message"], True
    runs = {}
    for label, each in zip(LOOKS, (design, made["design"]), strict=True):
        body = {"design": each, "controllers": ["design"], "points": POINTS}
        [runs[label]] = (await api.call("POST", "/control/simulate", body))["scenarios"]
    metrics = {label: run["responses"]["design"]["metrics"] for label, run in runs.items()}
    said = [(fact["label"], "plain", fact["message"]) for fact in made["facts"]]
    said += [("Beware", "warning", loss["message"]) for loss in made["losses"]]
    said += [(label, "danger", "Unstable.") for label in metrics if metrics[label]["unstable"]]
    rows = [{"controller": label, **found} for label, found in metrics.items()]
    plant = await api.call("POST", "/control/plant", {"plant": control["plant"]})
    return rows, _figure(runs, plant), remarks(said), usual, None, False


def _figure(runs: dict[str, Json], plant: Json) -> Json:
    wanted = {"x": runs["Design"]["time"], "y": runs["Design"]["set_point"], "line": GUIDE}
    traces = [wanted | {"name": "Set point", "mode": "lines"}]
    numbers = [("Controller", "Time (s)", plant["output"], plant["control"])]
    for label, run in runs.items():
        response = run["responses"]["design"]
        line = {"x": run["time"], "name": label, "legendgroup": label, "line": LOOKS[label]}
        traces += [
            line | {"y": response["output"], "mode": "lines"},
            line | {"y": response["control"], "mode": "lines", "yaxis": "y2", "showlegend": False},
        ]
        moments = zip(run["time"], response["output"], response["control"], strict=True)
        numbers += [(label, *each) for each in moments]
    return figure(
        "The design and its lookup table",
        traces,
        numbers,
        xaxis=axis("Time (s)", anchor="y2"),
        yaxis=axis(plant["output"], NAME_LETTERS, domain=[0.42, 1]),
        yaxis2=axis(plant["control"], LOW_LETTERS, domain=[0, 0.36]),
        hovermode="x unified",
        uirevision=runs["Design"]["name"],
    )
