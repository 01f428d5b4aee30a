"""Small pieces that give every page the same look."""

from typing import Any

import dash
from dash import html


def icon(name: str) -> html.Span:
    """``assets/icons/<name>.svg`` in the colour of the text."""
    address = dash.get_asset_url(f"icons/{name}.svg")
    return html.Span(className="icon", style={"maskImage": f"url({address})"})


def panel(title: str, *children: Any, actions: Any = None, class_name: str = "") -> html.Section:
    """A titled card whose body scrolls when it is short of room."""
    return html.Section(
        [
            html.Div([html.H2(title), actions], className="panel-head"),
            html.Div(list(children), className="panel-body"),
        ],
        className=f"panel {class_name}",
    )


def empty_state(title: str, advice: str, *actions: Any) -> html.Div:
    """Stands in for a list with nothing in it, and says what to do next."""
    return html.Div([html.Strong(title), html.P(advice), *actions], className="empty-state")
