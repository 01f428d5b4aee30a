"""Runs a program of a plant's equations, for a block of runs at once.

The engine's interpreter works on tiles of 128 points. A loop has one point for each run, and
cannot wait for more, so here a register is one row of lanes.
"""

from it2studio.engine.compiling import inlined
from it2studio.engine.kernels.interpreter import execute_on_lanes
from it2studio.engine.kernels.lanes import element, load
from it2studio.engine.layout import Array, Integers


@inlined
def execute(program: Integers, registers: Array, runs: int) -> None:
    """Functions of the maths library are taken for the first ``runs`` lanes only."""
    for place in range(0, program.size, 5):
        operation, target = element(program, place), element(program, place + 1)
        a = load(registers, element(program, place + 2))
        b = load(registers, element(program, place + 3))
        execute_on_lanes(operation, a, b, element(program, place + 4), registers, target, runs)
