"""The columns that split the rows by group or by date, and when a table calls for one."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from it2studio.formats.tables import Column
from it2studio.formats.tables.cells import text_of
from it2studio.formats.text import quoted
from it2studio.learning.prepare.identifiers import COUNTER_WORDS, GROUP_WORDS, TIME_WORDS, words_of
from it2studio.learning.prepare.kinds import Profile
from it2studio.learning.prepare.roles import Roles
from it2studio.learning.rows import FEWEST_GROUPS, Indices


@dataclass(frozen=True)
class Suggestion:
    split: Literal["group", "date"]
    column: str
    reason: str

    @property
    def note(self) -> str:
        return f"{self.reason} Split by that column (--{self.split} on the command line)."


def groups_in(column: Column) -> Indices:
    """A number for each row's group. The rows that name none are one more group."""
    numbers: dict[str, int] = {}
    groups = (numbers.setdefault(text_of(cell), len(numbers)) for cell in column.cells)
    return np.fromiter(groups, np.intp, len(column.cells))


def suggestions_for(roles: Roles) -> list[Suggestion]:
    """The likeliest column for each kind of split, if the task has chosen none."""
    if roles.group or roles.date:
        return []
    others = [each for name, each in roles.profiles.items() if name not in roles.targets]
    found = []
    if dated := sorted(filter(_is_dated, others), key=lambda each: each.kind != "date"):
        name = dated[0].column.name
        reason = f"The rows are dated by {quoted(name)}, so a random test may flatter a forecast."
        found.append(Suggestion("date", name, reason))
    if grouped := next(filter(_is_grouped, others), None):
        name = grouped.column.name
        reason = f"Rows share a {quoted(name)}, so a random test says little about a new one."
        found.append(Suggestion("group", name, reason))
    return found


def _is_dated(profile: Profile) -> bool:
    column = profile.column
    if profile.kind == "number" and not TIME_WORDS.isdisjoint(words_of(column.name)):
        # A time that does not rise down the table is more likely a duration.
        rising = not (np.diff(column.values) < 0).any()
        return rising and len(set(column.cells)) >= FEWEST_GROUPS
    return profile.kind == "date" and len(set(column.cells)) >= FEWEST_GROUPS


def _is_grouped(profile: Profile) -> bool:
    column, words = profile.column, set(words_of(profile.column.name))
    is_named_so = bool(words & GROUP_WORDS) and words <= GROUP_WORDS | COUNTER_WORDS | {"name"}
    if profile.kind != "id" and not is_named_so:
        return False
    return FEWEST_GROUPS <= len(set(column.cells)) <= len(column.cells) / 1.5
