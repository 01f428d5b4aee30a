"""Grades and landmarks of ``curves`` sets, from the programs of their shapes."""

import math
from typing import NamedTuple

from it2studio.engine.compiling import any_int, inner
from it2studio.engine.kernels.interpreter import THROUGH_POINTS, TILE, evaluate
from it2studio.engine.kernels.lanes import load, minimum, store
from it2studio.engine.layout import (
    HEIGHT,
    LANDMARKS,
    LINEAR,
    LOGARITHM,
    POINTS,
    SHAPE,
    UPPER,
    Array,
    Integers,
    Programs,
)

# The rows of ``Workspace.room``, each a tile. First come results, and a search's BEST so far.
OWN, VALUE, FOUND, BEST = range(4)
# A search's brackets: their places, the grades there, the fuzzy number's centre and its point.
LOW, MIDDLE, HIGH, AT_LOW, AT_MIDDLE, AT_HIGH, CENTRE, POINT = range(4, 12)
# The interpreter's registers, of which the first holds x.
AT = REGISTERS = 12


class Curve(NamedTuple):
    """One bound of a set, with its row of ``Packed.sets`` and of ``Packed.functions``."""

    programs: Programs
    codes: Integers
    functions: Array
    bound: int
    room: Array


@inner
def log_curve(curve: Curve, rows: int) -> None:
    """Fill VALUE with the logarithms of the grades AT. The upper curve caps the lower."""
    room = curve.room
    for bound in range(curve.bound, UPPER + 1):
        function = curve.functions[bound]
        program = curve.programs[curve.codes[SHAPE + bound], LOGARITHM]
        evaluate(program, function, rows, room[REGISTERS:], room[OWN])
        height = math.log(function[HEIGHT]) if function[HEIGHT] < 1 else 0.0
        for row in range(rows):
            own = minimum(load(room, TILE * OWN + row) + height, 0.0)
            if bound > curve.bound:
                own = minimum(own, load(room, TILE * VALUE + row))
            store(room, TILE * VALUE + row, own)


@inner
def next_landmark(curve: Curve, after: float) -> float:
    """The first landmark of the curve or of its cap that lies above ``after``, or infinity."""
    room, found = curve.room, math.inf
    for bound in range(curve.bound, UPPER + 1):
        function, forms = curve.functions[bound], curve.programs[curve.codes[SHAPE + bound]]
        listed = forms[LINEAR, 0].operation == THROUGH_POINTS
        for number in range(int(function[0]) if listed else len(forms) - LANDMARKS):
            if listed:
                mark = function[POINTS + 2 * number]
            else:
                program = forms[LANDMARKS + number]
                evaluate(program, function, any_int(1), room[REGISTERS:], room[OWN])
                mark = room[OWN, 0]
            found = mark if after < mark < found else found
    return found
