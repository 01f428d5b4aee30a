"""A titled card whose head or foot holds Dash components, which controls/Panel.mjs cannot."""

from typing import Any

from dash import html


def panel(title: str, *body: Any, aside: Any = None, foot: Any = None, kind: str = "") -> Any:
    """``aside`` stands beside the title, as secondary text if it is text. ``kind`` is a class."""
    if isinstance(aside, str):
        aside = html.Span(aside, className="why")
    parts = [
        html.Div([html.H2(title, title=title), aside], className="panel-head"),
        html.Div(list(body), className="panel-body"),
        foot and html.Div(html.Div(foot, className="stack"), className="panel-foot"),
    ]
    named: dict[str, Any] = {"aria-label": title}
    return html.Section(parts, className=f"panel {kind}", **named)
