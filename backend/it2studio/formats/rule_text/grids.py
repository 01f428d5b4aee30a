"""Reading a grid of consequents: one input's sets down, and the other's across."""

from collections.abc import Container
from dataclasses import dataclass
from typing import Any

from it2studio.formats.rule_text.cells import Row
from it2studio.formats.rule_text.found import Found
from it2studio.formats.rule_text.lists import cell_shares, cell_term
from it2studio.formats.rule_text.names import Key, Names, Vocabulary, key_of
from it2studio.formats.rule_text.tokens import Cursor, TextError
from it2studio.formats.text import counted, quoted

_SLASHES = ("\\", "/")


@dataclass
class Captions:
    """What lines with only a variable's name on them have said about the next grid."""

    output: str | None = None
    across: str | None = None


@dataclass
class Layout:
    down: str
    across: str
    headings: list[Cursor] | None
    has_labels: bool
    body: list[Row]


def corner_keys(names: Vocabulary) -> set[Key]:
    """Such as ``e\\de``."""
    if len(names.inputs.sets) != 2:
        return set()
    first, second = map(key_of, names.inputs.sets)
    return {(*a, slash, *b) for a, b in ((first, second), (second, first)) for slash in _SLASHES}


def layout_of(rows: list[Row], names: Vocabulary, captions: Captions) -> Layout | None:
    """How ``rows`` make a grid, if they do. Names decide which way round, and then its size."""
    if len(names.inputs.sets) != 2:
        return None
    first, second = names.inputs.sets
    left, *right = map(names.inputs.whole, _parts(rows[0].cells[0], _SLASHES))
    is_named = any([left, *right])
    above = right[0] if is_named and right else captions.across
    ways = [(first, second), (second, first)]
    if left or above:
        ways = [way for way in ways if (way[0] == left if left else way[1] == above)]
    layouts = [each for way in ways if (each := _layout(rows, names, *way, is_named))]

    def names_found(layout: Layout) -> int:
        down, across = names.inputs.sets[layout.down], names.inputs.sets[layout.across]
        labels = [row.cells[0] for row in layout.body if layout.has_labels]
        return _count(down, labels) + _count(across, layout.headings or [])

    return max(layouts, key=names_found, default=None)


def _parts(cell: Cursor, signs: Container[str]) -> list[Cursor]:
    parts = [Cursor(cell.text, [], cell.start, cell.end)]
    for token in cell.tokens:
        if token.key in signs:
            parts.append(Cursor(cell.text, [], token.end, cell.end))
        else:
            parts[-1].tokens.append(token)
    return parts


def _count(sets: Names, cells: list[Cursor]) -> int:
    """How many different sets the cells name."""
    return len(set(map(sets.whole, cells)) - {None})


def _layout(
    rows: list[Row], names: Vocabulary, down: str, across: str, is_named: bool
) -> Layout | None:
    sets = names.inputs.sets
    height, width = len(sets[down].tokens), len(sets[across].tokens)
    top, body = rows[0].cells, rows[1:]
    labelled = _count(sets[down], [row.cells[0] for row in body]) * 2 > len(body)
    has_corner = is_named or not top[0].tokens or names.outputs.whole(top[0]) is not None
    if labelled and not has_corner and not sets[down].whole(top[0]):
        has_corner = len(top) == len(body[0].cells) and len(body) >= height
    if body and has_corner and (is_named or _count(sets[across], top[1:])):
        headings = [cell for cell in top[1:] if cell.tokens]
        return Layout(down, across, headings, labelled or len(body[0].cells) > len(headings), body)
    known = [cell for cell in top if sets[across].whole(cell)]
    if (
        labelled
        and len(body[0].cells) == len(top) + 1
        and 0 < len(known) == _count(sets[across], top)
    ):
        return Layout(down, across, top, True, body)
    if len(body) == height and len(top) == width == _count(sets[across], top):
        return Layout(down, across, top, False, body)
    if len(rows) == height:
        for has_labels in (False, True):
            if len(rows[0].fitted(width + has_labels)) == width + has_labels and (
                labelled or not has_labels
            ):
                return Layout(down, across, None, has_labels, rows)
    return None


class Grids:
    """Reads a text's grids. Those of different outputs share a rule for each cell."""

    def __init__(self, found: Found) -> None:
        self._found, self._names = found, found.names
        self._rules: dict[frozenset[tuple[str, str]], dict[str, Any]] = {}

    def read(self, layout: Layout, top: Row, output: str | None) -> None:
        found, sets = self._found, self._names.inputs.sets
        if layout.headings and not self._names.target:
            output = output or self._names.outputs.whole(top.cells[0])
        outputs = list(self._names.outputs.sets) if output is None else [output]
        way = f"{quoted(layout.down)} down and {quoted(layout.across)} across"
        found.notes.append((top.line.start, f"Read as a grid, with {way}."))
        columns: list[str | None] = list(sets[layout.across].tokens)
        if layout.headings is not None:
            columns = self._headings(layout.headings, sets[layout.across])
        labels: list[str | None] = list(sets[layout.down].tokens)
        rows = [self._cells(row, layout, len(columns)) for row in layout.body]
        if layout.has_labels:
            labels = self._headings([cells.pop(0) for cells in rows], sets[layout.down])
        elif len(rows) != len(labels):
            has = f"{quoted(layout.down)} has {counted(len(labels), 'set')}"
            message = f"The grid has {counted(len(rows), 'row')}, and {has}."
            raise top.line.error(f"{message} Begin each row with its set.", 0)
        for row, label, cells in zip(layout.body, labels, rows, strict=True):
            with found.noting_errors():
                if len(cells) != len(columns):
                    has = f"{counted(len(cells), 'cell')}, and the grid {len(columns)} columns"
                    raise row.line.error(f"This row has {has}. Write - where there is no rule.", 0)
                for column, cell in zip(columns, cells, strict=True):
                    with found.noting_errors():
                        then = self._consequents(cell, outputs)
                        if then and label and column:
                            self._add({layout.down: label, layout.across: column}, then, cell)

    def _cells(self, row: Row, layout: Layout, columns: int) -> list[Cursor]:
        cells = row.fitted(columns + layout.has_labels)
        # Printed tables have the input's name beside one of the rows.
        is_beside = len(cells) > columns + 1 and self._names.inputs.whole(cells[0]) == layout.down
        return cells[is_beside:]

    def _headings(self, cells: list[Cursor], sets: Names) -> list[str | None]:
        headings: list[str | None] = []
        for cell in cells:
            name, cell.at = sets.whole(cell), 0
            with self._found.noting_errors():
                if not cell.tokens:
                    raise cell.error("The name of a set is missing.")
                if name is None:
                    raise sets.unknown(cell, ())
                if name in headings:
                    raise cell.error(f"{quoted(name)} stands twice among the grid's headings.")
            headings.append(name)
        return headings

    def _consequents(self, cell: Cursor, outputs: list[str]) -> dict[str, Any]:
        """With several outputs a cell holds one for each, as in ``NB/PS/Z``, or a class."""
        if self._names.target and len(outputs) > 1:
            return cell_shares(cell, self._names.outputs)
        if len(outputs) > 1 and cell.keys in ((), ("-",)):
            return {}
        parts = _parts(cell, {"/"}) if len(outputs) > 1 else [cell]
        if len(parts) != len(outputs):
            advice = "or put the output's name on a line above the grid"
            message = f"Give {len(outputs)} consequents with / between them, {advice}."
            raise TextError(message, cell.start, cell.end)
        sets, inputs = self._names.outputs.sets, self._names.inputs
        terms = {
            name: cell_term(part, sets[name], inputs)
            for name, part in zip(outputs, parts, strict=True)
        }
        return {name: term for name, term in terms.items() if term is not None}

    def _add(self, conditions: dict[str, str], then: dict[str, Any], cell: Cursor) -> None:
        key = frozenset(conditions.items())
        earlier = self._rules.get(key)
        if earlier and not earlier["then"].keys() & then.keys():
            earlier["then"] |= then
        else:
            in_order = {name: conditions[name] for name in self._names.inputs.sets}
            self._rules[key] = {"if": in_order, "then": then}
            self._found.add(self._rules[key], cell)
