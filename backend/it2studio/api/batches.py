"""Many rows of inputs, as an array. They are read in pieces, up to the first faulty one."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from pydantic import TypeAdapter, ValidationError

from it2studio import budget
from it2studio.api.design_requests import NamesAndNulls, Number, check_row
from it2studio.design import Design
from it2studio.engine.layout import Array
from it2studio.errors import InputError, Problem
from it2studio.large_json import Outline

MOST_POINTS = 1_000_000

_ROWS = TypeAdapter(list[list[Number]])


def points_in(rows: Any, design: Design) -> Array:
    """The field ``inputs`` as [row, input]. Raises ``InputError`` at the first faults."""
    if not isinstance(rows, list | Outline):
        raise InputError.at("inputs", "Give a list of rows, each a list of numbers.")
    if len(rows) > MOST_POINTS:
        raise InputError.at("inputs", f"Give at most {MOST_POINTS:,} rows, not {len(rows):,}.")
    # Each input has a number, its flags and perhaps a stand-in, and each output four numbers.
    per_input = 12 + 8 * any(each.takes_more_than_numbers for each in design.inputs)
    per_output = 40 * (2 if design.classifier else 1)  # Deciding takes as many again.
    row_bytes = per_input * len(design.inputs) + per_output * len(design.outputs)
    budget.hold(len(rows) * row_bytes, budget.SEND_FEWER)
    points, first = np.empty((len(rows), len(design.inputs))), 0
    pieces: Iterable[list[Any]] = rows.pieces() if isinstance(rows, Outline) else [rows]
    for piece in filter(None, pieces):
        budget.spend()
        points[first : first + len(piece)] = _checked(piece, first, design)
        first += len(piece)
    return points


def _checked(piece: list[Any], first: int, design: Design) -> Array:
    if set(map(type, piece)) != {list} or set(map(len, piece)) != {len(design.inputs)}:
        for number, row in enumerate(piece, start=first):
            if not isinstance(row, list | Outline):
                raise InputError.at(f"inputs[{number}]", "Give a list, in square brackets.")
            check_row(design, row, f"inputs[{number}]")
    others, nulls = NamesAndNulls(design), []
    if others.columns:
        piece = list(map(list, piece))
        nulls = [(n, column) for n, row in enumerate(piece) for column in others.replace_in(row)]
    try:
        points = np.array(_ROWS.validate_python(piece))
    except ValidationError as error:
        raise InputError(
            Problem(f"inputs[{first + int(row)}]" + "".join(f"[{n}]" for n in place), fault["msg"])
            for fault in error.errors(include_url=False)
            for row, *place in [fault["loc"]]
        ) from None
    if nulls:
        points[tuple(np.transpose(nulls))] = np.nan
    return points
