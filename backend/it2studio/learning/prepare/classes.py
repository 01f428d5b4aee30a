"""Whether a table's target holds classes, and which."""

from dataclasses import replace

import numpy as np

from it2studio.errors import InputError
from it2studio.formats.tables import Column
from it2studio.formats.tables.cells import is_word, text_of
from it2studio.formats.tables.input_values import class_positions
from it2studio.formats.text import quoted
from it2studio.learning.classes import MOST_CLASSES, check_count
from it2studio.learning.prepare.categories import categories_of
from it2studio.learning.rows import Rows
from it2studio.learning.settings import Task

FEW_VALUES, ROWS_PER_VALUE = 12, 4


def holds_classes(target: Column, task: Task) -> bool:
    """Whether the task says so, or the target is text. Refuses what a classifier cannot do."""
    is_text = not target.is_numeric and any(map(is_word, target.cells))
    if target.doubt or not (task.classes or is_text):
        return False
    holds = f"{quoted(target.name)} holds {'text, so its values are ' * is_text}classes"
    if task.series:
        advice = "To test on the latest rows, split by date."
        raise InputError.at("series", f"{holds}, and a time series needs numbers. {advice}")
    if task.more_targets:
        raise InputError.at("more_targets", f"{holds}, and a classifier has just one target.")
    return True


def as_classes(target: Column) -> tuple[Column, tuple[str, ...]]:
    """The column with its classes' positions for values, and those classes: numbers in order, and
    then words. A number is one class however it is written."""
    numbers = {
        text_of(value): value for value in set(target.values[~np.isnan(target.values)].tolist())
    }
    pairs = zip(target.cells, target.values.tolist(), strict=True)
    found = categories_of(replace(target, cells=[c if v != v else v for c, v in pairs]))
    names = [name for name in found.names if name != found.catch_all]
    if not names:
        raise InputError.at(f"column {quoted(target.name)}", "No row has the name of a class.")
    names.sort(key=lambda name: numbers.get(name, np.inf))
    check_count(target.name, found.distinct, names[0])
    positions = class_positions(target, names)
    positions[positions < 0] = np.nan
    return Column(target.name, target.cells, positions, is_numeric=True), tuple(names)


def with_present_classes(rows: Rows) -> Rows:
    """Without any class whose rows have all been left out."""
    present, positions = np.unique(rows.y, return_inverse=True)
    classes = tuple(rows.classes[int(n)] for n in present)
    return replace(rows, y=positions.astype(float), classes=classes) if classes else rows


def could_be_classes(target: Column) -> bool:
    """Whether a column of numbers has few enough values."""
    return (
        target.is_numeric
        and 1 < len(np.unique(target.values[~np.isnan(target.values)])) <= MOST_CLASSES
    )


def question_on(rows: Rows) -> str | None:
    """For a target of numbers that look like the codes of classes."""
    if rows.classes or rows.more_targets or rows.horizon:
        return None
    count = len(np.unique(rows.y))
    if count > min(FEW_VALUES, len(rows) / ROWS_PER_VALUE):
        return None
    return f"{quoted(rows.target)} has only {count} different values. Are these classes?"
