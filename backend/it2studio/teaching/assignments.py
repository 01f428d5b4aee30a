"""What a teacher sets, and the marking of a student's design against it."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from it2studio.design import Design
from it2studio.design.fields import Description, Name
from it2studio.errors import InputError, Problem
from it2studio.formats.text import quoted
from it2studio.learning.rows import fewest_rows
from it2studio.teaching import locks
from it2studio.teaching.goals import Goal, ResponseLimit, Result, TableError, measure

MOST_GOALS = 20
MOST_TABLE_ROWS = 10_000

Goals = Annotated[tuple[Goal, ...], Field(min_length=1, max_length=MOST_GOALS)]
LockKeys = Annotated[tuple[str, ...], Field(max_length=200)]


class Brief(BaseModel):
    """An assignment without its table."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    title: Name
    instructions: Description = ""
    design: Design
    locked: LockKeys = ()
    goals: Goals

    @model_validator(mode="after")
    def _fits_the_design(self) -> Self:
        self._check_locks_and_goals()
        return self

    def _check_locks_and_goals(self) -> None:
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

    @property
    def lock_keys(self) -> set[str]:
        has_responses = any(isinstance(goal, ResponseLimit) for goal in self.goals)
        return {*self.locked, locks.ALWAYS, *[locks.WITH_RESPONSE_GOALS] * has_responses}


class Assignment(Brief):
    """As it is stored. Each of ``rows`` has the inputs, and then the first output's target."""

    version: Literal[1] = 1
    rows: tuple[tuple[float, ...], ...] = ()  # A category stands as its position.

    @property
    def rows_to_fit(self) -> int:
        """With a smaller table than this, students can only work by hand."""
        return fewest_rows(len(self.design.inputs))

    def mark(self, design: Design) -> list[Result]:
        """Each goal's result. A design whose locked parts differ is refused."""
        if broken := locks.broken_locks(self.design, design, self.lock_keys):
            raise InputError(
                Problem("", f"{lock.label} are locked, and this design has changed them.")
                for lock in broken
            )
        return measure(self.goals, design, self.rows)

    def check_table(self) -> None:
        if len(self.rows) > MOST_TABLE_ROWS:
            raise InputError.at("table", f"The table may have at most {MOST_TABLE_ROWS:,} rows.")
        if not self.rows and any(isinstance(goal, TableError) for goal in self.goals):
            raise InputError.at("table", "An error goal needs a table with some complete rows.")

    def table_fits(self, design: Design) -> bool:
        """Whether the table's columns, and the positions in them, mean the same for ``design``."""
        theirs, ours = (
            (column_names(each), [variable.categories for variable in each.inputs])
            for each in (design, self.design)
        )
        return theirs == ours

    def table_as_written(self) -> Iterator[list[object]]:
        """The headings, then each row with its categories by name."""
        named: list[dict[float, str]] = [
            dict(enumerate(each.categories or ())) for each in self.design.inputs
        ]
        yield [*column_names(self.design)]
        for *point, target in self.rows:
            yield [*(words.get(x, x) for words, x in zip(named, point, strict=True)), target]

    def revised(self, parts: Mapping[str, Any]) -> Self:
        """With these fields replaced. The table goes if the design no longer has its columns."""
        fits = self.table_fits(parts.get("design", self.design))
        revised = self.model_copy(update={"rows": self.rows if fits else (), **parts})
        revised._check_locks_and_goals()
        revised.check_table()
        return revised

    def measures_as(self, other: Self) -> bool:
        """Whether only the words differ."""
        words = {"title", "instructions", "locked"}
        is_alike = self.model_dump(exclude=words) == other.model_dump(exclude=words)
        return is_alike and self.lock_keys == other.lock_keys


def column_names(design: Design) -> list[str]:
    """Those of an assignment's table."""
    return [*(variable.name for variable in design.inputs), design.outputs[0].name]
