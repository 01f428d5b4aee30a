"""A fit's prediction interval on the test rows, beside a constant band: overall and by input."""

from typing import Any

from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.figures import GUIDE, LINES, Json, axis, category_axis, figure
from it2studio_ui.components.forms import choice
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.tables import number_column, table, text_column
from it2studio_ui.components.words import counted

ID = "fit-intervals"
# Each band's name and look.
BANDS = {
    "design": ("This design", LINES["it2"]),
    "constant": ("Constant band around the T1", LINES["t1_longer"]),
}
# Each measure's name and format.
MEASURES = {"coverage": ("Coverage", ".0%"), "width": ("Mean width", ".4~r")}


def intervals_panel(result: Json) -> Any:
    """Nothing, unless the fit was asked for a coverage."""
    if not (intervals := result.get("intervals")):
        return None
    along = intervals["targets"][0]["along"]
    first = max(along, key=lambda name: _unevenness(along[name]))
    words = (
        f"The tested design was calibrated on {counted(intervals['calibration_rows'], 'row')} that "
        "it had not learnt from. Coverage is promised over all rows together. A part has few test "
        "rows, so its figure is rough."
    )
    chooser = choice(f"{ID}-input", "Along", data=list(along), value=first, w=250, searchable=True)
    beside = html.Div([html.P(words, className="why"), chooser], className="stack")
    graphs = html.Div([dcc.Graph(id=f"{ID}-{each}") for each in MEASURES], className="plot-pair")
    summary = html.Div([beside, _overall(intervals)], className="fit-summary")
    return panel("Prediction interval", summary, report(ID, graphs, follows=[]))


def _unevenness(stretches: list[Json]) -> float:
    """How unlike the errors are along an input, by how far the constant band's coverage strays."""
    rows = sum(each["rows"] for each in stretches)
    mean = sum(each["rows"] * each["constant"]["coverage"] for each in stretches) / rows
    return float(sum(s["rows"] * (s["constant"]["coverage"] - mean) ** 2 for s in stretches))


def _bands(intervals: Json) -> dict[str, tuple[str, Json]]:
    """A design that is the constant band is not shown twice."""
    return BANDS if intervals["kept"] == "trained" else {"constant": BANDS["constant"]}


def _overall(intervals: Json) -> html.Div:
    columns = [
        text_column("label", "Interval", flex=2, minWidth=104),
        number_column("coverage", "Coverage", ".1%"),
        number_column("width", "Mean width"),
    ]
    if len(intervals["targets"]) > 1:
        columns.insert(0, text_column("target", "Target"))
    rows = [
        each[band] | {"label": label, "target": each["target"]}
        for each in intervals["targets"]
        for band, (label, _) in _bands(intervals).items()
    ]
    return table(f"{ID}-overall", "Coverage and width", columns, rows)


@callback(
    [Output(f"{ID}-{measure}", "figure") for measure in MEASURES],
    Input(ID, "request"),
    Input(f"{ID}-input", "value"),
    Input("fit-shown-target", "value"),
    State("fit-job", "data"),
    prevent_initial_call=True,
)
async def draw(_: Json, name: str, target: str, job_id: str) -> list[Json]:
    result = (await api.call("GET", f"/jobs/{job_id}"))["result"]
    return [_along(result, int(target), name, measure) for measure in MEASURES]


def _along(result: Json, target: int, name: str, measure: str) -> Json:
    intervals, (title, form) = result["intervals"], MEASURES[measure]
    stretches, bands = intervals["targets"][target]["along"][name], _bands(intervals)
    traces = [
        {
            "type": "scatter",
            "mode": "markers" if name in result["categories"] else "lines+markers",
            "name": label,
            "x": list(range(len(stretches))),
            "y": [each[band][measure] for each in stretches],
            "customdata": [counted(each["rows"], "test row") for each in stretches],
            "line": line,
            "marker": {"size": 8, "symbol": "circle" if band == "design" else "diamond-open"},
            "hovertemplate": f"%{{y:{form}}} on %{{customdata}}<extra></extra>",
        }
        for band, (label, line) in bands.items()
    ]
    numbers = [(name, "Test rows", *(label for label, _ in bands.values()))]
    numbers += [(s["label"], s["rows"], *(s[band][measure] for band in bands)) for s in stretches]
    asked = {"y0": intervals["coverage"], "y1": intervals["coverage"], "line": GUIDE}
    is_share = measure == "coverage"
    return figure(
        f"{title} along {name}",
        traces,
        numbers,
        xaxis=category_axis(name, [each["label"] for each in stretches]),
        yaxis=axis(title, tickformat=form) if is_share else axis(title, rangemode="tozero"),
        shapes=[{"type": "line", "xref": "paper", "x0": 0, "x1": 1, **asked}] * is_share,
        showlegend=True,
    )
