"""The teacher's pages: their list, and each assignment with its form and its submissions."""

from typing import Any

import dash
from dash import Input, Output, State, callback, dcc, html

from it2studio_ui import api
from it2studio_ui.components.buttons import link_button
from it2studio_ui.components.live import Live
from it2studio_ui.components.report import report
from it2studio_ui.reports.teaching import form
from it2studio_ui.reports.teaching.assignment import assignment_page
from it2studio_ui.reports.teaching.form_actions import DRAFT
from it2studio_ui.reports.teaching.home import home
from it2studio_ui.reports.teaching.marking import marking_page
from it2studio_ui.reports.teaching.parts import CHANGED, PLACE

ID, TITLE = "teach", "Teaching · IT2 Studio"
NOT_THEIRS = (401, 403, 404, 405, 422)


def layout(place: str = "", **_: Any) -> html.Div:
    """The page is drawn by a callback, once the browser has handed in any key that it holds."""
    page = report(ID, html.Div(id=f"{ID}-page"), follows=[])
    stores = [dcc.Store(id=PLACE, data=place), dcc.Store(id=CHANGED), form.draft_store()]
    return html.Div([*stores, Live("teaching/AsTeacher", page, kind="assignments", place=place)])


@callback(
    Output(f"{ID}-page", "children"),
    Input(ID, "request"),
    Input(CHANGED, "data"),
    State(PLACE, "data"),
    State(DRAFT, "data"),
    prevent_initial_call=True,
)
async def draw(_request: Any, _changed: Any, place: str, draft: dict[str, Any] | None) -> Any:
    try:
        return await _page(place, draft)
    except api.ApiError as error:
        if error.status not in NOT_THEIRS:
            raise
        return _refusal(str(error))


async def _page(place: str, draft: dict[str, Any] | None) -> Any:
    match place.split("/"):
        case [""]:
            return await home()
        case ["new"]:
            return form.new_form(draft)
        case [assignment_id]:
            return await assignment_page(assignment_id)
        case [assignment_id, "edit"]:
            return await form.edit_form(assignment_id, draft)
        case [assignment_id, number] if number.isdecimal():
            return await marking_page(assignment_id, int(number))
    return _refusal("Check that the link is whole.")


def _refusal(advice: str) -> Live:
    way_out = link_button("Your teaching page", "/teach")
    return Live("controls/EmptyState", way_out, title="This page cannot be opened", advice=advice)


dash.register_page(__name__, path="/teach", title=TITLE)
dash.register_page("teacher", path_template="/teach/<place>", title=TITLE, layout=layout)
