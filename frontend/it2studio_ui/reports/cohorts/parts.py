"""What the pages of a class share."""

from typing import Any
from urllib.parse import quote

import dash
import dash_mantine_components as dmc
from dash import dcc, html

from it2studio_ui.components.figures import Json
from it2studio_ui.components.report import report


def route(code: str) -> str:
    """The class's path in the API."""
    return f"/cohorts/{quote(code, safe='')}"


def drawn_for(code: str | None, page_id: str) -> html.Div:
    """A page for a callback to draw into ``ID-body``. It finds the class's code in ``ID-code``."""
    parts = [dcc.Store(id=f"{page_id}-code", data=code), html.Div(id=f"{page_id}-body")]
    return html.Div(report(page_id, parts, follows=[]))


def lesson_name(lesson: Json) -> str:
    return f"{lesson['number']}. {lesson['title']}"


def link_button(label: str, path: str, *, main: bool = False) -> dcc.Link:
    kind = "link-button main" if main else "link-button"
    return dcc.Link(label, href=dash.get_relative_path(path), className=kind)


def qr_code(code: str) -> html.Img:
    address = dash.get_relative_path(f"/api/v1{route(code)}/qr-code")
    return html.Img(src=address, alt="QR code of the students' link", className="qr-code")


def confirmed(button_id: str, label: str, warning: Any, verb: str, **look: Any) -> dmc.Popover:
    """A button that asks first. ``button_id`` is the one that confirms."""
    first = dmc.Button(label, id=f"{button_id}-ask", variant="default", **look)
    question = [html.P(warning), dmc.Button(verb, id=button_id, color="red.9")]
    return dmc.Popover(
        [dmc.PopoverTarget(first), dmc.PopoverDropdown(html.Div(question, className="stack"))],
        id=f"{button_id}-question",
        width=300,
        shadow="md",
        trapFocus=True,
        withRoles=False,
    )
