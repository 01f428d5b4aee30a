"""From a table, with a role for each column, to rows."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from it2studio.design import Design, Input
from it2studio.errors import InputError
from it2studio.formats.tables import Column, Table
from it2studio.formats.tables.input_values import positions_in
from it2studio.formats.text import quoted
from it2studio.learning.prepare.categories import catch_alls
from it2studio.learning.prepare.classes import (
    as_classes,
    holds_classes,
    question_on,
    with_present_classes,
)
from it2studio.learning.prepare.dates import times_in
from it2studio.learning.prepare.identifiers import IS_AN_ID
from it2studio.learning.prepare.kinds import Profile
from it2studio.learning.prepare.leaks import leaks_in
from it2studio.learning.prepare.roles import Roles, roles_in
from it2studio.learning.prepare.series import lagged
from it2studio.learning.prepare.splitting import groups_in, suggestions_for
from it2studio.learning.rows import Rows
from it2studio.learning.settings import Task

Check = Callable[[Rows], None]


def rows_from_table(
    table: Table, task: Task, design: Design | None = None, check: Check | None = None
) -> Rows:
    """The usable rows, with notes on what was left out and on what could mislead.

    With a ``design``, the columns are read as its inputs take them. ``check`` refuses rows for
    what this fit asks, before they are held to the lower minimum of any fit.
    """
    roles = roles_in(table, for_design(task, table, design))
    rows = rows_in(table, roles, task, design, check)
    warnings = dict.fromkeys(warnings_on(rows, roles).values())
    advice = [] if task.series else [each.note for each in suggestions_for(roles)]
    if question := question_on(rows):
        advice.insert(0, f"{question} If so, fit a classifier (--classes on the command line).")
    return replace(rows, notes=(*warnings, *roles.notes(), *rows.notes, *advice))


def for_design(task: Task, table: Table, design: Design | None) -> Task:
    """By default a design's inputs are the columns of their names, if the table has them all."""
    if design is None or task.inputs or task.series:
        return task
    names = tuple(variable.name for variable in design.inputs)
    return task.model_copy(update={"inputs": names}) if all(map(table.find, names)) else task


def warnings_on(rows: Rows, roles: Roles) -> dict[str, str]:
    return leaks_in(rows, [name for name in roles.inputs if _is_asked_id(name, roles)])


def rows_in(
    table: Table,
    roles: Roles,
    task: Task,
    design: Design | None = None,
    check: Check | None = None,
) -> Rows:
    """The rows, with notes on those that are left out or have missing cells."""
    # A target that will not do is refused before any complaint about the inputs.
    targets = [table.column(name) for name in roles.targets]
    classes: tuple[str, ...] = ()
    if holds_classes(targets[0], task):
        targets[0], classes = as_classes(targets[0])
    table.select_from(targets, [False] * len(targets))
    if not roles.inputs:
        advice = "Add a column of numbers, or predict the target from its past as a time series."
        raise InputError.at(
            "", " ".join(["No column can be an input.", *roles.notes()[:5], advice])
        )
    # A design with other inputs than these is refused later, with its own cause.
    suits = design and not task.series and len(design.inputs) == len(roles.inputs)
    rows = _every_row(table, roles, targets, design.inputs if design and suits else None)
    if task.series:
        rows = lagged(rows, task.series)
    else:
        dated = np.ones(len(rows)) if rows.times is None else rows.times
        rows = rows.take(np.flatnonzero(~np.isnan(rows.ys[:, 0] + dated)))
    if classes:
        rows = with_present_classes(replace(rows, classes=classes))
    if check:
        check(rows)
    rows.check()
    if holes := int(np.isnan(rows.x).any(axis=1).sum()):
        note = f"{holes:,} of the rows lack an input. They are kept, with a stand-in for it."
        rows = replace(rows, notes=(*rows.notes, note))
    return rows


def _every_row(
    table: Table, roles: Roles, targets: list[Column], variables: Sequence[Input] | None
) -> Rows:
    """One for each row of the table. Those that cannot be used are NaN throughout."""
    profiles = [roles.profiles[name] for name in roles.inputs]
    read = [_as_input(*pair) for pair in zip_longest(profiles, variables or ())]
    columns = [*(column for column, _ in read), *targets]
    optional = [each.missing_as is not None for each in variables or ()] or [True] * len(read)
    selection = table.select_from(columns, optional + [False] * len(roles.targets))
    values = np.full((len(table), len(columns)), np.nan)
    values[selection.kept] = selection.values

    notes, times = [], times_in(table.column(roles.date)) if roles.date else None
    if selection.left_out:
        first = selection.left_out[0]
        notes.append(
            f"{len(selection.left_out):,} of {len(table):,} rows were left out; "
            f"the first is line {first.line}, where {first.reason}."
        )
    if times is not None and (undated := int(np.isnan(times[selection.kept]).sum())):
        notes.append(f"{undated:,} rows were left out, as {quoted(roles.date or '')} has no date.")
    categories = {column.name: names for column, names in read if names}
    texts = {} if variables else {each.column.name: each.categories for each in profiles}
    x, ys = np.hsplit(values, [len(read)])
    return Rows(
        x.copy(),
        (ys if len(roles.targets) > 1 else ys[:, 0]).copy(),
        tuple(roles.inputs),
        roles.targets[0],
        np.array(table.lines, dtype=np.intp),
        notes=tuple(notes),
        more_targets=tuple(roles.targets[1:]),
        categories=categories,
        stand_ins=catch_alls(texts),
        groups=groups_in(table.column(roles.group)) if roles.group else None,
        times=times,
    )


def _as_input(profile: Profile, variable: Input | None) -> tuple[Column, tuple[str, ...]]:
    """The column with its categories' positions for values, and those categories, if it has any."""
    column = profile.column
    if variable and variable.categories:
        names, values = variable.categories, positions_in(column, variable.categories)
    elif variable is None and profile.categories:
        names, values = profile.categories.names, profile.categories.positions(column)
    else:
        return column, ()
    return Column(column.name, column.cells, values, is_numeric=True), names


def _is_asked_id(name: str, roles: Roles) -> bool:
    """A column that merely counts may be what a lone input was tabulated at."""
    profile = roles.profiles[name]
    return profile.kind == "id" and (len(roles.inputs) > 1 or profile.fault == IS_AN_ID)
