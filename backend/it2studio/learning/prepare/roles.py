"""The part that each column plays in a task, and why."""

from dataclasses import dataclass
from typing import Literal

from it2studio.errors import InputError
from it2studio.formats.tables import Table
from it2studio.formats.text import listed, quoted
from it2studio.learning.prepare.identifiers import NUMBERS_THE_ROWS, is_clock
from it2studio.learning.prepare.kinds import Profile, profile_of
from it2studio.learning.prepare.spellings import look_alikes
from it2studio.learning.settings import Task

Role = Literal["target", "input", "group", "date", "left_out"]

HOLDS_TEXT = "holds text"


@dataclass(frozen=True)
class Roles:
    """All by the columns' own names. ``left_out`` has the reason for each column that was not
    left out by the user, as in "is an id"."""

    profiles: dict[str, Profile]
    targets: list[str]
    inputs: list[str]
    group: str | None
    date: str | None
    left_out: dict[str, str]

    def of(self, name: str) -> Role:
        if name in self.targets:
            return "target"
        if name in self.inputs:
            return "input"
        return "group" if name == self.group else "date" if name == self.date else "left_out"

    def notes(self) -> list[str]:
        """A sentence for each column that was left out or cut down, and one for all of text."""
        notes, texts = [], []
        for name, reason in self.left_out.items():
            if reason == HOLDS_TEXT:
                texts.append(quoted(name))
                continue
            advice = " Name it as one if you want it." * self.profiles[name].usable
            notes.append(f"{quoted(name)} {reason}, so it is not an input.{advice}")
        if texts:
            notes.append(
                f"Text is left out: {listed(texts, 12)}. To learn from it, use text columns "
                "(--text-columns on the command line)."
            )
        return notes + [f"{quoted(n)} {words}." for n in self.inputs for words in self.remarks(n)]

    def remarks(self, name: str) -> list[str]:
        """What was done to the values of a text input, and what the user may want to do."""
        found, remarks = self.profiles[name].categories, []
        if not found:
            return []
        if found.catch_all and found.distinct >= len(found.names):
            remarks.append(
                f"has {found.distinct:,} different values; all but the {len(found.names) - 1} "
                f"commonest count as {quoted(found.catch_all)}"
            )
        if found.joined:
            other, usual = map(quoted, next(iter(found.joined.items())))
            remarks.append(f"has values that differ only in case: {other} counts as {usual}")
        if alike := look_alikes(found.names):
            first, second = map(quoted, alike)
            remarks.append(f"keeps {first} and {second} apart; spell them alike if they are one")
        return remarks


def roles_in(table: Table, task: Task) -> Roles:
    """The inputs are those that the task names, or else every column that suits."""
    profiles = {column.name: profile_of(column, task.text_columns) for column in table.columns}
    targets = _names(table, (task.target, *task.more_targets))
    group, date = (name and table.column(name).name for name in (task.group, task.date))
    if taken := next((name for name in (group, date) if name in targets), None):
        raise InputError.at("", f"{quoted(taken)} is the target, so it cannot split the rows.")

    if task.inputs is not None:
        wanted = _names(table, task.inputs)
        if not task.series and (taken := next((n for n in wanted if n in targets), None)):
            raise InputError.at("inputs", f"{quoted(taken)} is the target, not an input.")
        # A number that cannot be used is refused later, with its own cause.
        texts = [profiles[name] for name in wanted if not profiles[name].column.is_numeric]
        faults = {each.column.name: each.fault for each in texts if not each.usable}
    else:
        wanted = [
            n for n in profiles if n not in (group, date) and (task.series or n not in targets)
        ]
        faults = {name: _fault(profiles[name], task) for name in wanted if name not in targets}
        if all(map(faults.get, wanted)) and not task.series:
            # With nothing else to go by, a column that counts is what the target was tabulated at.
            faults |= {n: None for n in wanted if faults[n] == NUMBERS_THE_ROWS}
    left_out = {name: fault for name, fault in faults.items() if fault}
    inputs = [name for name in wanted if name not in left_out]
    return Roles(profiles, targets, inputs, group, date, left_out)


def _names(table: Table, names: tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(table.column(name).name for name in names))


def _fault(profile: Profile, task: Task) -> str | None:
    if task.series and is_clock(profile.column):
        return "only counts the time"
    return HOLDS_TEXT if profile.kind == "category" and not task.text_columns else profile.fault
