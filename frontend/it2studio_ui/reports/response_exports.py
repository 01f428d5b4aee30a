"""A scenario's responses as a figure, and the numbers and tables that a paper needs."""

import base64
import re
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Input, Output, State, callback, dcc, html, no_update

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
from it2studio_ui.components.live import Live
from it2studio_ui.components.report import report
from it2studio_ui.components.runs import pressed
from it2studio_ui.reports.scenario import FOLLOWS, ScenarioChoice, comparison_of, scenario_of

ID = "responses"
POINTS = 3000
GAINS = ("Kp", "Ki", "Kd")
# Each kind of file, with its button and the ending of its name.
FILES = {
    "responses": ("Every sample (CSV)", "responses.csv"),
    "metrics": ("Metrics (CSV)", "metrics.csv"),
    "latex": ("Metrics (LaTeX)", "metrics.tex"),
}
SCENARIO = ScenarioChoice(ID)


def response_exports() -> Live:
    buttons = [
        dmc.Button(text, id={"export_responses": kind}, variant="default")
        for kind, (text, _) in FILES.items()
    ]
    why = (
        "The buttons above the figure save it as it is zoomed. Click a name to hide its line. "
        "The tables of metrics have every scenario."
    )
    parts = [
        html.Div(
            [SCENARIO.field(), html.Span(className="grow"), *buttons], className="row wraps bottom"
        ),
        html.Div(dcc.Graph(id=f"{ID}-figure"), className="paper-figure"),
        html.P(why, className="why"),
        dcc.Download(id=f"{ID}-file"),
    ]
    return report(ID, parts, follows=FOLLOWS)


@callback(Output(f"{ID}-figure", "figure"), Input(ID, "request"), prevent_initial_call=True)
async def draw(request: Json) -> Json:
    controllers = request["compared"]["controllers"]
    return await response_figure(comparison_of(request), scenario_of(request), controllers)


async def response_figure(comparison: Json, at: int, controllers: list[list[str]]) -> Json:
    """The responses in scenario ``at``. Each of ``controllers`` is a name, a look and a label."""
    control = comparison["design"]["control"]
    alone = control | {"scenarios": [control["scenarios"][at]]}
    body = comparison | {"design": comparison["design"] | {"control": alone}}
    [scenario] = (await api.call("POST", "/control/simulate", body | {"points": POINTS}))[
        "scenarios"
    ]
    plant = await api.call("POST", "/control/plant", {"plant": control["plant"]})
    return _figure(scenario, plant, controllers)


def _figure(scenario: Json, plant: Json, controllers: list[list[str]]) -> Json:
    """The output above the control signal and any scheduled gains, on one axis of time."""
    titles = [plant["output"], plant["control"]]
    titles += GAINS if scenario["responses"]["design"].get("gains") else ()
    lines = [("Set point", 0, scenario["set_point"], GUIDE)]
    for name, look, label in controllers:
        response = scenario["responses"][name]
        signals = [
            response["output"],
            response["control"],
            *zip(*response.get("gains") or (), strict=True),
        ]
        lines += [(label, row, values, LINES[look]) for row, values in enumerate(signals)]
    traces = [
        {
            "x": scenario["time"],
            "y": values,
            "yaxis": f"y{row + 1}",
            "name": label,
            "legendgroup": label,
            "legendrank": [name for name, *_ in lines].index(label),
            "showlegend": not row,
            "mode": "lines",
            "line": line,
            "hovertemplate": "%{y:.5g}",
        }
        for label, row, values, line in reversed(lines)  # The design lies on top of its rivals.
    ]
    # The output is twice as tall as each row below it.
    share, gap = 1 / (len(titles) + 1), 0.04
    tops = [1.0, *(share * row - gap for row in range(len(titles) - 1, 0, -1))]
    axes = {
        f"yaxis{row + 1}": axis(
            title,
            LOW_LETTERS if row else NAME_LETTERS,
            domain=[share * (len(titles) - 1 - row), tops[row]],
            nticks=4 if row else 0,
        )
        for row, title in enumerate(titles)
    }
    headings = ["Time (s)", "Set point", *(f"{name}: {titles[row]}" for name, row, *_ in lines[1:])]
    rows = zip(scenario["time"], *(values for _, _, values, _ in lines), strict=True)
    return figure(
        f"Responses in {scenario['name']}",
        traces,
        [headings, *rows],
        xaxis=axis("Time (s)", anchor=f"y{len(titles)}", hoverformat=".5g"),
        hovermode="x unified",
        uirevision=scenario["name"],
        **axes,
    )


@callback(
    Output(f"{ID}-file", "data"),
    Input({"export_responses": ALL}, "n_clicks"),
    State(ID, "request"),
    prevent_initial_call=True,
)
async def export(_: list[int | None], request: Json) -> Any:
    if not (button := pressed()):
        return no_update
    kind, design = button["export_responses"], request["design"]
    labels = {name: label for name, _, label in request["compared"]["controllers"]}
    chosen = {"format": kind, "scenario": scenario_of(request), "labels": labels}
    content = await api.call("POST", "/control/export", comparison_of(request) | chosen)
    scenario = design["control"]["scenarios"][scenario_of(request)]["name"] * (kind == "responses")
    words = re.findall(r"\w+", f"{design['name'][:60]} {scenario[:60]}")
    filename = "-".join([*words, FILES[kind][1]])
    return {"content": base64.b64encode(content).decode(), "base64": True, "filename": filename}
