"""From firing intervals to an output, for eight points at once.

Each method returns (output, left, right, total). ``total`` is the least denominator that it may
have used: where that is tiny, underflow may have spoilt the result.
"""

import math

from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels import layout
from it2studio.engine.kernels.arithmetic import combine
from it2studio.engine.kernels.lanes import (
    WIDTH,
    Lanes,
    any_lane,
    load,
    maximum,
    minimum,
    repeat,
    store,
    where,
)
from it2studio.engine.kernels.layout import COUNT, LEFT, LINES, RIGHT, Array, Packed, Workspace
from it2studio.engine.kernels.sampled import choose_sample

Answer = tuple[Lanes, Lanes, Lanes, Lanes]

# A consequent within this share of the average counts as equal to it. Without the margin, a rule
# that outweighs the rest by 1e16 would hold the average at its own consequent.
MARGIN = 1e-13


@inlined
def _raise_if_it_helps(
    moment: Lanes, total: Lanes, value: float, weights: Array, row: int
) -> tuple[Lanes, Lanes]:
    """One step of EIASC towards the least average, as a choice of value instead of a branch."""
    extra = where(total * value <= moment, load(weights, 2 * row + 1) - load(weights, 2 * row), 0.0)
    return moment + extra * value, total + extra


@inlined
def _interval(left: Lanes, right: Lanes, total: Lanes) -> Answer:
    return (left + right) * 0.5, left, right, total


@inlined
def center_of_constants(packed: Packed, work: Workspace, output: int) -> Answer:
    """EIASC over consequents that were sorted once. The right end is the left one, negated."""
    values, order, firing = packed.consequents[output], packed.order[output], work.firing
    count = packed.plans[output, COUNT]
    least = left = right = repeat(0.0)
    for place in range(count):
        rule = order[LEFT, place]
        lower = load(firing, 2 * rule)
        least += lower
        left += lower * values[rule, LEFT, 0]
        right += lower * -values[rule, RIGHT, 0]
    left_total = right_total = least
    for place in range(count):
        rule = order[LEFT, place]
        value = values[rule, LEFT, 0]
        if not any_lane(left_total * value <= left):
            break
        left, left_total = _raise_if_it_helps(left, left_total, value, firing, rule)
    for place in range(count):
        rule = order[RIGHT, place]
        value = -values[rule, RIGHT, 0]
        if not any_lane(right_total * value <= right):
            break
        right, right_total = _raise_if_it_helps(right, right_total, value, firing, rule)
    return _interval(left / left_total, 0.0 - right / right_total, least)


@inlined
def _line(coefficients: Array, point: Array) -> Lanes:
    value = repeat(coefficients[0])
    for variable in range(coefficients.shape[0] - 1):
        value += load(point, variable) * coefficients[variable + 1]
    return value


@inlined
def _consequent(coefficients: Array, lines: int, point: Array) -> tuple[Lanes, Lanes]:
    if lines == 0:
        return repeat(coefficients[LEFT, 0]), repeat(coefficients[RIGHT, 0])
    one = _line(coefficients[0], point)
    other = _line(coefficients[1], point) if lines == 2 else one
    return minimum(one, other), maximum(one, other)


@inlined
def center_of_lines(packed: Packed, work: Workspace, output: int) -> Answer:
    """Lines have another order at each point, so this is KM's iteration, which needs no order."""
    rules, count = packed.order[output, LEFT], packed.plans[output, COUNT]
    firing, ends, lines = work.firing, work.pairs, packed.plans[output, LINES]
    least = total = left = right = repeat(0.0)
    for place in range(count):
        rule = rules[place]
        low, high = _consequent(packed.consequents[output, rule], lines, work.point)
        store(ends, 2 * rule, low)
        store(ends, 2 * rule + 1, high)
        lower = load(firing, 2 * rule)
        weight = lower + load(firing, 2 * rule + 1)
        least += lower
        total += weight
        left += weight * low
        right += weight * high
    left, right = left / total, right / total
    while True:
        below = minimum(left * (1 - MARGIN), left * (1 + MARGIN))
        above = maximum(right * (1 - MARGIN), right * (1 + MARGIN))
        left_moment = left_total = right_moment = right_total = repeat(0.0)
        for place in range(count):
            rule = rules[place]
            lower, upper = load(firing, 2 * rule), load(firing, 2 * rule + 1)
            low, high = load(ends, 2 * rule), load(ends, 2 * rule + 1)
            weight = where(low < below, upper, lower)
            left_moment += weight * low
            left_total += weight
            weight = where(high > above, upper, lower)
            right_moment += weight * high
            right_total += weight
        new_left, new_right = left_moment / left_total, right_moment / right_total
        moved = any_lane(new_left < left) or any_lane(new_right > right)
        left, right = minimum(new_left, left), maximum(new_right, right)
        if not moved:
            return _interval(left, right, least)


@inlined
def mean_of_midpoints(packed: Packed, work: Workspace, output: int) -> Answer:
    """Nie-Tan and BMM."""
    lower_moment = lower_total = upper_moment = upper_total = repeat(0.0)
    lines = packed.plans[output, LINES]
    for place in range(packed.plans[output, COUNT]):
        rule = packed.order[output, LEFT, place]
        low, high = _consequent(packed.consequents[output, rule], lines, work.point)
        middle = (low + high) * 0.5
        lower, upper = load(work.firing, 2 * rule), load(work.firing, 2 * rule + 1)
        lower_moment += lower * middle
        lower_total += lower
        upper_moment += upper * middle
        upper_total += upper
    none = repeat(math.nan)
    if packed.settings[layout.METHOD] == layout.NIE_TAN:
        return (lower_moment + upper_moment) / (lower_total + upper_total), none, none, upper_total
    by_upper = upper_moment / upper_total
    by_lower = where(lower_total > 0.0, lower_moment / lower_total, by_upper)
    shares = packed.outputs[output]
    return by_lower * shares[layout.ALPHA] + by_upper * shares[layout.BETA], none, none, lower_total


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
    return _interval(left / left_total, 0.0 - right / right_total, least)
