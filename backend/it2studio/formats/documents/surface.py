"""A design's outputs over one or two of its inputs, with the others held."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from it2studio import budget
from it2studio.design import Design, Input
from it2studio.engine import System
from it2studio.engine.classes import decide
from it2studio.engine.grids import grid_over
from it2studio.engine.points import typical_point
from it2studio.errors import InputError
from it2studio.formats.limits import BYTES_PER_CELL, SECONDS_PER_CELL
from it2studio.formats.tables import write_csv
from it2studio.formats.text import quoted

_FEWER_STEPS = "Ask for fewer steps, or use the command line, which has no such limit."


@dataclass(frozen=True, eq=False)
class Surface:
    """Each array has a dimension for each of ``axes``, and a last one for the variables."""

    design: Design
    axes: Sequence[Input]
    held: Mapping[str, float]
    points: NDArray[np.float64]
    outputs: NDArray[np.float64]
    left: NDArray[np.float64]
    right: NDArray[np.float64]

    def along(self, axis: int) -> NDArray[np.float64]:
        return self.points[..., self.design.inputs.index(self.axes[axis])]

    def has_interval(self, output: int) -> bool:
        return bool((self.right[..., output] > self.left[..., output]).any())


def check_names(design: Design, axes: Sequence[str], held: Mapping[str, float]) -> None:
    known = {variable.name for variable in design.inputs}
    for place, names in (("axes", axes), ("held", held)):
        if unknown := [name for name in names if name not in known]:
            raise InputError.at(place, f"The design has no input {quoted(unknown[0])}.")


def sample_surface(
    design: Design, axes: Sequence[str], held: Mapping[str, float], steps: int
) -> Surface:
    """By default the axes are the first two inputs, and the others are at ``typical_point``."""
    inputs = {variable.name: variable for variable in design.inputs}
    check_names(design, axes, held)
    chosen = list(dict.fromkeys(axes)) or list(inputs)[:2]
    fixed = {
        name: held.get(name, typical)
        for name, typical in zip(inputs, typical_point(design), strict=True)
        if name not in chosen
    }
    point, places = [fixed.get(name, 0) for name in inputs], map(list(inputs).index, chosen)
    # A grid's first axis changes fastest; here the last one does, as in a table.
    grid = grid_over(design, point, list(places)[::-1], steps)
    result = System(design).infer(grid.points)
    shape = (*map(len, reversed(grid.steps)), -1)
    points = grid.points.reshape(shape)
    found = (values.reshape(shape) for values in (result.outputs, result.left, result.right))
    return Surface(design, [inputs[name] for name in chosen], fixed, points, *found)


def surface_csv(surface: Surface) -> str:
    """One row a point: every input, every output, the type-reduced intervals, and any label."""
    design = surface.design
    names = [each.name for side in (design.inputs, design.outputs) for each in side]
    parts = [surface.points, surface.outputs]
    for index, output in enumerate(design.outputs):
        if surface.has_interval(index):
            names += [f"{output.name} left", f"{output.name} right"]
            parts += [surface.left[..., [index]], surface.right[..., [index]]]
    cells = math.prod(surface.points.shape[:-1]) * len(names)
    budget.hold(cells * BYTES_PER_CELL, _FEWER_STEPS)
    budget.spend(cells * SECONDS_PER_CELL, _FEWER_STEPS)
    rows = np.concatenate(parts, axis=-1).reshape(-1, len(names))
    lines = (_with_names(row.tolist(), design) for row in rows)
    if design.classifier:
        names.append(design.classifier.target)
        labels = [*(each.name for each in design.outputs), ""]  # NO_CLASS picks the last.
        winners = decide(surface.outputs, surface.left, surface.right).winners.ravel()
        lines = ([*line, labels[winner]] for line, winner in zip(lines, winners, strict=True))
    return write_csv(chain([names], lines))


def _with_names(row: list[float], design: Design) -> list[float | str]:
    inputs = [each.value_at(number) for each, number in zip(design.inputs, row, strict=False)]
    return [*inputs, *row[len(inputs) :]]
