"""How much each input matters, and how the output goes with it."""

from typing import Any

from dash import dcc, html

from it2studio_ui.components.figures import (
    MARGIN,
    NAME_LETTERS,
    SMALL_LETTERS,
    Json,
    axis,
    category_axis,
    figure,
    plain,
    small_plots,
    with_unit,
    wrapped,
)
from it2studio_ui.components.panel import panel

MOST_BARS, MOST_CURVES = 20, 6
LINE_PIXELS = 14


def effects_panel(effects: list[Json], target: str) -> Any:
    """From the ``effects`` of ``POST /interpret``, which come with the most important first."""
    used = [each for each in effects if each["importance"] > 0][:MOST_CURVES]
    means = [mean for each in used for mean in each["mean"] if mean is not None] or [0]
    margin = 0.08 * (max(means) - min(means)) or 1
    span = [min(means) - margin, max(means) + margin]
    names = [wrapped(each["input"], NAME_LETTERS) for each in effects[:MOST_BARS]]
    lines = max(name.count("<br>") for name in names) + 1.5
    height = max(LINE_PIXELS * lines * len(names) + 80, 190)
    bars = html.Div(
        dcc.Graph(figure=_importance(effects, target)),
        className="sized-plot",
        style={"height": height},
    )
    parts = [
        [
            html.P(f"The change of {target} when an input is shuffled.", className="why"),
            bars,
        ],
        [
            html.P(f"The mean of {target} when every row is given that value.", className="why"),
            small_plots([_effect(each, target, span) for each in used]),
        ],
    ]
    columns = [html.Div(part, className="stack") for part in parts]
    return panel("Importance and effect of each input", html.Div(columns, className="effects"))


def _importance(effects: list[Json], target: str) -> Json:
    shown = effects[:MOST_BARS]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [each["importance"] for each in shown],
        "y": list(range(len(shown))),
        "customdata": [plain(each["input"]) for each in shown],
        "marker": {"color": "var(--accent)"},
        "hovertemplate": "%{customdata}: %{x:.3~g}<extra></extra>",
    }
    numbers = [("Input", f"Mean change of {target}")]
    numbers += [(each["input"], each["importance"]) for each in effects]
    names = category_axis("", [each["input"] for each in shown], range=[len(shown) - 0.5, -0.5])
    across = axis("Mean change", rangemode="tozero")
    return figure("Importance", [bars], numbers, xaxis=across, yaxis=names, bargap=0.35)


def _effect(effect: Json, target: str, span: list[float]) -> Json:
    places, title = effect["places"], with_unit(effect["input"], effect["unit"])
    are_names = any(isinstance(place, str) for place in places)
    trace = {
        "type": "scatter",
        "mode": "markers" if are_names else "lines" if len(places) > 8 else "lines+markers",
        "x": list(range(len(places))) if are_names else places,
        "y": effect["mean"],
        "line": {"color": "var(--accent)", "width": 2},
        "marker": {"color": "var(--accent)", "size": 9 if are_names else 6},
        "customdata": [plain(place) if are_names else f"{place:.4g}" for place in places],
        "hovertemplate": "%{y:.4~g} at %{customdata}<extra></extra>",
    }
    return figure(
        f"Effect of {effect['input']}",
        [trace],
        [(title, f"Mean {target}"), *zip(places, effect["mean"], strict=True)],
        xaxis=category_axis(title, places) if are_names else axis(title, SMALL_LETTERS),
        yaxis=axis("Predicted", range=span),
        margin=MARGIN | {"t": 22},
    )
