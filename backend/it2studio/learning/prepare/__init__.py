"""From a table and a task to rows: choosing columns, and lagging a time series."""

from collections.abc import Sequence

import numpy as np

from it2studio.errors import InputError
from it2studio.formats.tables import Column, Table
from it2studio.formats.text import listed, quoted
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Indices, Rows, is_constant
from it2studio.learning.settings import MOST_INPUTS, Series, Task


def rows_from_table(table: Table, task: Task) -> Rows:
    """The usable rows, with a note on each column and row that was left out."""
    target = table.column(task.target)
    table.select([target.name])  # Refuses a text target, before any complaint about the inputs.
    inputs, notes = _inputs(table, target, task)
    selection = table.select([*inputs, target.name])
    if selection.left_out:
        first = selection.left_out[0]
        notes.append(
            f"{len(selection.left_out):,} of {len(table):,} rows were left out; "
            f"the first is line {first.line}, where {first.reason}."
        )
    lines = np.array(table.lines, dtype=np.intp)
    if task.series:
        # Incomplete rows keep their place, so that a lag is always the same number of steps.
        values = np.full((len(table), len(inputs) + 1), np.nan)
        values[selection.kept] = selection.values
        rows = _lagged(values, inputs, target.name, lines, task.series, notes)
    else:
        x, y = selection.values[:, :-1].copy(), selection.values[:, -1].copy()
        rows = Rows(x, y, tuple(inputs), target.name, lines[selection.kept], 0, tuple(notes))
    rows.check()
    return rows


def unfit_as_input(column: Column) -> str | None:
    """Why a column is not taken as an input unless it is asked for."""
    present = column.values[~np.isnan(column.values)]
    if column.doubt:
        return None  # Selecting it asks for the decimal mark, which beats dropping it.
    if not column.is_numeric:
        return "holds no numbers"
    if 2 * len(present) < len(column.values):
        return "is mostly empty"
    return "is constant" if is_constant(present) else None


def is_clock(column: Column) -> bool:
    """Whether a column only counts the rows, as a time stamp or a row number does."""
    steps = np.diff(column.values)
    return bool(steps.size and steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.01, atol=0))


def _inputs(table: Table, target: Column, task: Task) -> tuple[list[str], list[str]]:
    if task.inputs is not None:
        names = list(dict.fromkeys(table.column(name).name for name in task.inputs))
        if target.name in names and not task.series:
            raise InputError.at("inputs", f"{quoted(target.name)} is the target, not an input.")
        return names, []
    names, notes = [], []
    for column in table.columns:
        if column is target:
            names += [column.name] if task.series else []
        elif task.series and is_clock(column):
            notes.append(f"{quoted(column.name)} only counts the time, so it is not an input.")
        elif reason := unfit_as_input(column):
            notes.append(f"{quoted(column.name)} {reason}, so it is not an input.")
        else:
            names.append(column.name)
    if not names:
        advice = "Add a column of numbers, or predict the target from its past as a time series."
        raise InputError.at("", " ".join(["No column can be an input.", *notes[:5], advice]))
    return names, notes


def _lagged(
    values: Array,
    inputs: Sequence[str],
    target: str,
    lines: Indices,
    series: Series,
    notes: Sequence[str],
) -> Rows:
    lags = sorted(set(series.lags), reverse=True)
    if len(lags) * len(inputs) > MOST_INPUTS:
        raise InputError.at(
            "series.lags",
            f"{len(lags)} lags of {listed([quoted(name) for name in inputs])} make "
            f"{len(lags) * len(inputs)} inputs, and a fit takes at most {MOST_INPUTS}.",
        )
    now = np.arange(lags[0], len(values) - series.horizon)
    x = np.column_stack([values[now - lag, at] for at in range(len(inputs)) for lag in lags])
    y = values[now + series.horizon, -1]
    whole = ~(np.isnan(x).any(axis=1) | np.isnan(y))
    names = tuple(_at(name, -lag) for name in inputs for lag in lags)
    ahead = lines[now + series.horizon][whole]
    return Rows(
        x[whole], y[whole], names, _at(target, series.horizon), ahead, series.horizon, tuple(notes)
    )


def _at(name: str, offset: int) -> str:
    return f"{name}(t{offset:+d})" if offset else f"{name}(t)"
