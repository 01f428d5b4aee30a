"""The rules' formulas, for eight points at once.

They are one program, so a part that several have in common is worked out once. Its registers are
rows of ``Workspace.point``: the inputs, and then one for each step. The steps are the numbers, the
operations, and last the terms of each formula's outermost sum.
"""

import math

import numpy as np

from it2studio.engine import layout
from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels import interpreter
from it2studio.engine.kernels.arithmetic import atan, exp_anywhere, log, sine, tanh
from it2studio.engine.kernels.lanes import (
    WIDTH,
    Lanes,
    absolute,
    any_lane,
    element,
    in_lane,
    load,
    maximum,
    minimum,
    repeat,
    store,
    where,
)
from it2studio.engine.kernels.reduce_lanes import line_at
from it2studio.engine.kernels.workspace import UNDEFINED_FIRING, Workspace
from it2studio.engine.layout import FORMULA, LARGEST_VALUE, Array, Packed

# An operation has its operands' registers in a, b and c. A term is `number` times the register a.
# A formula's last term takes the sum, and has in b the register of the consequent's other end.
STEP = np.dtype(
    [(name, np.int32) for name in ("operation", "a", "b", "c")] + [("number", np.float64)]
)
TERM, LAST_TERM = 0, 1
# The operations that have a quicker form, a little less exact, whose code is the negative.
APPROXIMATED = ("sin", "cos", "tanh", "atan", "^")


@inner
def run_formulas(packed: Packed, registers: Array, count: int) -> None:
    """Fill the registers from the inputs. Only the first ``count`` lanes are sure to be right."""
    steps, inputs = packed.formulas, packed.inputs.shape[0]
    for place in range(packed.settings[layout.FIRST_OPERATION], packed.settings[layout.FIRST_TERM]):
        step, target = steps[np.uintp(place)], inputs + place
        a, b = load(registers, step.a), load(registers, step.b)
        if step.operation > 0:
            interpreter.execute_on_lanes(step.operation, a, b, step.c, registers, target, count)
            continue
        value = _approximated(-step.operation, a, b)
        store(registers, target, value)
        for lane in range(count if any_lane(where(value == value, 0.0, 1.0) > 0.0) else 0):
            if math.isnan(in_lane(value, lane)):
                exact = interpreter.from_library(
                    -step.operation, in_lane(a, lane), in_lane(b, lane)
                )
                registers[WIDTH * target + lane] = exact
    total = repeat(0.0)
    for place in range(packed.settings[layout.FIRST_TERM], len(steps)):
        step = steps[np.uintp(place)]
        total += load(registers, step.a) * step.number
        if step.operation == LAST_TERM:
            store(registers, inputs + place, total)
            total = repeat(0.0)


@inlined
def _approximated(operation: int, a: Lanes, b: Lanes) -> Lanes:
    """NaN where only the maths library can tell."""
    if operation == interpreter.TANH:
        return tanh(a)
    if operation == interpreter.ATAN:
        return atan(a)
    if operation == interpreter.POWER:
        return exp_anywhere(b * log(a))
    return sine(a, 0.0 if operation == interpreter.SIN else 0.5)


@inner
def take_consequents(packed: Packed, work: Workspace, output: int) -> None:
    """Fill ``work.pairs`` with each rule's ends, which are 0 where it is undefined."""
    table, terms = packed.consequents[output], packed.terms[output]
    rules, inputs = packed.order[output, layout.LEFT], packed.inputs.shape[0]
    undefined_firing = repeat(-1.0)
    for place in range(packed.plans[output, layout.COUNT]):
        rule = element(rules, place)
        last = FORMULA - element(terms, rule)
        if last < 0:
            one = line_at(table, 2 * rule, work.point)
            other = line_at(table, 2 * rule + 1, work.point)
        else:
            one = load(work.point, inputs + last) + element(table, 2 * rule * (inputs + 1))
            other = load(work.point, packed.formulas[np.uintp(last)].b)
            other += element(table, (2 * rule + 1) * (inputs + 1))
            defined = (absolute(one) <= LARGEST_VALUE) & (absolute(other) <= LARGEST_VALUE)
            firing = where(defined, -1.0, load(work.firing, 2 * rule + 1))
            undefined_firing = maximum(undefined_firing, firing)
            one, other = where(defined, one, 0.0), where(defined, other, 0.0)
        store(work.pairs, 2 * rule, minimum(one, other))
        store(work.pairs, 2 * rule + 1, maximum(one, other))
    store(work.answer, UNDEFINED_FIRING, undefined_firing)
