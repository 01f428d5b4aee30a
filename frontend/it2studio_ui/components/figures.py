"""Plotly figures in the studio's look, as plain dictionaries (graph objects are slow to build)."""

from html import escape
from typing import Any

from dash import dcc

INK = {"light": "#4a5368", "dark": "#aab2c5"}
GRID = {"light": "#e3e6ee", "dark": "#2d3444"}


def plain(text: str) -> str:
    """A user's text as Plotly must be given it, since Plotly reads markup in labels."""
    return escape(text, quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def title_of(variable: dict[str, Any]) -> str:
    """A variable's name with its unit."""
    unit = variable.get("unit")
    return f"{variable['name']} ({unit})" if unit else str(variable["name"])


def axis(title: str, scheme: str, **settings: Any) -> dict[str, Any]:
    """A labelled axis."""
    return {
        "title": {"text": plain(title), "standoff": 6},
        "gridcolor": GRID[scheme],
        "zerolinecolor": GRID[scheme],
        "automargin": True,
        **settings,
    }


def figure(traces: list[dict[str, Any]], scheme: str, **layout: Any) -> dict[str, Any]:
    """A figure on a clear ground, for the ``light`` or ``dark`` scheme."""
    return {
        "data": traces,
        "layout": {
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK[scheme]},
            "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
            "legend": {"orientation": "h", "y": 1.0, "yanchor": "bottom", "x": 0},
            **layout,
        },
    }


def graph(graph_id: str, height: str = "100%") -> dcc.Graph:
    """A place for a figure. Plotly is fetched only when one of these is on the page."""
    config: Any = {"displayModeBar": False, "showSendToCloud": False}
    hidden = {"visible": False}
    return dcc.Graph(
        id=graph_id,
        figure=figure([], "light", xaxis=hidden, yaxis=hidden),
        config=config,
        responsive=True,
        style={"height": height},
    )
