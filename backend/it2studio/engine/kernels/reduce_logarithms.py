"""From firing intervals to an output for one point, with weights as logarithms.

This is the slow, exact path for points at which firings underflow, and the only path for the
rarer methods. A ``table`` has the rows below, and a column per rule or sample.
"""

# An element of an array has no static type.
# mypy: warn-return-any=False

import math

from it2studio.engine import layout
from it2studio.engine.compiling import inner
from it2studio.engine.kernels.arithmetic import log_combine
from it2studio.engine.kernels.lanes import WIDTH
from it2studio.engine.kernels.sampled import choose_sample
from it2studio.engine.kernels.workspace import UNDEFINED_FIRING, Workspace
from it2studio.engine.layout import COUNT, LEFT, MARGIN, Array, Packed

LOG_LOWER, LOG_UPPER, LEFT_END, RIGHT_END = range(4)
# A weight this far below the greatest changes no digit that matters.
_NEGLIGIBLE = -80.0


@inner
def _average(table: Array, count: int, end: int, sign: float, below: float) -> tuple[float, float]:
    """The weighted average of sign times an end, and the logarithm of the total weight.

    Values under ``below`` get their upper weight, the others their lower one.
    """
    greatest = -math.inf
    for column in range(count):
        greatest = max(greatest, table[int(sign * table[end, column] < below), column])
    moment = total = 0.0
    for column in range(count):
        value = sign * table[end, column]
        relative = table[int(value < below), column] - greatest
        if relative > _NEGLIGIBLE:
            moment += math.exp(relative) * value
            total += math.exp(relative)
    return moment / total, greatest + math.log(total)


@inner
def _least_average(table: Array, count: int, end: int, sign: float) -> float:
    best = _average(table, count, end, sign, math.inf)[0]
    while True:
        # Dropped weights cannot show in an average of exactly 0, so the margin has a floor.
        trial = _average(table, count, end, sign, best - max(MARGIN * abs(best), 1e-300))[0]
        if not trial < best:
            return best
        best = trial


@inner
def type_reduced(table: Array, count: int) -> tuple[float, float]:
    """The least and the greatest weighted average, by KM's iteration. NaN with no weight."""
    left = _least_average(table, count, LEFT_END, 1.0)
    return left, 0.0 - _least_average(table, count, RIGHT_END, -1.0)


@inner
def _averages(table: Array, count: int, end: int, sign: float) -> tuple[float, float, float]:
    """The averages by lower and by upper weights, and the ratio of their totals."""
    by_lower, lower_total = _average(table, count, end, sign, -math.inf)
    by_upper, upper_total = _average(table, count, end, sign, math.inf)
    ratio = math.exp(lower_total - upper_total)
    return by_upper if math.isnan(by_lower) else by_lower, by_upper, ratio


@inner
def _wu_mendel_end(table: Array, count: int, end: int, sign: float) -> float:
    """The mean of Wu and Mendel's inner and outer bound on the least average."""
    by_lower, by_upper, ratio = _averages(table, count, end, sign)
    lowest, highest = math.inf, -math.inf
    for column in range(count):
        lowest = min(lowest, sign * table[end, column])
        highest = max(highest, sign * table[end, column])
    under, over = max(by_lower - lowest, 0.0), max(highest - by_upper, 0.0)
    spread = ratio * under + over
    widening = (1 - ratio) * under * over / spread if spread > 0 else 0.0
    return min(by_lower, by_upper) - 0.5 * widening


@inner
def _weighted_sum(table: Array, count: int) -> tuple[float, float]:
    left = right = 0.0
    fired = False
    for column in range(count):
        lower, upper = math.exp(table[LOG_LOWER, column]), math.exp(table[LOG_UPPER, column])
        left += min(lower * table[LEFT_END, column], upper * table[LEFT_END, column])
        right += max(lower * table[RIGHT_END, column], upper * table[RIGHT_END, column])
        fired |= table[LOG_UPPER, column] > -math.inf
    return (left, right) if fired else (math.nan, math.nan)


@inner
def consequent_at(
    packed: Packed, work: Workspace, lane: int, output: int, rule: int
) -> tuple[float, float]:
    """The left and right end, which are NaN where a formula is undefined."""
    lines, inputs = packed.consequents[output, rule], packed.inputs.shape[0]
    one, other = lines[0, 0], lines[1, 0]
    last = layout.FORMULA - packed.terms[output, rule]
    if last >= 0:
        one += work.point[WIDTH * (inputs + last) + lane]
        other += work.point[WIDTH * packed.formulas[last].b + lane]
        if not (abs(one) <= layout.LARGEST_VALUE and abs(other) <= layout.LARGEST_VALUE):
            return math.nan, math.nan
    for variable in range(inputs):
        one += lines[0, variable + 1] * work.point[WIDTH * variable + lane]
        other += lines[1, variable + 1] * work.point[WIDTH * variable + lane]
    return min(one, other), max(one, other)


@inner
def _tabulate_rules(packed: Packed, work: Workspace, lane: int, output: int) -> int:
    """Leaves out the rules whose formulas are undefined, and notes if one of them fires."""
    table, count = work.table, 0
    for place in range(packed.plans[output, COUNT]):
        rule = packed.order[output, LEFT, place]
        left, right = consequent_at(packed, work, lane, output, rule)
        if math.isnan(left):
            if work.log_firing[2 * rule + 1] > -math.inf:
                work.answer[WIDTH * UNDEFINED_FIRING + lane] = 1.0
            continue
        table[LOG_LOWER, count] = work.log_firing[2 * rule]
        table[LOG_UPPER, count] = work.log_firing[2 * rule + 1]
        table[LEFT_END, count], table[RIGHT_END, count] = left, right
        count += 1
    return count


@inner
def _tabulate_samples(packed: Packed, work: Workspace, output: int) -> int:
    table, samples = work.table, packed.plans[output, layout.PLACES]
    implication, aggregation = (
        packed.settings[layout.IMPLICATION],
        packed.settings[layout.AGGREGATION],
    )
    for sample in range(samples):
        table[LOG_LOWER, sample] = table[LOG_UPPER, sample] = -math.inf
        table[LEFT_END, sample] = table[RIGHT_END, sample] = packed.places[output, sample]
    for place in range(packed.plans[output, COUNT]):
        rule = packed.order[output, LEFT, place]
        for bound in range(2):
            firing = work.log_firing[2 * rule + bound]
            grades = packed.footprints[packed.terms[output, rule], layout.LOGARITHM, bound]
            for sample in range(samples if firing > -math.inf else 0):
                implied = log_combine(implication, firing, grades[sample])
                table[bound, sample] = log_combine(aggregation, table[bound, sample], implied)
    return samples


@inner
def _chosen_sample(method: int, table: Array, count: int) -> float:
    greatest = -math.inf
    for sample in range(count):
        greatest = max(greatest, table[LOG_UPPER, sample])
    if greatest == -math.inf:
        return math.nan
    grades = table[LOG_LOWER]
    for sample in range(count):
        grades[sample] = math.exp(grades[sample] - greatest) + math.exp(
            table[LOG_UPPER, sample] - greatest
        )
    return choose_sample(method, table[LEFT_END], grades, count)


@inner
def reduce_one(
    packed: Packed, work: Workspace, lane: int, output: int
) -> tuple[float, float, float]:
    """(output, left, right) from ``work.log_firing``."""
    method, table, settings = packed.settings[layout.METHOD], work.table, packed.outputs[output]
    if packed.settings[layout.JOINS]:
        count = _tabulate_samples(packed, work, output)
        if method != layout.CENTROID:
            return _chosen_sample(method, table, count), math.nan, math.nan
    else:
        count = _tabulate_rules(packed, work, lane, output)
    if method == layout.NIE_TAN or method == layout.BMM:
        for column in range(count):
            table[LEFT_END, column] = 0.5 * (table[LEFT_END, column] + table[RIGHT_END, column])
        by_lower, by_upper, ratio = _averages(table, count, LEFT_END, 1.0)
        if method == layout.NIE_TAN:
            return (ratio * by_lower + by_upper) / (ratio + 1), math.nan, math.nan
        return (
            settings[layout.ALPHA] * by_lower + settings[layout.BETA] * by_upper,
            math.nan,
            math.nan,
        )
    if method == layout.WEIGHTED_SUM:
        left, right = _weighted_sum(table, count)
    elif method == layout.WU_MENDEL:
        left = _wu_mendel_end(table, count, LEFT_END, 1.0)
        right = 0.0 - _wu_mendel_end(table, count, RIGHT_END, -1.0)
    elif method == layout.CENTER_OF_SETS or method == layout.CENTROID:
        left, right = type_reduced(table, count)
    else:
        raise ValueError("No kernel has this output method.")
    return 0.5 * (left + right), left, right
