"""Reading a rule a row: MATLAB's indexed form, or a column for each variable."""

from typing import Any

from it2studio.errors import InputError
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.rules import read_rules
from it2studio.formats.fis.variables import Variable
from it2studio.formats.rule_text.cells import Row
from it2studio.formats.rule_text.found import Found
from it2studio.formats.rule_text.names import Names, Variables, Vocabulary
from it2studio.formats.rule_text.shares import read_shares
from it2studio.formats.rule_text.terms import read_term, read_weight
from it2studio.formats.rule_text.tokens import AND, END, OR, Cursor, TextError, plain, tokens_of
from it2studio.formats.text import counted

# The part of a rule that a column fills, and for "if" and "then" the variable.
Column = tuple[str, str]
_OTHER_COLUMNS = ("weight", "connective", "rule", "#")


def indexed_rule(line: Cursor, names: Vocabulary) -> dict[str, Any]:
    """``1 -2, 3 (0.5) : 2``, or a row of the rule matrix, as a .fis file's are read."""

    def numbered(variables: Variables) -> list[Variable]:
        return [
            Variable(name, {"sets": ()}, list(sets.tokens), 0, [])
            for name, sets in variables.sets.items()
        ]

    start, end = line.tokens[0].start, line.tokens[-1].end
    typed = " ".join(plain(line.text[start:end]).rstrip(";").split())
    if "(" not in typed and ":" not in typed and typed.count(",") > 1:
        typed = typed.replace(",", " ")
    log = Log()
    try:
        rules = read_rules({1: typed}, numbered(names.inputs), numbered(names.outputs), False, log)
        log.stop_if_refused()
    except InputError as error:
        raise TextError(error.problems[0].message, start, end) from None
    if not rules:
        raise TextError(log.notes[-1].message, start, end)
    return rules[1]


def cell_term(cell: Cursor, sets: Names, inputs: Names | None = None) -> Any:
    """``read_term`` for a whole cell. An empty one says nothing."""
    if not cell.tokens or (cell.keys == ("-", "-") and not sets.whole(cell)):
        return None
    cell = _content(cell, sets)
    term = read_term(cell, sets, {END}, inputs)
    _expect_end(cell)
    return term


def cell_shares(cell: Cursor, classes: Names) -> dict[str, Any]:
    """``read_shares`` for a whole cell, which may be in braces. An empty one says nothing."""
    if cell.keys in ((), ("-",), ("-", "-")):
        return {}
    cell = _content(cell, classes)
    brace = cell.take({"{"})
    shares = read_shares(cell, classes, frozenset({END, "}"}))
    if brace:
        cell.take({"}"})
    _expect_end(cell)
    return shares


def _content(cell: Cursor, names: Names) -> Cursor:
    """The cell from its start, without the quotes that CSV puts round an interval."""
    cell.at, first = 0, cell.tokens[0]
    if len(cell.tokens) > 1 or first.kind != "quoted" or names.whole(cell):
        return cell
    inner, shift = tokens_of(cell.text[first.start + 1 : first.end - 1]), first.start + 1
    moved = [each._replace(start=each.start + shift, end=each.end + shift) for each in inner]
    return Cursor(cell.text, moved, first.start, first.end)


def _expect_end(cell: Cursor) -> None:
    if cell.peek().key != END:
        raise cell.error("The cell should end before this.")


def usual_columns(names: Vocabulary) -> list[Column]:
    given = [("class", names.target)] if names.target else [("then", n) for n in names.outputs.sets]
    return [*(("if", name) for name in names.inputs.sets), *given]


def headed_columns(row: Row, names: Vocabulary) -> list[Column] | None:
    """The columns that ``row`` names, if it is a heading of variables."""
    columns: list[Column] = []
    for cell in row.cells:
        sides = (("if", names.inputs), ("class", names.targets), ("then", names.outputs))
        meanings = [(part, variables.whole(cell)) for part, variables in sides]
        meanings += [(word, word) for word in _OTHER_COLUMNS if cell.keys == (word,)]
        unused = [(part, name) for part, name in meanings if name and (part, name) not in columns]
        if not unused:
            return None
        columns.append(unused[0])
    parts = {part for part, _ in columns}
    return columns if "if" in parts and parts & {"then", "class"} else None


def read_list(rows: list[Row], columns: list[Column], found: Found) -> None:
    for row in rows:
        with found.noting_errors():
            cells = row.fitted(len(columns))
            if len(cells) != len(columns):
                has = counted(len(cells), "cell")
                message = f"This row has {has}, and the table {len(columns)} columns."
                raise row.line.error(message, 0)
            rule: dict[str, Any] = {"if": {}, "then": {}}
            errors = len(found.errors)
            for column, cell in zip(columns, cells, strict=True):
                with found.noting_errors():
                    _fill(rule, column, cell, found.names)
            if len(found.errors) == errors:
                found.add(rule, row.line)


def _fill(rule: dict[str, Any], column: Column, cell: Cursor, names: Vocabulary) -> None:
    part, name = column
    if part in ("if", "then"):
        variables, inputs = (names.inputs, None) if part == "if" else (names.outputs, names.inputs)
        if (term := cell_term(cell, variables.sets[name], inputs)) is not None:
            rule[part][name] = term
    elif part == "class":
        rule["then"] |= cell_shares(cell, names.outputs)
    elif part == "weight" and cell.tokens:
        cell.take({"("})
        if (weight := read_weight(cell)) != 1:
            rule["weight"] = weight
        cell.take({")"})
        if cell.peek().key != END:
            raise cell.error("A weight is one number.")
    elif part == "connective" and cell.tokens:
        if cell.take(AND | OR) in OR:
            rule["connective"] = "or"
        if cell.peek().key != END:
            raise cell.error('The connective is "and" or "or".')
