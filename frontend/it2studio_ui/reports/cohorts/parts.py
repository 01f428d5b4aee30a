"""What the pages of a class share."""

from urllib.parse import quote

import dash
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


def qr_code(code: str) -> html.Img:
    address = dash.get_relative_path(f"/api/v1{route(code)}/qr-code")
    return html.Img(src=address, alt="QR code of the students' link", className="qr-code")
