"""A link that looks like a button, and a button that asks first."""

from typing import Any

import dash
import dash_mantine_components as dmc
from dash import dcc, html


def link_button(label: str, path: str, *, main: bool = False) -> dcc.Link:
    kind = "link-button main" if main else "link-button"
    return dcc.Link(label, href=dash.get_relative_path(path), className=kind)


def confirmed(button_id: str, label: str, warning: Any, verb: str, **look: Any) -> dmc.Popover:
    """``button_id`` is that of the second button, which says ``verb`` beneath the ``warning``."""
    first = dmc.Button(label, id=f"{button_id}-ask", variant="default", **look)
    question = [
        html.P(warning, className="as-typed"),
        dmc.Button(verb, id=button_id, color="red.9"),
    ]
    return dmc.Popover(
        [dmc.PopoverTarget(first), dmc.PopoverDropdown(html.Div(question, className="stack"))],
        id=f"{button_id}-question",
        width=300,
        shadow="md",
        trapFocus=True,
        withRoles=False,
    )
