"""A design as a table of 16-bit integers, read by interpolation in integers alone.

A code from -32768 to 32767 spans a variable's range. The table's nodes are evenly spaced over the
inputs' ranges, ends included.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from it2studio import budget
from it2studio.design import Design
from it2studio.engine import System
from it2studio.engine.layout import Array, Integers
from it2studio.errors import InputError

LOWEST, HIGHEST = -32768, 32767
STEPS = HIGHEST - LOWEST
MOST_INPUTS = 3
MOST_POINTS = 4097
MOST_VALUES = 1_000_000
_BITS = 16


@dataclass(frozen=True, eq=False)
class LookupTable:
    design: Design
    nodes: NDArray[np.int16]
    """[a node of each input..., output]."""
    filled: int
    """How many values stand where no rule fires, and are those of the nearest node that has one."""
    clipped: int
    """How many lay beyond their output's range, and were moved to its end."""

    @property
    def size(self) -> int:
        return len(self.nodes)

    def lookup(self, codes: Integers) -> Integers:
        """Exactly what the exported code gives for each row of input codes."""
        return interpolated(codes, self.size, lambda corners: self.nodes[tuple(corners.T)])


def largest_size(design: Design) -> int:
    """The most points along each input. Raises ``InputError`` if the design can have no table."""
    if len(design.inputs) > MOST_INPUTS:
        message = f"A table has one to three inputs, and this design has {len(design.inputs)}."
        raise InputError.at("table", f"{message} Export the exact code instead.")
    for variable in design.inputs:
        if variable.categories:
            message = f"{variable.name} has categories, between which a table cannot interpolate."
            raise InputError.at("table", f"{message} Export the exact code instead.")
    fitting = (MOST_VALUES / len(design.outputs)) ** (1 / len(design.inputs))
    return min(int(fitting + 1e-9), MOST_POINTS)


def build_table(system: System, size: int) -> LookupTable:
    design, most = system.design, largest_size(system.design)
    if not 2 <= size <= most:
        raise InputError.at("table", f"Give from 2 to {most:,} points along each input.")
    shape = (size,) * len(design.inputs)
    codes = node_codes(system, np.indices(shape).reshape(len(shape), -1).T, size)
    codes = codes.reshape(*shape, -1)
    missing = np.isnan(codes)
    for output, variable in enumerate(design.outputs):
        if missing[..., output].all():
            message = f"No rule gives {variable.name} a value at any point of the table."
            raise InputError.at("table", message)
        if missing[..., output].any():
            codes[..., output] = _filled(codes[..., output])
    clipped = int(((codes < LOWEST) | (codes > HIGHEST)).sum())
    nodes = codes.clip(LOWEST, HIGHEST).astype(np.int16)
    return LookupTable(design, nodes, int(missing.sum()), clipped)


def node_codes(system: System, nodes: Integers, size: int) -> Array:
    """The outputs at these nodes as whole codes: not yet clipped, and NaN where there is none."""
    return np.rint(exact_codes(system, nodes / (size - 1) * STEPS + LOWEST))


def exact_codes(system: System, codes: NDArray[np.number]) -> Array:
    """The design's outputs, on the scale of codes, at the inputs that ``codes`` stand for."""
    low, high = np.transpose([each.range for each in system.outline.outputs])
    outputs = system.evaluate(inputs_at(system.outline, codes))
    return np.asarray((outputs - low) / (high - low) * STEPS + LOWEST)


def inputs_at(design: Design, codes: NDArray[np.number]) -> Array:
    low, high = np.transpose([each.range for each in design.inputs])
    return np.asarray((low + (codes - float(LOWEST)) / STEPS * (high - low)).clip(low, high))


def interpolated(
    codes: Integers, size: int, nodes_at: Callable[[Integers], NDArray[np.number]]
) -> Integers:
    """The arithmetic of c/lookup.c.jinja. ``nodes_at`` gives the outputs at rows of nodes."""
    scaled = (np.asarray(codes, np.int64) - LOWEST) * (size - 1)
    cells, shares = np.divmod(scaled + (scaled >> _BITS), 2**_BITS)

    def along(axis: int, corner: Integers) -> Integers:
        if axis == cells.shape[1]:
            return nodes_at(corner).astype(np.int64)
        step = np.arange(cells.shape[1]) == axis
        start, end = along(axis + 1, corner), along(axis + 1, corner + step)
        moved = (abs(end - start) * shares[:, axis, None] + 2 ** (_BITS - 1)) >> _BITS
        return np.asarray(start + np.sign(end - start) * moved)

    return along(0, cells)


def _filled(values: Array) -> Array:
    from scipy.ndimage import distance_transform_edt

    budget.spend(values.size * 5e-7)
    nearest = distance_transform_edt(np.isnan(values), return_distances=False, return_indices=True)
    return np.asarray(values[tuple(nearest)])
