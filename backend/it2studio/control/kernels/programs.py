"""Runs a program of a plant's equations, for a block of runs at once.

The engine's interpreter works on tiles of 128 points. A loop has one point for each run, and
cannot wait for more, so here a register is one row of lanes.
"""

from it2studio.engine.compiling import inlined
from it2studio.engine.kernels import interpreter as codes
from it2studio.engine.kernels.arithmetic import exp_anywhere, log, log1p
from it2studio.engine.kernels.lanes import (
    absolute,
    element,
    in_lane,
    load,
    square_root,
    store,
)
from it2studio.engine.layout import Array, Integers


@inlined
def execute(program: Integers, registers: Array, runs: int) -> None:
    """Functions of the maths library are taken for the first ``runs`` lanes only."""
    for place in range(0, program.size, 5):
        operation, target = element(program, place), element(program, place + 1)
        a = load(registers, element(program, place + 2))
        b = load(registers, element(program, place + 3))
        if operation == codes.MULTIPLY:
            store(registers, target, a * b)
        elif operation == codes.ADD:
            store(registers, target, a + b)
        elif operation == codes.SUBTRACT:
            store(registers, target, a - b)
        elif operation == codes.DIVIDE:
            store(registers, target, a / b)
        elif operation == codes.NEGATE:
            store(registers, target, a * -1.0)
        elif operation == codes.ABS:
            store(registers, target, absolute(a))
        elif operation == codes.SQRT:
            store(registers, target, square_root(a))
        elif operation <= codes.IF:
            c = load(registers, element(program, place + 4))
            store(registers, target, codes.select(operation, a, b, c))
        elif operation == codes.EXP:
            store(registers, target, exp_anywhere(a))
        elif operation == codes.LOG:
            store(registers, target, log(a))
        elif operation == codes.LOG1P:
            store(registers, target, log1p(a))
        else:
            for run in range(runs):
                value = codes.from_library(operation, in_lane(a, run), in_lane(b, run))
                registers[target, run] = value
