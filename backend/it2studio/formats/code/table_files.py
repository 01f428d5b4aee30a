"""A lookup table as C, as IEC 61131-3 structured text, and as a script for Simulink."""

from typing import Any

import numpy as np

from it2studio.formats.code.c_text import render
from it2studio.formats.code.lookup_table import HIGHEST, LOWEST, STEPS, LookupTable
from it2studio.formats.code.table_error import TableError

_CHECKS = 12
_IN_A_LINE = 12


def table_source(table: LookupTable, error: TableError, header: str | None = None) -> str:
    """The code, which includes the file ``header`` if that is given."""
    codes = np.random.default_rng(0).integers(LOWEST, HIGHEST, (_CHECKS, len(table.design.inputs)))
    codes[:2] = [[LOWEST], [HIGHEST]]
    checks = zip(codes.tolist(), table.lookup(codes).tolist(), strict=True)
    return _render("lookup.c.jinja", table, error, header=header, checks=list(checks))


def table_header(table: LookupTable, error: TableError) -> str:
    return _render("header.h.jinja", table, error)


def structured_text(table: LookupTable, error: TableError) -> str:
    return _render("lookup.st.jinja", table, error)


def simulink_script(table: LookupTable, error: TableError) -> str:
    """MATLAB stores an array with its first index fastest."""
    values = [_wrapped(each.ravel().tolist(), " ", " ...\n") for each in table.nodes.T]
    return _render("lookup.m.jinja", table, error, values=values, steps=STEPS)


def _render(template: str, table: LookupTable, error: TableError, **facts: Any) -> str:
    design, size = table.design, table.size
    counts = [size] * len(design.inputs) + [len(design.outputs)]
    rows = table.nodes.reshape(-1, size * len(design.outputs)).tolist()
    return render(
        template,
        design,
        size=size,
        count=table.nodes.size,
        strides=[int(np.prod(counts[axis + 1 :])) for axis in range(len(design.inputs))],
        nodes=",\n".join(_wrapped(row, ", ", "\n") for row in rows),
        errors=[f"{100 * each:g}%" for each in error.largest],
        declarations="lookup.h.jinja",
        **facts,
    )


def _wrapped(numbers: list[int], between: str, line_end: str) -> str:
    lines = (numbers[start : start + _IN_A_LINE] for start in range(0, len(numbers), _IN_A_LINE))
    return (between.rstrip() + line_end).join(
        f"    {between.join(map(str, each))}" for each in lines
    )
