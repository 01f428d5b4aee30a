"""Runs a formula that is held as data, so that a new or changed one needs no compiling.

A program is an array of INSTRUCTIONs, and works on registers that each hold a tile of lanes. An
instruction is decoded once for the whole tile, whose rows the processor can work on at once.
"""

import math
from typing import Any

import numpy as np

from it2studio.engine.compiling import inlined, inner
from it2studio.engine.kernels.arithmetic import exp_anywhere, log, log1p
from it2studio.engine.kernels.lanes import (
    WIDTH,
    Lanes,
    absolute,
    any_lane,
    in_lane,
    load,
    maximum,
    minimum,
    repeat,
    round_down,
    square_root,
    store,
    where,
)
from it2studio.engine.layout import POINTS, Array, Programs

TILE = 16
TILE_POINTS = TILE * WIDTH

# Bit n of `varies` is set if operand n differs from point to point. If none does, the instruction
# fills one row only. Operands are registers. The `number` of a "parameter" is its column.
INSTRUCTION = np.dtype(
    [(name, np.int64) for name in ("operation", "target", "a", "b", "c", "varies")]
    + [("number", np.float64)]
)

# An operation's code is its place here. After the first four, they are the formula language's.
OPERATIONS = (
    *("return", "number", "parameter", "points", "+", "-", "*", "/", "negate", "abs", "sqrt"),
    *("min", "max", "<", "<=", "==", "!=", "if", "exp", "log", "log1p"),
    *("^", "expm1", "log10", "floor", "sin", "cos", "tan", "asin", "acos", "atan", "atan2"),
    *("sinh", "cosh", "tanh"),
)
RETURN, NUMBER, PARAMETER, THROUGH_POINTS, ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE = range(9)
ABS, SQRT, MIN, MAX, LESS, AT_MOST, EQUAL, UNEQUAL, IF, EXP, LOG, LOG1P = range(9, 21)
POWER, EXPM1, LOG10, FLOOR, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH = range(21, 35)


@inner
def evaluate(program: Programs, parameters: Array, rows: int, registers: Array, out: Array) -> None:
    """Fill ``rows`` rows of ``out``. The first ``registers`` hold the formula's variables."""
    for place in range(len(program)):
        step = program[place]
        if step.operation == RETURN:
            for row in range(rows):
                store(out, row, load(registers, TILE * step.a + row * step.varies))
            return
        _execute(step, parameters, rows if step.varies else 1, registers)


@inlined
def _execute(step: Any, parameters: Array, rows: int, registers: Array) -> None:
    operation, target, varies = step.operation, TILE * step.target, step.varies
    first, second, third = TILE * step.a, TILE * step.b, TILE * step.c

    def a(row: int) -> Lanes:
        return load(registers, first + row * (varies & 1))

    def b(row: int) -> Lanes:
        return load(registers, second + row * (varies >> 1 & 1))

    def c(row: int) -> Lanes:
        return load(registers, third + row * (varies >> 2))

    def fill(value: Any) -> None:
        for row in range(rows):
            store(registers, target + row, value(row))

    if operation == NUMBER:
        store(registers, target, repeat(step.number))
    elif operation == PARAMETER:
        store(registers, target, repeat(parameters[int(step.number)]))
    elif operation == ADD:
        fill(lambda row: a(row) + b(row))
    elif operation == SUBTRACT:
        fill(lambda row: a(row) - b(row))
    elif operation == MULTIPLY:
        fill(lambda row: a(row) * b(row))
    elif operation == DIVIDE:
        fill(lambda row: a(row) / b(row))
    elif operation == NEGATE:
        fill(lambda row: a(row) * -1.0)
    elif operation == ABS:
        fill(lambda row: absolute(a(row)))
    elif operation == EXP:
        fill(lambda row: exp_anywhere(a(row)))
    elif operation == LOG:
        fill(lambda row: log(a(row)))
    elif operation == LOG1P:
        fill(lambda row: log1p(a(row)))
    elif operation == THROUGH_POINTS:
        fill(lambda row: _through_points(parameters, a(row)))
    elif operation == SQRT:
        fill(lambda row: square_root(a(row)))
    elif operation in (MIN, MAX, LESS, AT_MOST, EQUAL, UNEQUAL, IF):
        fill(lambda row: select(operation, a(row), b(row), c(row)))
    else:
        for row in range(rows):
            for lane in range(WIDTH):
                value = from_library(operation, in_lane(a(row), lane), in_lane(b(row), lane))
                registers[step.target, WIDTH * row + lane] = value


@inlined
def execute_on_lanes(
    operation: int, a: Lanes, b: Lanes, third: int, registers: Array, target: int, count: int
) -> None:
    """One operation, for registers that are each one row of lanes. ``third`` is a register.

    Functions of the maths library are taken for the first ``count`` lanes only.
    """
    if operation == MULTIPLY:
        store(registers, target, a * b)
    elif operation == ADD:
        store(registers, target, a + b)
    elif operation == SUBTRACT:
        store(registers, target, a - b)
    elif operation == DIVIDE:
        store(registers, target, a / b)
    elif operation == NEGATE:
        store(registers, target, a * -1.0)
    elif operation == ABS:
        store(registers, target, absolute(a))
    elif operation == SQRT:
        store(registers, target, square_root(a))
    elif operation <= IF:
        store(registers, target, select(operation, a, b, load(registers, third)))
    elif operation == EXP:
        store(registers, target, exp_anywhere(a))
    elif operation == LOG:
        store(registers, target, log(a))
    elif operation == LOG1P:
        store(registers, target, log1p(a))
    elif operation == FLOOR:
        store(registers, target, round_down(a))
    else:
        for lane in range(count):
            value = from_library(operation, in_lane(a, lane), in_lane(b, lane))
            registers.flat[WIDTH * target + lane] = value


@inlined
def select(operation: int, a: Lanes, b: Lanes, c: Lanes) -> Lanes:
    """The operations from MIN to IF, which compare."""
    if operation == MIN:
        value = minimum(a, b)
    elif operation == MAX:
        value = maximum(a, b)
    elif operation == IF:
        value = where(a == 0.0, c, b)
    else:
        if operation == LESS:
            value = where(a < b, 1.0, 0.0)
        elif operation == AT_MOST:
            value = where(a <= b, 1.0, 0.0)
        else:
            value = where(a == b, operation == EQUAL, operation == UNEQUAL)
        value = where(b == b, value, b)
    return where(a == a, value, a)


@inlined
def _through_points(function: Array, x: Lanes) -> Lanes:
    """The grade of a list of points. At a vertical edge it is the greatest that is listed."""
    grade = repeat(function[POINTS + 1])
    for place in range(POINTS, POINTS + 2 * int(function[0]) - 2, 2):
        left, low = function[place], function[place + 1]
        right, high = function[place + 2], function[place + 3]
        if not any_lane(x >= left):
            break
        if left == right:
            grade = where(x == left, maximum(grade, high), grade)
        line = where(x < right, low + (high - low) * ((x - left) / (right - left)), high)
        grade = where(x > left, line, grade)
    return grade


@inner
def from_library(operation: int, a: float, b: float) -> float:
    """The functions that are taken one lane at a time."""
    if operation == POWER:
        return math.nan if math.isnan(a) or math.isnan(b) else math.pow(a, b)
    if operation == EXPM1:
        return math.expm1(a)
    if operation == LOG10:
        return math.log10(a)
    if operation == FLOOR:
        return float(np.floor(a))
    if operation == SIN:
        return math.sin(a)
    if operation == COS:
        return math.cos(a)
    if operation == TAN:
        return math.tan(a)
    if operation == ASIN:
        return math.asin(a)
    if operation == ACOS:
        return math.acos(a)
    if operation == ATAN:
        return math.atan(a)
    if operation == ATAN2:
        return math.atan2(a, b)
    if operation == SINH:
        return math.sinh(a)
    if operation == COSH:
        return math.cosh(a)
    return math.tanh(a) if operation == TANH else math.nan
