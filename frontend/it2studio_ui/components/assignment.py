"""What fits and tunings say while the open design is a student's copy of an assignment."""

from collections.abc import Mapping
from dataclasses import dataclass

from dash import html

from it2studio_ui import api
from it2studio_ui.components.figures import Json
from it2studio_ui.components.outcome import remarks
from it2studio_ui.components.words import counted

# The parts of the session that a report must follow to use this module.
FOLLOWS = ["assignment", "locks"]
NEVER_TUNED = ("variables", "conditions", "scenarios")


def locked(request: Json) -> list[str]:
    """The ``locked`` of a request for a fit or a tuning."""
    return [lock["key"] for lock in request["locks"]]


def held(request: Json) -> html.Ul | None:
    """Says what a search will leave alone."""
    labels = [lock["label"] for lock in request["locks"] if lock["key"] not in NEVER_TUNED]
    parts = "; ".join(label[0].lower() + label[1:] for label in labels)
    text = f"These stay as they are, for both types: {parts}."
    return remarks([("Locked", "plain", text)]) if labels else None


async def overshoot_goal(request: Json) -> float | None:
    """The most overshoot that the goals allow in every scenario, if they limit that."""
    if not request["assignment"]:
        return None
    try:
        goals = (await api.call("GET", f"/assignments/{request['assignment']}"))["goal_settings"]
    except api.ApiError as error:
        if error.status != 404:
            raise
        return None
    limits = (g["at_most"] for g in goals if g["kind"] == "overshoot" and not g["scenario"])
    return min(limits, default=None)


@dataclass(frozen=True)
class Standing:
    """How a design stands against the goals, or why it cannot be handed in."""

    met: int = 0
    goals: int = 0
    refusal: str = ""

    def remark(self) -> html.Ul | None:
        if self.refusal:
            return remarks([("Assignment", "warning", f"This cannot be handed in. {self.refusal}")])
        text = f"This meets {self.met} of {counted(self.goals, 'goal')}. Apply it to hand it in."
        return remarks([("Assignment", "good" if self.met == self.goals else "plain", text)])


async def standing(request: Json, design: Json) -> Standing:
    route = f"/assignments/{request['assignment']}/check"
    try:
        results = (await api.call("POST", route, {"design": design}))["results"]
    except api.ApiError as error:
        if error.status not in (404, 422):
            raise
        return Standing(refusal=error.problems[0]["message"] if error.problems else str(error))
    return Standing(sum(each["met"] for each in results), len(results))


def to_hand_in(standings: Mapping[str, Standing], preferred: str) -> str | None:
    """The design that meets the most goals, if any can be handed in. ``preferred`` wins a tie."""
    allowed = [key for key, each in standings.items() if not each.refusal]
    return max(allowed, key=lambda key: (standings[key].met, key == preferred), default=None)
