"""Plotly figures in the studio's look, as plain dictionaries (graph objects are slow to build).

Any colour may be a variable of assets/css/tokens.css, such as ``var(--ink)``. The browser fills
it in, so a figure follows the theme without being drawn again here.
"""

import csv
import io
import re
import textwrap
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from dash import dcc, html

Json = dict[str, Any]

# A controller or model has one look everywhere; assets/css/charts.css has the same.
LINES: dict[str, Json] = {
    "it2": {"color": "var(--set-0)", "width": 2.4},
    "t1": {"color": "var(--set-1)", "width": 1.8},
    "t1_longer": {"color": "var(--set-1)", "width": 1.8, "dash": "6px,3px"},
    "pid": {"color": "var(--set-2)", "width": 1.8, "dash": "8px,2px,2px,2px"},
}
# A line to compare with, such as a set point.
GUIDE: Json = {"color": "var(--ink-soft)", "width": 1, "dash": "3px,3px"}
# The top has room for the buttons. Labels widen the others as they need.
MARGIN = {"l": 8, "r": 8, "t": 30, "b": 8}
MOST_NAMES = 20
# The letters in a line of a tick's name, and of the title of a small plot's axis.
NAME_LETTERS, SMALL_LETTERS = 20, 26
# Those of the upright title of a low plot, which stands under another.
LOW_LETTERS = 12
# Where a spreadsheet would start a formula. Some split cells at semicolons or tabs.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=\s*[-=+@])")


def plain(text: str) -> str:
    """A user's text as Plotly must be given it, since Plotly reads markup in labels."""
    return escape(text, quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def wrapped(text: str, letters: int) -> str:
    """As ``plain``, on up to three lines, since Plotly wraps nothing."""
    return "<br>".join(map(plain, textwrap.wrap(text, letters, max_lines=3, placeholder="…")))


def with_unit(name: str, unit: str | None) -> str:
    return f"{name} ({unit})" if unit else name


def axis(title: str, letters: int | None = None, **settings: Any) -> Json:
    """A labelled axis, whose title wraps at ``letters``. ``settings`` are Plotly's."""
    text = wrapped(title, letters) if letters else plain(title)
    return {
        "title": {"text": text, "standoff": 6, "font": {"size": 12}},
        "gridcolor": "var(--line)",
        "linecolor": "var(--line-strong)",
        "zeroline": False,
        "ticks": "",
        "exponentformat": "power",
        "minexponent": 5,
        "automargin": True,
        **settings,
    }


def category_axis(title: str, names: Sequence[str], **settings: Any) -> Json:
    """An axis with a name at each of 0, 1, 2 and so on, or at as many of them as can be read."""
    places = list(range(0, len(names), len(names) // (MOST_NAMES + 1) + 1))
    labels = [wrapped(names[place], NAME_LETTERS) for place in places]
    ticks: Json = {"tickvals": places, "ticktext": labels, "range": [-0.5, len(names) - 0.5]}
    # Names that lean the usual way would overrun the right edge, and Plotly would drop them.
    ticks["autotickangles"] = [0, -45]
    return axis(title, SMALL_LETTERS, **(ticks | {"showgrid": False} | settings))


def small_plots(figures: Iterable[Json], **props: Any) -> html.Div:
    """Figures in as many columns as fit. Each shows its buttons under the pointer."""
    graphs = [dcc.Graph(figure=each, config={"displayModeBar": "hover"}) for each in figures]
    return html.Div(graphs, className="small-plots", **props)


def figure(title: str, traces: list[Json], numbers: Iterable[Sequence[Any]], **layout: Any) -> Json:
    """The ``figure`` of a ``dcc.Graph``.

    ``title`` names it to screen readers, and names the files that it is saved as. ``numbers``
    are the rows of its CSV file, headings first. ``layout`` is Plotly's: the user's zoom is kept
    for as long as its ``uirevision`` stays the same.
    """
    return {
        "data": traces,
        "layout": {
            "meta": {"title": title, "csv": _csv(numbers)},
            # Not clear, or a saved picture's text would not show on every ground.
            "paper_bgcolor": "var(--panel)",
            "plot_bgcolor": "var(--panel)",
            "font": {"family": "system-ui, sans-serif", "size": 12, "color": "var(--ink-soft)"},
            "margin": MARGIN,
            "legend": {
                "orientation": "h",
                "traceorder": "normal",
                "font": {"size": 11.5},
                **{"xref": "container", "x": 0.5, "xanchor": "center"},
                **{"yref": "container", "y": 0, "yanchor": "bottom"},
            },
            "hoverlabel": {
                "bgcolor": "var(--panel)",
                "bordercolor": "var(--line-strong)",
                "font": {"family": "system-ui, sans-serif", "size": 12, "color": "var(--ink)"},
                "align": "left",
            },
            "modebar": {
                "bgcolor": "var(--panel)",
                "color": "var(--ink-soft)",
                "activecolor": "var(--accent)",
            },
            **layout,
        },
    }


def _csv(rows: Iterable[Sequence[Any]]) -> str:
    def inert(cell: Any) -> Any:
        return _FORMULA.sub(r"\1'", cell) if isinstance(cell, str) else cell

    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in rows)
    return text.getvalue()
