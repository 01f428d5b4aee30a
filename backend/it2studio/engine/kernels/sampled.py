"""The methods that join the fired output sets on sample points."""

# An element of an array has no static type.
# mypy: warn-return-any=False

import math

from it2studio.engine import layout
from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.arithmetic import combine
from it2studio.engine.kernels.lanes import WIDTH, Lanes, any_lane, load, repeat, store, where
from it2studio.engine.kernels.reduce_lanes import Answer, interval
from it2studio.engine.kernels.workspace import Workspace
from it2studio.engine.layout import COUNT, LEFT, Array, Packed

# Grades this close count as equal, so that rounding does not decide a tie.
_TIE = 1 - 1e-12


@inner
def choose_sample(method: int, points: Array, grades: Array, count: int) -> float:
    """The bisector, or the mean, smallest or largest of the maxima. NaN if all grades are 0."""
    total = highest = 0.0
    for number in range(count):
        total, highest = total + grades[number], max(highest, grades[number])
    if total == 0:
        return math.nan
    running = places = maxima = last = 0.0
    for number in range(count):
        place = points[number]
        running += grades[number]
        if method == layout.BISECTOR:
            if running >= 0.5 * total * _TIE:
                return place
        elif grades[number] >= highest * _TIE:
            if method == layout.SMALLEST_OF_MAXIMUM:
                return place
            places, maxima, last = places + place, maxima + 1, place
    return last if method == layout.LARGEST_OF_MAXIMUM else places / maxima


@inlined
def _raise_if_it_helps(
    moment: Lanes, total: Lanes, value: float, weights: Array, row: int
) -> tuple[Lanes, Lanes]:
    """One step of EIASC towards the least average, as a choice of value instead of a branch."""
    extra = where(total * value <= moment, load(weights, 2 * row + 1) - load(weights, 2 * row), 0.0)
    return moment + extra * value, total + extra


@inlined
def _join_fired_sets(packed: Packed, work: Workspace, output: int) -> None:
    """Fill ``work.pairs`` with the aggregated footprint: two rows of lanes per sample."""
    implication, aggregation = (
        packed.settings[layout.IMPLICATION],
        packed.settings[layout.AGGREGATION],
    )
    samples = packed.plans[output, layout.PLACES]
    for row in range(2 * samples):
        store(work.pairs, row, repeat(0.0))
    for place in range(packed.plans[output, COUNT]):
        rule = packed.order[output, LEFT, place]
        for bound in range(2):
            firing = load(work.firing, 2 * rule + bound)
            if not any_lane(firing > 0.0):
                continue
            grades = packed.footprints[packed.terms[output, rule], layout.LINEAR, bound]
            for sample in range(samples):
                implied = combine(implication, firing, repeat(grades[sample]))
                row = 2 * sample + bound
                store(work.pairs, row, combine(aggregation, load(work.pairs, row), implied))


@inner
def from_joined_sets(packed: Packed, work: Workspace, output: int) -> Answer:
    """The centroid, and the other methods for Zadeh rules."""
    _join_fired_sets(packed, work, output)
    joined, points, samples = work.pairs, packed.places[output], packed.plans[output, layout.PLACES]
    least = left = repeat(0.0)
    for sample in range(samples):
        least += load(joined, 2 * sample)
        left += load(joined, 2 * sample) * points[sample]
    method = packed.settings[layout.METHOD]
    if method != layout.CENTROID:
        grades = work.table[0]
        for lane in range(WIDTH):
            for sample in range(samples):
                start = 2 * sample * WIDTH + lane
                grades[sample] = joined[start] + joined[start + WIDTH]
            work.answer[lane] = choose_sample(method, points, grades, samples)
        return load(work.answer, 0), repeat(math.nan), repeat(math.nan), least
    right, left_total, right_total = 0.0 - left, least, least
    for sample in range(samples):
        value = points[sample]
        left, left_total = _raise_if_it_helps(left, left_total, value, joined, sample)
        mirrored = samples - 1 - sample
        value = -points[mirrored]
        right, right_total = _raise_if_it_helps(right, right_total, value, joined, mirrored)
    return interval(left / left_total, 0.0 - right / right_total, least)
