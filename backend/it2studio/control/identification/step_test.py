"""From a table to the times, inputs and outputs of a step test."""

import re
from dataclasses import dataclass

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from it2studio.engine.layout import Array, Integers
from it2studio.errors import InputError, quoted
from it2studio.formats.tables import Column, Table
from it2studio.formats.tables.times import TimeUnit, seconds_in

FEWEST_ROWS = 10
LARGEST_VALUE = 1e100
_TIME_NAME = re.compile(r"time|date|clock|zeit|temps|^(t|s|sec\w*|min\w*|hours?)(\W|_|$)", re.I)


class Columns(BaseModel):
    """Where a table has the test. A column that is not named is guessed."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    time: str | None = None
    input: str | None = None
    output: str | None = None
    time_unit: TimeUnit | None = Field(
        None, description="Of plain numbers. By default the one in the column's name, or seconds."
    )
    input_before: float | None = Field(
        None,
        ge=-LARGEST_VALUE,
        le=LARGEST_VALUE,
        description="The input before the first row, if it was stepped there.",
    )


@dataclass(frozen=True)
class StepTest:
    """``time`` is in seconds from the first row. Each input is held until the next row."""

    time: Array
    input: Array
    output: Array
    columns: Columns
    notes: tuple[str, ...] = ()


def read_step_test(table: Table, columns: Columns) -> StepTest:
    """The usable rows, oldest first, with a note on all that was assumed or left out."""
    columns = guessed(table, columns)
    clock, moved, measured = (
        table.column(str(name)) for name in (columns.time, columns.input, columns.output)
    )
    if len({clock.name, moved.name, measured.name}) < 3:
        raise InputError.at("", "The time, the input and the output must be different columns.")
    time, notes = seconds_in(table, clock, columns.time_unit)
    kept = table.select([moved.name, measured.name]).kept & ~np.isnan(time)
    lines, rows = np.array(table.lines), np.flatnonzero(kept)
    if len(rows) < FEWEST_ROWS:
        message = f"A step test needs at least {FEWEST_ROWS} complete rows"
        raise InputError.at("", f"{message}, and this table has {len(rows)}.")
    if not kept.all():
        notes.append(_left_out(lines[~kept], "that lack a time, an input or an output"))
    for column, values in ((clock, time), (moved, moved.values), (measured, measured.values)):
        if np.abs(values[rows]).max() > LARGEST_VALUE:
            line = lines[rows[np.abs(values[rows]).argmax()]]
            raise InputError.at(f"line {line}", f"The value of {quoted(column.name)} is too large.")

    rows = _oldest_first(rows, time, clock, table)
    if (spikes := _spikes(measured.values[rows])).any():
        notes.append(_left_out(lines[rows[spikes]], "whose output is far from all the others"))
        rows = rows[~spikes]
    if not np.ptp(measured.values[rows]):
        message = "The output never changes, so there is no response to fit."
        raise InputError.at(f"column {quoted(measured.name)}", message)
    elapsed = time[rows] - time[rows[0]]
    return StepTest(elapsed, moved.values[rows], measured.values[rows], columns, tuple(notes))


def guessed(table: Table, columns: Columns) -> Columns:
    """All three named: the time by its name, and the input as the one that changes least often."""
    given = {"time": columns.time, "input": columns.input, "output": columns.output}
    names = {role: table.column(name).name for role, name in given.items() if name is not None}
    ranks = {
        # A capital T alone is more often a temperature.
        "time": lambda each: not _TIME_NAME.search(each.name) or each.name[:2].strip() == "T",
        "output": lambda each: (_changes(each) < FEWEST_ROWS / 2, _counts_rows(each)),
        "input": lambda each: (not each.is_numeric, not _changes(each), _changes(each)),
    }
    for role in ("time", "input", "output"):
        free = [column for column in table.columns if column.name not in names.values()]
        if role not in names and not free:
            message = "A step test needs three columns: the time, the plant's input and its output."
            raise InputError.at("", message)
        if role == "input" and len(free) == 2 and not names.keys() & {"input", "output"}:
            names[role] = min(free, key=_changes).name  # It may be stepped at the first row.
        elif role not in names:
            names[role] = min(free, key=ranks[role]).name
    return columns.model_copy(update=names)


def _changes(column: Column) -> int:
    return int(np.count_nonzero(np.diff(column.values[~np.isnan(column.values)])))


def _counts_rows(column: Column) -> bool:
    return bool((np.diff(column.values) == 1).all())


def _oldest_first(rows: Integers, time: Array, clock: Column, table: Table) -> Integers:
    steps = np.diff(time[rows])
    if np.count_nonzero(steps) < FEWEST_ROWS - 1:
        message = f"It has fewer than {FEWEST_ROWS} different times. Is it the time?"
        raise InputError.at(f"column {quoted(clock.name)}", message)
    if (steps <= 0).all():
        return rows[::-1]
    if (steps < 0).any():
        before, row = rows[np.argmax(steps < 0) :][:2]
        raise InputError.at(
            f"line {table.lines[row]}",
            f"The time in {quoted(clock.name)} goes back, from {clock.text(before)} to "
            f"{clock.text(row)}. Sort the rows by time, and keep one test in a file.",
        )
    return rows


def _spikes(output: Array) -> np.ndarray:
    """Lone readings, such as a logger's -999, further off than the whole response is large."""
    from scipy.ndimage import median_filter

    smooth = median_filter(output, 5, mode="mirror")
    return np.asarray(np.abs(output - smooth) > (2 * np.ptp(smooth) or np.inf))


def _left_out(lines: Integers, which: str) -> str:
    return f"Rows {which} were left out: {len(lines):,}, the first at line {lines.min()}."
