"""An assignment's page for its teacher: its links, its submissions and its buttons."""

import secrets
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Input, Output, State, callback, ctx, html, no_update

from it2studio_ui import api, session
from it2studio_ui.components.buttons import confirmed, link_button
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.runs import pressed
from it2studio_ui.reports.teaching.parts import CHANGED, PLACE, moment, page, read_taught, route
from it2studio_ui.reports.teaching.submissions import submissions_panel

ID = "assignment"
REPLACING = "Every private link stops working, and colleagues who came by one are shut out."


async def assignment_page(assignment_id: str) -> Any:
    assignment = await read_taught(assignment_id)
    brief = Live("assignments/Brief", id=assignment_id, brief=assignment | {"design": None})
    return page(
        assignment["title"],
        ("Teaching", "/teach"),
        _actions(assignment),
        html.P(_status(assignment), role="status"),
        _links(assignment),
        submissions_panel(assignment),
        panel("What students read", brief, html.Div(_button("start", "Open the starting design"))),
    )


def _button(action: str, label: str) -> dmc.Button:
    return dmc.Button(label, id={"assignment_action": action}, variant="default")


def _actions(assignment: Json) -> list[Any]:
    gone = "Its links stop working, and its submissions and marks are gone for good."
    delete = f"{gone} Students keep their own designs."
    leave = "It stays as it is for its other teachers. Its private link brings it back."
    return [
        link_button("Edit", f"/teach/{assignment['id']}/edit"),
        _button("duplicate", "Duplicate"),
        _button("reopen", "Reopen") if assignment["closed"] else _button("close", "Close"),
        not assignment["mine"] and confirmed(f"{ID}-leave", "Leave…", leave, "Take it off my list"),
        confirmed(f"{ID}-delete", "Delete…", delete, "Delete this assignment", className="danger"),
    ]


def _status(assignment: Json) -> list[Any]:
    due: list[Any] = ["No due date."]
    if assignment["due_at"] is not None:
        due = ["Due ", moment(assignment["due_at"]), ". Work handed in later is marked as late."]
    closed = [html.Span("Closed", className="flag"), " Nothing can be handed in. "]
    return closed + due if assignment["closed"] else due


def _links(assignment: Json) -> Any:
    why = "Each gets a copy, and sees nobody else's."
    students = Live(
        "sharing/CopyLink", label="For students", why=why, path=f"/a/{assignment['id']}"
    )
    purpose = "It opens this page for a colleague, or for you in another browser. Keep one."
    private = [
        html.Strong("For teachers"),
        html.P(purpose, className="why"),
        html.Div(
            [
                dmc.Button("Show a private link", id={"private_link": "add"}, variant="default"),
                assignment["mine"]
                and confirmed(f"{ID}-revoke", "Stop earlier ones…", REPLACING, "Stop them"),
            ],
            className="row wraps",
        ),
    ]
    teachers = html.Div(private, id=f"{ID}-private", className="copy-field")
    return panel("Links", html.Div([students, teachers], className="side-by-side"))


@callback(
    Output(CHANGED, "data"),
    Input({"assignment_action": ALL}, "n_clicks"),
    State(PLACE, "data"),
    prevent_initial_call=True,
)
async def act(_: list[int | None], assignment_id: str) -> Any:
    match (pressed() or {}).get("assignment_action"):
        case "close" | "reopen" as action:
            await api.call("PATCH", route(assignment_id), {"closed": action == "close"})
            return secrets.token_hex(4)
        case "duplicate":
            made = await api.call("POST", f"{route(assignment_id)}/duplicate")
            session.go_to(f"/teach/{made['id']}/edit#key={made['teacher_key']}")
        case "start":
            session.open_new((await api.call("GET", route(assignment_id)))["design"], save=False)
    return no_update


@callback(
    Output(f"{ID}-private", "children"),
    Input({"private_link": ALL}, "n_clicks"),
    Input(f"{ID}-revoke", "n_clicks", allow_optional=True),
    State(PLACE, "data"),
    prevent_initial_call=True,
)
async def show_private_link(_add: Any, _revoke: Any, assignment_id: str) -> Any:
    """The server keeps only a digest of each key, so every showing is of a new one."""
    if not ctx.triggered[0]["value"]:
        return no_update
    body = {"revoke_others": ctx.triggered_id == f"{ID}-revoke"}
    key = (await api.call("POST", f"/library{route(assignment_id)}/keys", body))["teacher_key"]
    why = "Keep a copy. Whoever has it can see, mark and delete everything here."
    path = f"/teach/{assignment_id}#key={key}"
    return Live("sharing/CopyLink", label="For teachers", why=why, path=path)


@callback(
    Input(f"{ID}-delete", "n_clicks"),
    Input(f"{ID}-leave", "n_clicks", allow_optional=True),
    State(PLACE, "data"),
    prevent_initial_call=True,
)
async def remove(delete: int | None, leave: int | None, assignment_id: str) -> None:
    if delete or leave:
        await api.call(
            "DELETE", route(assignment_id) if delete else f"/library{route(assignment_id)}"
        )
        session.go_to("/teach")
