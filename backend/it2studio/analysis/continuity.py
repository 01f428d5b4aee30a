"""Gaps and jumps, found from which rules fire in each cell of the input space.

A gap is a cell where no rule fires. The output can jump only at a corner of a set, and only if
a vertical edge stands there or the firings that steady the output all end there. Whether it does,
and by how much, the engine tells from the values just beside that corner.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.analysis.allowance import Allowance, ExhaustedError
from it2studio.analysis.firing_boxes import firing_boxes
from it2studio.analysis.supports import Axis, Flags, axis_of, category_axis, flags_in_axes
from it2studio.design.methods import Jumps, method_named
from it2studio.engine import System
from it2studio.engine.cost import seconds_per_point
from it2studio.engine.layout import LOWER, UPPER, Array

# Past these, some corners are left unchecked, or some gaps unlisted.
MOST_EVALUATION = 40_000_000
MOST_BOXES = 40

# What each costs, for the allowance. A flag's price also keeps them all within a request's memory.
FLAG_SECONDS = 2e-8
BOX_SECONDS = 1e-5
CELL_SECONDS = 1e-8
CORNER_SECONDS = 1e-3
PROBE_SECONDS = 2e-7

# How far beside a corner its limit is taken, and the least jump that counts, as shares of ranges.
BESIDE = 1e-13
LEAST_JUMP = 1e-7
PROBES_PER_CELL = 5

Box = dict[int, tuple[float, float]]
"""The intervals of those inputs that are not free over their whole range."""


@dataclass(frozen=True)
class Jump:
    input: int
    at: float
    size: float
    where: list[Box]
    vertical_edge: bool


@dataclass
class Continuity:
    """Of one output."""

    gaps: list[Box] = field(default_factory=list)
    jumps: list[Jump] = field(default_factory=list)
    unchecked: set[str] = field(default_factory=set)
    """Any of "combinations", "corners", "more gaps", "steps" and "time"."""


def axes_of(system: System, allowance: Allowance | None = None) -> list[Axis]:
    """Each input cut at its sets' corners. Raises ``ExhaustedError`` if they are too many."""
    packed, inputs = system.packed, system.design.inputs
    flags = flags_in_axes(packed, sum(len(each.categories or ()) for each in inputs))
    (allowance or Allowance()).take(flags * FLAG_SECONDS)
    return [
        category_axis(packed, number, len(each.categories))
        if each.categories
        else axis_of(packed, number, *each.range)
        for number, each in enumerate(inputs)
    ]


def continuity_of(
    system: System, axes: list[Axis], output: int, allowance: Allowance | None = None
) -> Continuity:
    found, allowance = Continuity(), allowance or Allowance()
    try:
        if (boxes := firing_boxes(system, axes, output, allowance)) is not None:
            _examine(system, axes, output, boxes, found, allowance)
            return found
        found.unchecked.add("combinations")
        for kept in (number for number, axis in enumerate(axes) if len(axis.spans) > 1):
            alone = [axis if number == kept else axis.merged() for number, axis in enumerate(axes)]
            boxes = firing_boxes(system, alone, output, allowance) or []
            _examine(system, alone, output, boxes, found, allowance)
    except ExhaustedError:
        found.unchecked.add("time")
    return found


def _examine(
    system: System,
    axes: list[Axis],
    output: int,
    boxes: list[tuple[int, list[Any]]],
    found: Continuity,
    allowance: Allowance,
) -> None:
    # Inputs with a single cell are left out of the arrays, whose dimensions NumPy limits.
    cut = [number for number, axis in enumerate(axes) if len(axis.spans) > 1] or [0]
    counts = np.zeros((2, *(len(axes[number].spans) for number in cut)), dtype=np.int32)
    painted = sum(math.prod(map(len, cells)) for _, cells in boxes)
    allowance.take(len(boxes) * BOX_SECONDS + (painted + counts.size * len(cut)) * CELL_SECONDS)
    for bound, cells in boxes:
        if all(map(len, cells)):
            counts[bound][np.ix_(*(cells[number] for number in cut))] += 1
    gaps, more = _boxes(counts[UPPER] == 0, axes, cut)
    found.gaps += gaps
    found.unchecked |= {"more gaps"} if more else set()
    if method_named(system.design.inference.method).picks_sample:
        found.unchecked.add("steps")
        return
    budget = MOST_EVALUATION // (3 * PROBES_PER_CELL * (len(system.design.rules) + 50))
    cost = cache(partial(seconds_per_point, system))
    for variable, corner, suspects in _suspects(system, axes, cut, counts):
        if (budget := budget - suspects.sum()) < 0:
            found.unchecked.add("corners")
            return
        probes = 3 * PROBES_PER_CELL * int(suspects.sum())
        allowance.take(CORNER_SECONDS + probes * (cost() + PROBE_SECONDS))
        others = [number for number in cut if number != variable]
        sizes = _jump_sizes(system, axes, output, variable, corner, others, suspects)
        low, high = system.design.outputs[output].range
        if (jumps := sizes > LEAST_JUMP * (high - low)).any():
            at, is_edge = float(axes[variable].spans[corner, 0]), bool(axes[variable].edges[corner])
            where = _boxes(jumps, axes, others)[0]
            found.jumps.append(Jump(variable, at, float(sizes.max()), where, is_edge))


def _suspects(
    system: System, axes: list[Axis], cut: list[int], counts: NDArray[np.int32]
) -> Iterator[tuple[int, int, Flags]]:
    """For each corner of each input, the cells of the other inputs where it could be a jump."""
    jumps = method_named(system.design.inference.method).jumps
    for dimension, variable in enumerate(cut):
        if system.design.inputs[variable].categories:
            continue
        lower, upper = (np.moveaxis(counts[bound], dimension, 0) for bound in (LOWER, UPPER))
        for corner in range(0, len(upper) if len(upper) > 1 else 0, 2):
            near = slice(max(corner - 1, 0), corner + 2)
            suspects = (upper[near] > 0).sum(axis=0) > 1
            if not axes[variable].edges[corner]:
                changes = (upper[near] != upper[corner]).any(axis=0)
                if jumps is Jumps.AS_LOWER_FIRING_ENDS:
                    changes |= (lower[near] > 0).any(axis=0)
                steady = upper[corner] if jumps is Jumps.WITHOUT_FIRING else lower[corner]
                suspects &= changes & (steady == 0) & (jumps is not Jumps.NOWHERE)
            if suspects.any():
                yield variable, corner, np.asarray(suspects)


def _jump_sizes(
    system: System,
    axes: list[Axis],
    output: int,
    variable: int,
    corner: int,
    others: list[int],
    suspects: Flags,
) -> Array:
    """How far apart the output's values just below, at and just above the corner are, per cell."""
    cells = np.argwhere(suspects)
    spans = np.array([np.tile(axis.spans[0], (len(cells), 1)) for axis in axes])
    for dimension, number in enumerate(others):
        spans[number] = axes[number].spans[cells[:, dimension]]
    # A jump between lines can vanish at one place, so each cell is probed at several.
    draws = np.random.default_rng(0).uniform(0.02, 0.2, (2, len(axes)))
    draws[1, ::2] = 1 - draws[1, ::2]
    shares = np.vstack([np.full(len(axes), 0.5), draws, 1 - draws])
    probes = spans[:, :, 0].T + shares[:, None, :] * (spans[:, :, 1] - spans[:, :, 0]).T

    (low, high), at = system.design.inputs[variable].range, axes[variable].spans[corner, 0]
    step = max(BESIDE * (high - low), 2 * np.spacing(abs(at)))
    points = np.repeat(probes[None], 3, axis=0)
    points[..., variable] = np.clip([at - step, at, at + step], low, high)[:, None, None]
    result = system.infer(points.reshape(-1, len(axes)))
    values = np.where(result.no_rule_fired, np.nan, result.outputs)[:, output].reshape(
        points.shape[:3]
    )
    sizes = np.zeros(suspects.shape)
    sizes[suspects] = np.nan_to_num(np.fmax.reduce(values) - np.fmin.reduce(values)).max(axis=0)
    return sizes


def _boxes(marked: Flags, axes: list[Axis], inputs: list[int]) -> tuple[list[Box], bool]:
    """Boxes that cover the marked cells, and whether some were left over."""
    marked, left = np.asarray(marked), np.array(marked)
    boxes: list[Box] = []
    # Slabs across the whole space come first, so that they are not reported in pieces.
    seeds = [
        tuple(
            slice(cell, cell + 1) if d == dimension else slice(0, n)
            for d, n in enumerate(marked.shape)
        )
        for dimension in range(marked.ndim)
        for cell in np.flatnonzero(
            np.moveaxis(marked, dimension, 0).reshape(marked.shape[dimension], -1).all(axis=1)
        )
    ]
    while left.any() and len(boxes) < MOST_BOXES:
        first = tuple(slice(cell, cell + 1) for cell in np.unravel_index(left.argmax(), left.shape))
        box = _grown(marked, next((seed for seed in seeds if left[seed].any()), first))
        left[box] = False
        boxes.append(
            {
                number: (
                    float(axes[number].spans[part.start, 0]),
                    float(axes[number].spans[part.stop - 1, 1]),
                )
                for number, part, size in zip(inputs, box, marked.shape, strict=True)
                if part.stop - part.start < size
            }
        )
    return boxes, bool(left.any())


def _grown(marked: Flags, seed: tuple[slice, ...]) -> tuple[slice, ...]:
    """The box stretched along each dimension in turn, for as long as all its cells are marked."""
    box = list(seed)
    for dimension, size in enumerate(marked.shape):
        across = marked[(*box[:dimension], slice(None), *box[dimension + 1 :])]
        walls = np.flatnonzero(~np.moveaxis(across, dimension, 0).reshape(size, -1).all(axis=1))
        start = box[dimension].start
        box[dimension] = slice(
            walls[walls < start].max(initial=-1) + 1, walls[walls > start].min(initial=size)
        )
    return tuple(box)
