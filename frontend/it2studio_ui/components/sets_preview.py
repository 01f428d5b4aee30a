"""A design's sets, only to look at."""

from typing import Any

from dash import html

from it2studio_ui import api
from it2studio_ui.components.figures import (
    MARGIN,
    SMALL_LETTERS,
    Json,
    axis,
    figure,
    plain,
    small_plots,
    with_unit,
)
from it2studio_ui.components.words import counted

SET_COLOURS = 8
MOST_NAMED = 9


async def sets_preview(design: Json) -> html.Div:
    """A small plot for each variable that the rules use."""
    reply = await api.call("POST", "/outlines", {"design": design})
    parts: list[Any] = [
        small_plots(map(_figure, reply["variables"]), **{"data-testid": "tuned-sets"})
    ]
    if reply["left_out"]:
        more = counted(reply["left_out"], "more variable")
        parts.append(html.P(f"Open the design to see the sets of {more}.", className="why"))
    return html.Div(parts, className="stack")


def _figure(variable: Json) -> Json:
    title = with_unit(variable["name"], variable["unit"])
    traces, names = [], []
    numbers: list[Any] = [("Set", title, "Lower grade", "Upper grade")]
    for index, outline in enumerate(variable["sets"]):
        colour = f"var(--set-{index % SET_COLOURS})"
        traces += _footprint(outline, colour)
        names.append(_name(outline, colour, variable["range"]))
        grades = zip(outline["x"], outline["lower"], outline["upper"], strict=True)
        numbers += [(outline["name"], *row) for row in grades]
    # Neighbours' names stand on alternate lines, so that long ones do not meet.
    for place, name in enumerate(sorted(names, key=lambda name: name["x"])):
        name["yshift"] = 12 * (place % 2)
    return figure(
        f"The sets of {variable['name']}",
        traces,
        numbers,
        xaxis=axis(title, SMALL_LETTERS, range=variable["range"]),
        yaxis=axis("Grade", range=[0, 1.03], tickvals=[0, 0.5, 1], fixedrange=True),
        annotations=names if len(names) <= MOST_NAMED else [],
        margin=MARGIN | {"t": 34},
        showlegend=False,
    )


def _footprint(outline: Json, colour: str) -> list[Json]:
    x, lower, upper = outline["x"], outline["lower"], outline["upper"]
    common = {"type": "scatter", "mode": "lines", "name": plain(outline["name"])}
    shade = {"x": x + x[::-1], "y": upper + lower[::-1], "fill": "toself", "fillcolor": colour}
    hover = "%{fullData.name}: %{y:.2f} at %{x:.4~g}<extra></extra>"
    edge = common | {"x": x, "hovertemplate": hover}
    top = edge | {"y": upper, "line": {"color": colour, "width": 1.6}}
    if lower == upper:
        return [top]
    return [
        common | shade | {"opacity": 0.25, "line": {"width": 0}, "hoverinfo": "skip"},
        edge | {"y": lower, "line": {"color": colour, "width": 1}},
        top,
    ]


def _name(outline: Json, colour: str, span: list[float]) -> Json:
    peak = max(outline["upper"])
    top = [x for x, grade in zip(outline["x"], outline["upper"], strict=True) if grade == peak]
    middle = (top[0] + top[-1]) / 2
    share = (middle - span[0]) / (span[1] - span[0])
    return {
        "text": plain(outline["name"]),
        "x": middle,
        "xanchor": "left" if share < 0.15 else "right" if share > 0.85 else "center",
        **{"yref": "paper", "y": 1, "yanchor": "bottom", "borderpad": 0},
        "showarrow": False,
        "font": {"size": 11, "color": colour},
    }
