"""A design evaluated on a table: one row of results for every row of the table."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from it2studio.analysis.missed_sets import firing_at, missed_sets
from it2studio.design import Design, Input
from it2studio.design.calibration import is_calibrated, percent
from it2studio.design.methods import method_named
from it2studio.engine import Classification, System
from it2studio.engine.classes import classification
from it2studio.errors import InputError
from it2studio.formats.tables.input_values import select_inputs
from it2studio.formats.tables.labels import KnownClasses, known_classes, label_cells, label_names
from it2studio.formats.tables.table import Column, LeftOut, Table
from it2studio.formats.text import counted, listed, quoted


@dataclass(frozen=True, eq=False)
class Results:
    """``inputs`` are in the design's order. ``outputs`` is NaN where there is none.

    ``intervals`` [row, output, low or high] is there if it was asked for.
    """

    design: Design
    inputs: Sequence[Column]
    outputs: NDArray[np.float64]
    left_out: Sequence[LeftOut]
    notes: Sequence[str]
    classified: Classification | None = None
    known: KnownClasses | None = None
    intervals: NDArray[np.float64] | None = None

    def names(self) -> list[str]:
        """The inputs, then the outputs or a classifier's decision, then any intervals."""
        design = self.design
        inputs, outputs = ([each.name for each in side] for side in (design.inputs, design.outputs))
        results = label_names(design, design.classifier) if design.classifier else outputs
        ends = () if self.intervals is None else ("low", "high")
        return inputs + results + [f"{name}_{end}" for name in outputs for end in ends]

    def rows(self) -> Iterator[Sequence[object]]:
        """The names, then each row's cells."""
        yield self.names()
        values = np.column_stack([column.values for column in self.inputs])
        texts = [number for number, each in enumerate(self.design.inputs) if each.categories]
        outputs = (row.tolist() for row in self.outputs)
        for number, results in enumerate(
            label_cells(self.classified) if self.classified else outputs
        ):
            cells = values[number].tolist()
            for column in texts:
                cells[column] = self.inputs[column].text(number)
            ends = [] if self.intervals is None else self.intervals[number].ravel().tolist()
            yield cells + results + ends


def evaluate_table(
    design: Design, table: Table, names: Sequence[str] | None = None, *, intervals: bool = False
) -> Results:
    """``names`` gives a column for each input; by default ``Table.match`` chooses them."""
    if names is not None and len(names) != len(design.inputs):
        raise InputError.at("columns", f"Name {counted(len(design.inputs), 'column')}.")
    columns = input_columns(design, table) if names is None else list(map(table.column, names))
    selection = select_inputs(table, columns, design.inputs)
    outputs = np.full((len(table), len(design.outputs)), np.nan)
    ends = np.full((*outputs.shape, 2), np.nan) if intervals else None
    notes = list(_interval_notes(design)) if intervals else []
    known = known_classes(design, table, columns, selection)
    classified = _unlabelled(design, len(table)) if design.classifier else None
    if names is None and not table.understood.header:
        order = listed([quoted(variable.name) for variable in design.inputs], 12)
        notes.append(f"The table has no column names; its numbers were taken in order as {order}.")
    if selection.kept.any():
        system = System(design)
        result = system.infer(selection.values)
        outputs[selection.kept] = result.outputs
        if ends is not None:
            ends[selection.kept] = np.stack([result.left, result.right], axis=-1)
        lines = np.asarray(table.lines)[selection.kept]
        kept = np.flatnonzero(selection.kept)
        for number, (variable, column) in enumerate(zip(design.inputs, columns, strict=True)):
            if (flags := result.out_of_range[:, number]).any():
                fault = _outside(variable, map(column.text, kept[flags].tolist()))
                notes.append(f"{quoted(variable.name)} {fault}, in {_where(lines[flags])}.")
            if (flags := result.missing[:, number]).any():
                fault = f"is missing, and {_stand_in(variable)}"
                notes.append(f"{quoted(variable.name)} {fault}, in {_where(lines[flags])}.")
        if (flags := system.far_from_data(selection.values)).any():
            notes.append(
                "The inputs are far from the data that the design was fitted to, so the outputs "
                f"are guesses, in {_where(lines[flags])}."
            )
        if classified:
            found = classification(design, result)
            for field in ("labels", "probabilities", "undecided"):
                getattr(classified, field)[selection.kept] = getattr(found, field)
            notes += _label_notes(found, known, lines)
        else:
            notes += _output_notes(system, selection.values, result.no_rule_fired, lines)
            notes += _undefined_notes(system, selection.values, result.undefined, lines)
    return Results(design, columns, outputs, selection.left_out, notes, classified, known, ends)


def _interval_notes(design: Design) -> Iterator[str]:
    method = method_named(design.inference.method)
    if not method.gives_interval:
        yield f"The method {method.in_words} gives no interval, so those columns are empty."
    if design.calibration and not is_calibrated(design):
        asked = percent(design.calibration.coverage)
        yield f"The design was edited, so its interval no longer has {asked} coverage."


def _unlabelled(design: Design, rows: int) -> Classification:
    names = tuple(each.name for each in design.outputs)
    probabilities = np.full((rows, len(names)), np.nan)
    return Classification(np.full(rows, None), probabilities, np.zeros(rows, bool), names)


def _label_notes(
    found: Classification, known: KnownClasses | None, lines: NDArray[np.intp]
) -> Iterator[str]:
    if (flags := np.isnan(found.probabilities[:, 0])).any():
        yield f"No rule gives a class, so the label is empty, in {_where(lines[flags])}."
    if found.undecided.any():
        where = _where(lines[found.undecided])
        yield f"The label is undecided, as another class may score as high, in {where}."
    if known:
        listed_classes = known.positions >= 0
        names = np.array(found.classes, object)[known.positions[listed_classes].astype(int)]
        right = (found.labels[listed_classes] == names).sum()
        rows = counted(int((~np.isnan(known.positions)).sum()), "row")
        yield f"The label agrees with the column {quoted(known.column)} in {right:,} of {rows}."


def _outside(variable: Input, cells: Iterable[str]) -> str:
    if not variable.categories:
        action = "clamped" if variable.out_of_range == "clamp" else "used as given"
        return f"is out of range, and {action}"
    unseen = listed([quoted(cell) for cell in dict.fromkeys(cells)])
    action = "in none of its sets" if variable.missing_as is None else _stand_in(variable)
    return f"is an unseen category ({unseen}), and {action}"


def _stand_in(variable: Input) -> str:
    value = variable.missing_as
    return f"taken as {quoted(value) if isinstance(value, str) else format(value, 'g')}"


def _output_notes(
    system: System, points: NDArray[np.float64], empty: NDArray[np.bool_], lines: NDArray[np.intp]
) -> Iterator[str]:
    """The sets that the samples miss, and the rows that have no output of their own."""
    everywhere = missed_sets(system)
    for number, output in enumerate(system.design.outputs):
        missed = [each for each in everywhere if each.output == number]
        firing = firing_at(system, missed, points)
        for each, flags in zip(missed, firing, strict=True):
            if flags.any():
                yield f"{each.message}. A rule that gives it fires in {_where(lines[flags])}."
        action = "is empty" if output.default is None else "takes its default"
        fires = firing.any(axis=0)
        for cause, flags in (("Only missed sets fire", fires), ("No rule fires", ~fires)):
            if len(rows := lines[flags & empty[:, number]]):
                yield f"{cause}, so {quoted(output.name)} {action}, in {_where(rows)}."


def _undefined_notes(
    system: System, points: NDArray[np.float64], flags: NDArray[np.bool_], lines: NDArray[np.intp]
) -> Iterator[str]:
    for number in np.flatnonzero(flags.any(axis=0)):
        rows, name = flags[:, number], quoted(system.design.outputs[number].name)
        rule = system.trace(points[rows.argmax()]).undefined_rules[:, number].argmax()
        yield (
            f"A formula is undefined, so {name} is empty, in {_where(lines[rows])}. "
            f"In the first, it is that of rule {rule + 1}."
        )


def input_columns(design: Design, table: Table) -> list[Column]:
    """A column for each input, as ``Table.match`` chooses them. Raises ``InputError`` if not."""
    spare = 1 if design.classifier else len(design.outputs)
    has_text = any(variable.categories for variable in design.inputs)
    found = table.match([each.name for each in design.inputs], spare, has_text)
    columns = [column for column in found if column is not None]
    inputs = [quoted(variable.name) for variable in design.inputs]
    if not table.understood.header and not columns:
        count = counted(sum(column.is_numeric for column in table.columns), "column")
        raise InputError.at(
            "",
            f"The table has no column names, and {count} of numbers for "
            f"{counted(len(inputs), 'input')}. Add a first row that names {listed(inputs, 12)}.",
        )
    if lacking := [name for name, column in zip(inputs, found, strict=True) if column is None]:
        present = listed([quoted(name) for name in table.names], 20)
        message = f"The table has no column for the input {listed(lacking, 12)}."
        raise InputError.at("", f"{message} Its columns: {present}.")
    if len(set(columns)) < len(columns):
        raise InputError.at("", f"One column fits two of {listed(inputs, 12)}. Use exact names.")
    return columns


def _where(lines: NDArray[np.intp]) -> str:
    return f"{counted(len(lines), 'row')} (line {listed(lines.tolist())})"
