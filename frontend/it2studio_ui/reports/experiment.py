"""A lesson's experiment: its problem, or the run that assets/js/learn/Experiment.mjs names."""

from typing import Any

from dash import Input, Output, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.figures import GUIDE, LINES, Json, axis, figure
from it2studio_ui.components.live import Live
from it2studio_ui.components.report import report
from it2studio_ui.components.words import short

_LOOKS: dict[str, Json] = {
    **LINES,
    "aim": GUIDE | {"width": 1.4},
    "row": {"color": "var(--set-7)"},
    "miss": {"color": "var(--ink)"},
    "first": {"color": "var(--set-2)"},
    "second": {"color": "var(--set-3)"},
    "third": {"color": "var(--set-4)"},
}
_FORMS: dict[str, Json] = {
    "line": {"mode": "lines"},
    "joined dots": {"mode": "lines+markers", "marker": {"size": 9}},
    "dots": {"mode": "markers", "marker": {"size": 5.5, "opacity": 0.7}},
    "crosses": {
        "mode": "markers",
        "marker": {"size": 6, "symbol": "x-thin-open", "line": {"width": 1.3}},
    },
    "ring": {
        "mode": "markers",
        "marker": {"size": 19, "symbol": "circle-open", "line": {"width": 2}},
    },
    "area": {"mode": "lines", "fill": "toself", "opacity": 0.35, "hoverinfo": "name"},
}


def experiment() -> Live:
    parts = [
        Live("learn/ExperimentSetting", id="experiment-setting", slider=None, design=None),
        html.Div(id="experiment-table"),
        html.Div(id="experiment-charts", className="experiment-charts"),
    ]
    return report("experiment", parts, follows=["experiment"])


@callback(
    Output("experiment-setting", "slider"),
    Output("experiment-setting", "design"),
    Output("experiment-table", "children"),
    Output("experiment-charts", "children"),
    Input("experiment", "request"),
    prevent_initial_call=True,
)
async def draw(request: Json) -> tuple[Json | None, Json | None, html.Dl | html.P, list[html.Div]]:
    run = request["experiment"]
    if run["seed"] is None:
        posed = await api.call("GET", f"{run['route']}/problem")
        note = html.P("This is the problem. A run tunes on it, in a few seconds.", className="why")
        return None, None, note, [_shown(chart, posed["roles"]) for chart in posed["charts"]]
    body = {"seed": run["seed"], "setting": run["setting"]}
    reply = await api.call("POST", f"{run['route']}/experiment", body)
    charts = [_spread_chart(reply["spread"])] if reply["spread"] else []
    figures = [_shown(chart, reply["roles"]) for chart in charts + reply["charts"]]
    return reply["slider"], reply["design"], _table(reply["table"]), figures


def _table(table: dict[str, float]) -> html.Dl:
    cells = [html.Div([html.Dt(label), html.Dd(short(value))]) for label, value in table.items()]
    marks: Json = {"data-testid": "experiment-table"}
    return html.Dl(cells, className="experiment-table", **marks)


def _spread_chart(spread: Json) -> Json:
    """A dot for each value, in the order of their making, and a line at the mark."""
    values, mark = spread["values"], spread["mark"]
    series = [
        {
            "name": spread["title"],
            "form": "dots",
            "x": values,
            "y": list(range(1, len(values) + 1)),
        },
        {"name": spread["mark_title"], "form": "line", "x": [mark, mark], "y": [0, len(values)]},
    ]
    return spread | {"y_title": "copy", "lines": {}, "series": series}


def _shown(chart: Json, roles: dict[str, str]) -> html.Div:
    series = chart["series"] + [
        {"name": name, "form": "line", "x": chart["x"], "y": y}
        for name, y in chart["lines"].items()
    ]
    names = [each["name"] for each in series]
    traces = [
        _trace(each, _LOOKS[roles[each["name"]]]) | {"showlegend": each["name"] not in names[:at]}
        for at, each in enumerate(series)
    ]
    numbers: list[Any] = [("Series", chart["x_title"], chart["y_title"])]
    numbers += [
        (each["name"], x, y)
        for each in series
        for x, y in zip(each["x"], each["y"], strict=True)
        if x is not None
    ]
    drawn = figure(
        chart["title"],
        traces,
        numbers,
        xaxis=_axis(chart["x_title"], chart.get("x_range")),
        yaxis=_axis(chart["y_title"], chart.get("y_range")),
        showlegend=True,
        uirevision="experiment",
    )
    parts = [html.Strong(chart["title"]), dcc.Graph(figure=drawn)]
    return html.Div(parts, className="curves" if chart["lines"] else None)


def _axis(title: str, ends: list[float] | None) -> Json:
    return axis(title, hoverformat=".3~g") | ({"range": ends} if ends else {})


def _trace(series: Json, look: Json) -> Json:
    form, colour = _FORMS[series["form"]], look["color"]
    return form | {
        **{key: series[key] for key in ("name", "x", "y")},
        "legendgroup": series["name"],
        "line": look,
        "marker": form.get("marker", {}) | {"color": colour},
        "fillcolor": colour,
    }
