"""Gain, phase and delay margins of the loop linearised at rest, with its Bode plot."""

import math
from typing import Any

from dash import Input, Output, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.figures import GUIDE, LINES, Json, axis, figure
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import remarks
from it2studio_ui.components.report import report
from it2studio_ui.components.tables import table, text_column
from it2studio_ui.components.words import short
from it2studio_ui.reports.scenario import FOLLOWS, ScenarioChoice, comparison_of, scenario_of

ID = "margins"
SCENARIO = ScenarioChoice(ID)
HEADINGS = {
    "gain": "Gain may rise",
    "lower": "Gain may fall",
    "phase": "Phase margin",
    "delay": "Delay margin",
}
COLUMNS = [
    text_column("controller", "Controller", minWidth=72),
    *(
        text_column(key, heading, sortable=False, minWidth=64, flex=1.6 if key == "phase" else 1)
        for key, heading in HEADINGS.items()
    ),
]
# A long dead time winds the phase down without end, so the plot opens on this many degrees.
PHASE_SHOWN = 450


def margins() -> Live:
    why = (
        "How much more gain, lag or dead time the loop can take, near rest, before it is unstable."
    )
    parts = [
        html.Div(
            [html.P(why, className="why grow"), SCENARIO.field()], className="row wraps bottom"
        ),
        table(f"{ID}-table", "Margins", COLUMNS),
        dcc.Graph(id=f"{ID}-figure"),
        html.Div(id=f"{ID}-remarks", className="stack"),
    ]
    return Live(
        "controls/Panel", report(ID, parts, FOLLOWS), title="Stability margins", className=ID
    )


@callback(
    Output(f"{ID}-table", "rowData"),
    Output(f"{ID}-figure", "figure"),
    Output(f"{ID}-remarks", "children"),
    Input(ID, "request"),
    prevent_initial_call=True,
)
async def draw(request: Json) -> tuple[list[Json], Json, Any]:
    body = comparison_of(request) | {"scenario": scenario_of(request)}
    reply = await api.call("POST", "/control/margins", body)
    shown = [
        (label, look, reply["controllers"][name])
        for name, look, label in request["compared"]["controllers"]
    ]
    said = [(label, "warning", note) for label, _, each in shown for note in each["notes"]]
    words = [remarks(said), html.P(reply["leaves_out"], className="why")]
    rows = [{"controller": label, **_cells(each["margins"])} for label, _, each in shown]
    loops = [(label, look, each) for label, look, each in shown if each["margins"]]
    return rows, _bode(loops, f"{request['opening']} {body['scenario']}"), words


def _cells(found: Json | None) -> Json:
    if not (found and found["stable"]):
        return dict.fromkeys(HEADINGS, "–") | {"gain": "Unstable" if found else "–"}

    def factor(value: float | None) -> str:
        return f"× {short(value, 3)}\n{20 * math.log10(value):.1f} dB" if value else "No limit"

    cells = {"gain": factor(found["gain_margin"]), "lower": factor(found["lower_gain_margin"])}
    if found["phase_margin"] is None:
        return cells | {"phase": "No limit", "delay": "No limit"}
    return cells | {
        "phase": f"{found['phase_margin']:.1f}°\nat {short(found['gain_crossover'], 3)} rad/s",
        "delay": f"{short(found['delay_margin'], 3)} s",
    }


def _bode(loops: list[tuple[str, str, Json]], revision: str) -> Json:
    traces = [
        {
            "x": each["frequencies"],
            "y": each[part],
            "yaxis": side,
            "name": label,
            "legendgroup": label,
            "showlegend": part == "decibels",
            "mode": "lines",
            "line": LINES[look],
            "hovertemplate": f"%{{y:.1f}}{unit} at %{{x:.3g}} rad/s",
        }
        for label, look, each in loops
        for part, side, unit in (("decibels", "y", " dB"), ("degrees", "y2", "°"))
    ]
    numbers: list[Any] = [("Controller", "Frequency (rad/s)", "Gain (dB)", "Phase (degrees)")]
    for label, _, each in loops:
        lists = (each[part] for part in ("frequencies", "decibels", "degrees"))
        numbers += [(label, *row) for row in zip(*lists, strict=True)]
    phases = [phase for *_, each in loops for phase in each["degrees"]]
    top = max([*phases, -180]) + 20
    bottom = max(min([*phases, -180]) - 20, top - PHASE_SHOWN)
    guide: Json = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "layer": "below"}
    guide["line"] = GUIDE
    return figure(
        "Bode plot of the open loop",
        traces,
        numbers,
        xaxis=axis("Frequency (rad/s)", type="log", anchor="y2", dtick=1, tickformat="~g"),
        yaxis=axis("Gain (dB)", domain=[0.54, 1]),
        yaxis2=axis("Phase (°)", domain=[0, 0.46], range=[bottom, top], dtick=90),
        shapes=[guide | {"y0": 0, "y1": 0}, guide | {"yref": "y2", "y0": -180, "y1": -180}],
        uirevision=revision,
    )
