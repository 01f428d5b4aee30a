"""Text to rules. Each line may be in a different form, and every fault is told with its place."""

import re
from bisect import bisect_right
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from it2studio import budget
from it2studio.design import Design
from it2studio.design.cost import parse_charged
from it2studio.errors import InputError
from it2studio.formats.rule_text.cells import Row
from it2studio.formats.rule_text.found import MOST_ERRORS, EnoughError, Found
from it2studio.formats.rule_text.grids import Captions, Grids, corner_keys, layout_of
from it2studio.formats.rule_text.lines import lines_of
from it2studio.formats.rule_text.lists import (
    headed_columns,
    indexed_rule,
    read_list,
    usual_columns,
)
from it2studio.formats.rule_text.names import Vocabulary
from it2studio.formats.rule_text.sentences import Sentence
from it2studio.formats.rule_text.tokens import END, Cursor, TextError
from it2studio.formats.text import counted, quoted

MOST_CHARACTERS = 4_000_000
LONGEST_LINE = 400_000
_SECONDS_PER_CHARACTER = 3e-6
_BYTES_PER_CHARACTER = 140
_MOST_NOTES = 20


@dataclass(frozen=True)
class Remark:
    """Something about a line, counted from 1."""

    line: int
    message: str


@dataclass(frozen=True)
class Fault(Remark):
    """`start` and `end` count code points of the whole text. `replacement` might stand there."""

    start: int
    end: int
    replacement: str | None


@dataclass(frozen=True)
class Reading:
    """`design` has the text's rules in place of its own, or is null if there are `problems`."""

    design: Design | None
    problems: list[Fault]
    notes: list[Remark]


def read_rule_text(design: Design, text: str) -> Reading:
    """Read ``text`` as all the rules of ``design``, whose variables and sets it must name.

    Raises ``InputError`` only for a text that is too long.
    """
    if len(text) > MOST_CHARACTERS or max(map(len, re.split("[\r\n]", text))) > LONGEST_LINE:
        limits = f"{MOST_CHARACTERS:,} characters, and {LONGEST_LINE:,} in a line"
        raise InputError.at("text", f"Rules may take at most {limits}.")
    budget.hold(len(text) * _BYTES_PER_CHARACTER, "Use fewer rules.")
    found = Found(Vocabulary(design))
    budget.spend(len(text) * _SECONDS_PER_CHARACTER, "Use fewer rules.")
    with suppress(EnoughError):
        _read_lines(text, found)
    changed = _validated(design, found)
    breaks = [each.end() for each in re.finditer(r"\r\n?|\n", text)]
    errors = sorted(found.errors, key=lambda error: error.start)[:MOST_ERRORS]
    return Reading(
        None if errors else changed,
        [
            Fault(bisect_right(breaks, e.start) + 1, e.message, e.start, e.end, e.replacement)
            for e in errors
        ],
        [Remark(bisect_right(breaks, at) + 1, note) for at, note in found.notes[:_MOST_NOTES]],
    )


def _validated(design: Design, found: Found) -> Design | None:
    """The design's own checks, such as of weights and intervals, told by line."""
    without_rules = design.model_copy(update={"rules": ()}).to_dict()
    try:
        return parse_charged(without_rules | {"rules": found.rules})
    except InputError as error:
        for problem in error.problems:
            rule = re.match(r"rules\[(\d+)\]\.(weight$)?", problem.path)
            message = "A weight is a number from 0 to 1." if rule and rule[2] else problem.message
            found.errors.append(TextError(message, *found.places[int(rule[1]) if rule else -1]))
        return None


def _read_lines(text: str, found: Found) -> None:
    names, grids = found.names, Grids(found)
    phrases = names.keys | corner_keys(names)
    rows: list[Row] = []
    captions = Captions()

    def end_table() -> None:
        nonlocal rows, captions
        if rows:
            with found.noting_errors():
                _read_table(rows, captions, grids, found)
            rows, captions = [], Captions()

    for kind, line in lines_of(text, len(names.inputs.sets)):
        if kind != "row":
            end_table()
            with found.noting_errors():
                if kind == "indexed":
                    found.add(indexed_rule(line, names), line)
                else:
                    _read_sentences(line, found)
            continue
        caption = _as_caption(line)
        if output := names.outputs.whole(caption):
            end_table()
            captions.output = output
        elif names.targets.whole(caption):
            end_table()
        elif name := names.inputs.whole(caption):
            captions.across = captions.across if rows else name
        else:
            rows.append(Row(line, phrases))
    end_table()


def _as_caption(line: Cursor) -> Cursor:
    """The line without its colon, or nothing where wide spaces show that it has cells."""
    tokens = line.tokens[: -1 if line.tokens[-1].key == ":" else None]
    has_cells = any(after.start - before.end > 1 for before, after in pairwise(tokens))
    return Cursor(line.text, [] if has_cells else tokens, line.start, line.end)


def _read_sentences(line: Cursor, found: Found) -> None:
    while line.peek().key != END:
        errors = len(found.errors)
        rule = Sentence(line, found.names, found.errors).read()
        if len(found.errors) == errors:
            found.add(rule, line)
        if len(found.errors) >= MOST_ERRORS:
            break


def _read_table(rows: list[Row], captions: Captions, grids: Grids, found: Found) -> None:
    names, top = found.names, rows[0]
    if columns := headed_columns(top, names):
        read_list(rows[1:], columns, found)
        return
    columns = usual_columns(names)
    layout = layout_of(rows, names, captions)
    is_matrix = len(top.cells) == len(columns) + 2 and all(
        token.kind == "number" or token.key in ("-", ",", ";") for token in top.line.tokens
    )
    if is_matrix and (not layout or _all_indexed(rows, names)):
        found.notes.append((top.line.start, "Read as MATLAB's rule matrix."))
        for row in rows:
            with found.noting_errors():
                found.add(indexed_rule(row.line, names), row.line)
    elif layout:
        grids.read(layout, top, captions.output)
    elif len(top.cells) - len(columns) in (0, 1) and any(
        names.inputs.sets[name].whole(cell)
        for row in rows
        for (part, name), cell in zip(columns, row.cells, strict=False)
        if part == "if"
    ):
        found.notes.append((top.line.start, "Read as a rule a row: inputs, outputs, weight."))
        read_list(rows, [*columns, ("weight", "weight")][: len(top.cells)], found)
    else:
        raise TextError(_no_table(rows, names), top.line.tokens[0].start, top.line.tokens[-1].end)


def _all_indexed(rows: list[Row], names: Vocabulary) -> bool:
    try:
        return all(indexed_rule(row.line, names) for row in rows)
    except TextError:
        return False


def _no_table(rows: list[Row], names: Vocabulary) -> str:
    if len(rows) > 1 and len(names.inputs.sets) == 2:
        (down, height), (across, width) = (
            (quoted(name), len(sets.tokens)) for name, sets in names.inputs.sets.items()
        )
        size = f"{counted(len(rows), 'row')} of {counted(len(rows[0].cells), 'cell')}"
        return f"This is {size}. A grid of {down} by {across} has {height} of {width}."
    return 'This is not a rule. A rule reads "if INPUT is SET then OUTPUT is …".'
