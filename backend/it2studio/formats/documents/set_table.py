"""The sets' parameters as a LaTeX table."""

import math
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from it2studio.design import Design
from it2studio.design.shapes import GAUSSIAN, SHAPES
from it2studio.formats.documents import latex
from it2studio.formats.documents.rule_table import ALL_DIGITS, PRINTED_DIGITS, describe
from it2studio.formats.report import Loss

Json = dict[str, Any]
# A function's shape, its parameters in pieces between which a line may break, and its height.
Function = tuple[str, list[str], str]

_HEADINGS = ("Set", "Function", "Shape", "Parameters", "Height")
_PARAMETER_LETTERS = 36


def sets_latex(design: Design) -> tuple[str, tuple[Loss, ...]]:
    """Under each variable, a row for each upper and lower function, or one where they are equal."""
    groups = _groups(design, PRINTED_DIGITS)
    body: list[str] = []
    for heading, rows in groups:
        body += [r"\addlinespace"] * bool(body)
        spanning = rf"\multicolumn{{{len(_HEADINGS)}}}{{l}}{{\emph{{{latex.cell(heading)}}}}}"
        body += [latex.row([spanning]), *(latex.row(list(map(latex.cell, row))) for row in rows)]
    names = latex.row(_HEADINGS)
    table = latex.table(f"Fuzzy sets of {design.name}.", "llllr", [names], body, names)
    return table, latex.losses(table, groups != _groups(design, ALL_DIGITS), PRINTED_DIGITS)


def _groups(design: Design, digits: int) -> list[tuple[str, list[tuple[str, ...]]]]:
    document, groups = design.to_dict(), []
    for side, noun in (("inputs", "Input"), ("outputs", "Output")):
        for variable in document[side]:
            low, high = variable["range"]
            # From 1000 to 1001, the first digits tell no set from another.
            leading = int(math.log10(max(abs(low), abs(high), high - low) / (high - low)))
            needed = min(digits + leading, ALL_DIGITS)
            span = f"{describe([low, high], needed)} {variable.get('unit', '')}".strip()
            heading = f"{noun} {variable['name']}{'' if 'categories' in variable else f', {span}'}"
            if rows := [row for each in variable.get("sets", ()) for row in _rows(each, needed)]:
                groups.append((heading, rows))
    return groups


def _rows(fuzzy_set: Json, digits: int) -> Iterator[tuple[str, ...]]:
    upper, lower = (_function(fuzzy_set, bound, digits) for bound in ("upper", "lower"))
    functions = {"both": upper} if upper == lower else {"upper": upper, "lower": lower}
    names = [fuzzy_set["name"]]
    for bound, (shape, pieces, height) in functions.items():
        yield from zip_longest(names, [bound], [shape], _lines(pieces), [height], fillvalue="")
        names = []


def _function(fuzzy_set: Json, bound: str, digits: int) -> Function:
    kind, height = fuzzy_set["shape"], describe(fuzzy_set.get(f"{bound}_height", 1), digits)
    if kind == "categories":
        return "Categories", fuzzy_set["members"], height
    if kind == "gaussian":
        sigma = fuzzy_set["sigma"]
        width = sigma[bound == "upper"] if isinstance(sigma, list) else sigma
        curve = {"shape": GAUSSIAN.name, "mean": fuzzy_set["mean"], "sigma": width}
    else:
        written = fuzzy_set[bound if bound in fuzzy_set else "upper"]
        curve = written if kind == "curves" else {"shape": kind, "points": written}
    pieces = []
    for field, value in curve.items():
        if field == "points":
            pieces += [describe(each, digits).replace("[", "(").replace("]", ")") for each in value]
        elif field != "shape":
            name = field.replace("_", " ").replace("center", "centre")
            pieces.append(f"{name} {describe(value, digits)}")
    return SHAPES[curve["shape"]].title, pieces, height


def _lines(pieces: list[str]) -> list[str]:
    lines = pieces[:1]
    for piece in pieces[1:]:
        if len(joined := f"{lines[-1]}, {piece}") <= _PARAMETER_LETTERS:
            lines[-1] = joined
        else:
            lines[-1:] = [f"{lines[-1]},", piece]
    return lines
