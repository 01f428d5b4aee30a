"""How a design divides its input space: what type-2 adds to type-1."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio import budget
from it2studio.analysis.supports import positive_at
from it2studio.design import Design
from it2studio.design.formulas import parsed
from it2studio.design.rules import formulas_of
from it2studio.engine import System, layout
from it2studio.engine.cost import NANOSECOND, seconds_per_point
from it2studio.engine.grids import Grid
from it2studio.engine.layout import Array, Integers, Packed
from it2studio.engine.points import with_stand_ins

# Rows times rules that are held in memory at once.
CHUNK = 1_000_000
# An interval narrower than this share of the output's range is a single number.
NO_WIDTH = 1e-12
NUDGE = 1e-9


def seconds_per_mapped_point(design: Design) -> float:
    """What ``maps_of`` costs: an evaluation, and a look at each term of each rule."""
    sets = sum(len(variable.sets) for variable in design.inputs)
    regions = seconds_for_regions(len(design.rules), len(design.inputs), sets)
    return seconds_per_point(_under_center_of_sets(design)) + regions


def seconds_for_regions(rules: int, inputs: int, sets: int = 0) -> float:
    """The part of a mapped point's cost that follows from counts alone."""
    return (1500 + rules * (12 + 6 * inputs) + 40 * sets) * NANOSECOND


def _under_center_of_sets(design: Design) -> System:
    inference = design.inference.model_copy(update={"method": "center_of_sets"})
    return System(design.model_copy(update={"inference": inference}))


def maps_of(design: Design, grid: Grid, output: int) -> dict[str, Any]:
    """The interval's width and the two partitions, under centre-of-sets whatever the method."""
    system = _under_center_of_sets(design)
    # Round numbers lie on the sets' corners, and each such line would count as a region.
    low, high = np.array([variable.range for variable in design.inputs]).T
    points = with_stand_ins(grid.points, design.inputs)
    points = points + NUDGE * (low + (high - low) / np.pi - points)
    result = system.infer(points)
    left, right = result.left[:, output], result.right[:, output]
    packed = system.packed
    rules = packed.order[output, 0, : packed.plans[output, layout.COUNT]]
    rules = rules[packed.weights[rules] > 0]
    low, high = design.outputs[output].range
    tolerance = NO_WIDTH * (high - low)

    size = CHUNK // (len(rules) + 2 * len(packed.sets) + 1) + 1
    parts = [slice(start, start + size) for start in range(0, len(left), size)]
    patterns, switches = [], []
    for part in budget.paced(parts):
        fires = _fires(packed, rules, points[part])
        patterns.append(_fingerprints(fires))
        switches.append(
            _switch_points(
                system,
                rules,
                output,
                points[part],
                fires[1],
                left[part],
                right[part],
                tolerance,
            )
        )
    switched = np.vstack(switches)
    # With no interval there is nothing to switch: one formula holds wherever a rule fires.
    switched[right - left <= tolerance] = 0
    silent = (result.no_rule_fired | result.undefined)[:, output]
    return {
        "width": grid.shaped(np.where(right - left <= tolerance, 0, right - left)),
        "rule_regions": _regions(grid, np.vstack(patterns), silent),
        "switch_regions": _regions(grid, switched, silent),
    }


def _fires(packed: Packed, rules: Integers, points: Array) -> NDArray[np.bool_]:
    """[bound, rule, point]: whether the firing is above zero, even where it underflows."""
    points = points.clip(packed.inputs[:, layout.LOW], packed.inputs[:, layout.HIGH])
    is_or = packed.rules[rules, -1].astype(bool)[:, None, None]
    fires = np.repeat(np.repeat(~is_or, 2, axis=1), len(points), axis=2)
    for variable, column in enumerate(points.T):
        places, spread = np.unique(column, return_inverse=True)
        term = positive_at(packed, variable, places)[packed.rules[rules, variable]][:, :, spread]
        fires = np.where(is_or, fires | term, fires & term)
    return fires.transpose(1, 0, 2)


def _fingerprints(fires: NDArray[np.bool_]) -> Integers:
    """For each point: how many rules fire, how many with a lower firing, and a hash of which."""
    keys = np.random.default_rng(0).integers(0, 2**45, fires.shape[:2])
    hashes = sum(keys[bound] @ fires[bound] for bound in (0, 1))
    return np.column_stack([fires[1].sum(axis=0), fires[0].sum(axis=0), hashes])


def _switch_points(
    system: System,
    rules: Integers,
    output: int,
    points: Array,
    fires: NDArray[np.bool_],
    left: Array,
    right: Array,
    tolerance: float,
) -> Integers:
    """For each point: how many rules take their upper firing in the left and the right end."""
    packed, design = system.packed, system.design
    points = points.clip(packed.inputs[:, layout.LOW], packed.inputs[:, layout.HIGH])
    lines = packed.consequents[output, rules]
    ends = lines[:, :, :1] + (lines[:, :, 1:] @ points.T if lines[:, :, 1:].any() else 0)
    if packed.plans[output, layout.LINES] == layout.FORMULAS:
        names = tuple(each.name for each in design.inputs)
        values, ends = dict(zip(names, points.T, strict=True)), ends + np.zeros(len(points))
        for row, rule in enumerate(rules.tolist()):
            if texts := formulas_of(design.rules[rule].consequents[design.outputs[output].name]):
                ends[row] = [parsed(text, names).evaluate(values) for text in texts]
    raised = [ends.min(axis=1) <= left + tolerance, ends.max(axis=1) >= right - tolerance]
    return np.column_stack([(each & fires).sum(axis=0) for each in raised])


def _regions(grid: Grid, marks: Integers, silent: NDArray[np.bool_]) -> dict[str, Any]:
    """A region's number at each point (NaN in a gap), and the two counts that describe each."""
    distinct, numbers = np.unique(marks[~silent], axis=0, return_inverse=True)
    regions = np.full(len(marks), np.nan)
    regions[~silent] = numbers
    return {"regions": grid.shaped(regions), "counts": distinct[:, :2].tolist()}
