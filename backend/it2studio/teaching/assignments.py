"""What a teacher sets, and the marking of a student's design against it."""

from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from it2studio.design import Design
from it2studio.design.fields import Description, Name
from it2studio.errors import InputError, Problem
from it2studio.formats.text import quoted
from it2studio.teaching import locks
from it2studio.teaching.goals import Goal, ResponseLimit, Result, Rows, TableError, measure

MOST_GOALS = 20
MOST_TABLE_ROWS = 10_000


class Brief(BaseModel):
    """An assignment without its table."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    title: Name
    instructions: Description = ""
    design: Design
    locked: tuple[str, ...] = Field((), max_length=200)
    goals: tuple[Goal, ...] = Field(min_length=1, max_length=MOST_GOALS)

    @model_validator(mode="after")
    def _fits_the_design(self) -> Self:
        known = [lock.key for lock in locks.possible_locks(self.design)]
        problems = [
            Problem("locked", f"{quoted(key)} is not one of {', '.join(known)}.")
            for key in self.locked
            if key not in known
        ]
        control = self.design.control
        scenarios = [None, *(each.name for each in control.scenarios)] if control else []
        for index, goal in enumerate(self.goals):
            if isinstance(goal, ResponseLimit) and goal.scenario not in scenarios:
                message = "The design has no such scenario. Set one up on the Control page first."
                problems.append(Problem(f"goals[{index}]", message))
        if problems:
            raise InputError(problems)
        return self

    @property
    def lock_keys(self) -> set[str]:
        has_responses = any(isinstance(goal, ResponseLimit) for goal in self.goals)
        return {*self.locked, locks.ALWAYS, *[locks.WITH_RESPONSE_GOALS] * has_responses}


class Assignment(Brief):
    """As it is stored. Each of ``rows`` has the inputs, and then the first output's target."""

    version: Literal[1] = 1
    rows: tuple[tuple[float, ...], ...] = ()

    def mark(self, design: Design) -> list[Result]:
        """Each goal's result. A design whose locked parts differ is refused."""
        if broken := locks.broken_locks(self.design, design, self.lock_keys):
            raise InputError(
                Problem("", f"{lock.label} are locked, and this design has changed them.")
                for lock in broken
            )
        return measure(self.goals, design, self.rows)


def check_table(brief: Brief, rows: Rows) -> None:
    if len(rows) > MOST_TABLE_ROWS:
        raise InputError.at("table", f"The table may have at most {MOST_TABLE_ROWS:,} rows.")
    if not rows and any(isinstance(goal, TableError) for goal in brief.goals):
        raise InputError.at("table", "An error goal needs a table with some complete rows.")
