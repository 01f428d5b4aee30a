"""From firing intervals to an output, for eight points at once.

Each method returns (output, left, right, total). ``total`` is the least denominator that it may
have used: where that is tiny, underflow may have spoilt the result.
"""

import math

from it2studio.engine import layout
from it2studio.engine.compiling import inlined
from it2studio.engine.kernels.lanes import (
    Lanes,
    any_lane,
    element,
    load,
    maximum,
    minimum,
    repeat,
    store,
    where,
)
from it2studio.engine.kernels.workspace import Workspace
from it2studio.engine.layout import COUNT, LEFT, LINES, MARGIN, RIGHT, Array, Packed

Answer = tuple[Lanes, Lanes, Lanes, Lanes]


@inlined
def interval(left: Lanes, right: Lanes, total: Lanes) -> Answer:
    return (left + right) * 0.5, left, right, total


@inlined
def center_of_constants(packed: Packed, work: Workspace, output: int) -> Answer:
    """EIASC over consequents that were sorted once, for both ends at a time."""
    values, firing, count = packed.consequents[output], work.firing, packed.plans[output, COUNT]
    rising, falling = packed.order[output, LEFT], packed.order[output, RIGHT]
    size = values.shape[2]
    least = left = right = repeat(0.0)
    for place in range(count):
        rule = element(rising, place)
        lower = load(firing, 2 * rule)
        least += lower
        left += lower * element(values, (2 * rule + LEFT) * size)
        right += lower * element(values, (2 * rule + RIGHT) * size)
    # The sums run on in every lane, so that no step waits for the last one's comparison. A lane's
    # result follows them only while each raised weight helps.
    left_total = right_total = left_sum = right_sum = least
    left_moment, right_moment = left, right
    left_helps = right_helps = least == least
    for place in range(count):
        first, last = element(rising, place), element(falling, place)
        low = element(values, (2 * first + LEFT) * size)
        high = element(values, (2 * last + RIGHT) * size)
        left_helps = left_helps & (left_sum * low <= left_moment)
        right_helps = right_helps & (right_sum * high >= right_moment)
        if not any_lane(left_helps | right_helps):
            break
        extra = load(firing, 2 * first + 1) - load(firing, 2 * first)
        left_moment, left_sum = left_moment + extra * low, left_sum + extra
        left = where(left_helps, left_moment, left)
        left_total = where(left_helps, left_sum, left_total)
        extra = load(firing, 2 * last + 1) - load(firing, 2 * last)
        right_moment, right_sum = right_moment + extra * high, right_sum + extra
        right = where(right_helps, right_moment, right)
        right_total = where(right_helps, right_sum, right_total)
    return interval(left / left_total, right / right_total, least)


@inlined
def line_at(table: Array, line: int, point: Array) -> Lanes:
    size = table.shape[2]
    value = repeat(element(table, line * size))
    for variable in range(size - 1):
        value += load(point, variable) * element(table, line * size + variable + 1)
    return value


@inlined
def _consequent(table: Array, rule: int, lines: int, work: Workspace) -> tuple[Lanes, Lanes]:
    """The left and right end. ``table`` is one output's part of ``Packed.consequents``."""
    if lines == 0:
        return repeat(table[rule, LEFT, 0]), repeat(table[rule, RIGHT, 0])
    if lines == layout.FORMULAS:
        return load(work.pairs, 2 * rule), load(work.pairs, 2 * rule + 1)
    one = line_at(table, 2 * rule, work.point)
    if lines == 1:
        return one, one
    other = line_at(table, 2 * rule + 1, work.point)
    return minimum(one, other), maximum(one, other)


@inlined
def center_of_lines(packed: Packed, work: Workspace, output: int) -> Answer:
    """Lines have another order at each point, so this is KM's iteration, which needs no order."""
    rules, count = packed.order[output, LEFT], packed.plans[output, COUNT]
    firing, ends, lines = work.firing, work.pairs, packed.plans[output, LINES]
    table = packed.consequents[output]
    least = total = left = right = repeat(0.0)
    for place in range(count):
        rule = element(rules, place)
        low, high = _consequent(table, rule, lines, work)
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
            rule = element(rules, place)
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
            return interval(left, right, least)


@inlined
def mean_of_midpoints(packed: Packed, work: Workspace, output: int) -> Answer:
    """Nie-Tan and BMM."""
    lower_moment = lower_total = upper_moment = upper_total = repeat(0.0)
    table, lines = packed.consequents[output], packed.plans[output, LINES]
    for place in range(packed.plans[output, COUNT]):
        rule = packed.order[output, LEFT, place]
        low, high = _consequent(table, rule, lines, work)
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
