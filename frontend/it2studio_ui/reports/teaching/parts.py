"""What the teacher's pages share."""

import unicodedata
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any
from urllib.parse import quote

import dash
from dash import dcc, html

from it2studio_ui import api
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live

# Stores: what follows /teach/ in the address, and a value whose change draws the page again.
PLACE, CHANGED = "teach-place", "teach-changed"


def route(assignment_id: str) -> str:
    return f"/assignments/{quote(assignment_id, safe='')}"


async def taught() -> list[Json]:
    listed: list[Json] = (await api.call("GET", "/library/assignments"))["assignments"]
    return listed


async def read_taught(assignment_id: str) -> Json:
    """The brief, with its entry in the visitor's list. Anyone but its teachers is refused."""
    brief: Json = await api.call("GET", route(assignment_id))
    for entry in await taught():
        if entry["id"] == assignment_id:
            return brief | entry
    message = (
        "Only the teacher's private link opens this, or on a hosted studio their recovery link."
    )
    raise api.ApiError(401, {"message": message})


async def submissions_of(assignment_id: str) -> list[Json]:
    """By name, and each student's attempts in order."""
    reply = await api.call("GET", f"{route(assignment_id)}/submissions", params={"csv": False})
    found = reply["submissions"]
    # With its accent split off, Ö sorts among the Os.
    names = {
        each["student"]: unicodedata.normalize("NFKD", each["name"]).casefold() for each in found
    }
    return sorted(found, key=lambda each: (names[each["student"]], each["student"]))


def page(
    title: str, back: tuple[str, str], actions: Sequence[Any], *body: Any, kind: str = ""
) -> Any:
    """``back`` is the words and the path of the page above this one."""
    above = dcc.Link(f"← {back[0]}", href=dash.get_relative_path(back[1]), className="way-back")
    head = [html.Div([above, html.H1(title)]), html.Div(list(actions), className="row wraps")]
    parts = [html.Div(head, className="teaching-head"), *body]
    return html.Div(parts, className=f"page column teaching {kind}")


def moment(seconds: float) -> Live:
    return Live("controls/LocalTime", time=datetime.fromtimestamp(seconds, UTC).isoformat())


def goal_results(results: Sequence[Json]) -> Live:
    return Live("teaching/GoalResults", results=results)


def cautions(sentences: Sequence[str]) -> list[html.P]:
    return [html.P(sentence, className="caution") for sentence in sentences]
