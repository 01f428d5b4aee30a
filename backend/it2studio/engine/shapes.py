"""Sets as rows of the kernels' arrays, and their shapes as programs, both from the declarations."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from it2studio.design import FuzzySet, GaussianSet, TrapezoidSet, ends
from it2studio.design.shapes import SHAPES, FormulaShape, PointList, Shape
from it2studio.engine import layout
from it2studio.engine.kernels import entry
from it2studio.engine.kernels.interpreter import INSTRUCTION
from it2studio.engine.layout import HEIGHT, POINTS, SHAPE, Array, Integers, Programs
from it2studio.engine.programs import assemble
from it2studio.formula import Formula, parse
from it2studio.formula.steps import NAME, Step

# A shape's code is its place among the declarations. Codes are never stored.
_DECLARED = tuple(SHAPES.values())
_CODES = {name: code for code, name in enumerate(SHAPES)}
_FADING = frozenset(code for code, shape in enumerate(_DECLARED) if shape.fades)

_THROUGH_POINTS = Formula("points(x)", ("x",), (Step(NAME, name="x"), Step("points", (0,))))
_NO_LANDMARK = parse("0 / 0")


def parameter_columns(shape: Shape, count: int) -> slice:
    """Where a curve's ``count`` values stand in its row of ``Packed.functions``."""
    return slice(POINTS, POINTS + count) if isinstance(shape, PointList) else slice(count)


def unpacked(codes: Integers, functions: Array, bound: int) -> tuple[Shape, list[float]]:
    """The shape and values of one bound of a set, from its rows of ``Packed``.

    A Gaussian set's values are its least mean, greatest mean and sigma.
    """
    shape, row = _DECLARED[codes[SHAPE + bound]], functions[bound]
    count = len(shape.names) if isinstance(shape, FormulaShape) else 2 * int(row[0])
    count += int(codes[layout.KIND]) == layout.GAUSSIAN
    return shape, row[parameter_columns(shape, count)].tolist()


def landmarks(codes: Integers, functions: Array) -> Array:
    """In rising order, the peaks and corners of both of a set's functions."""
    if codes[layout.KIND] == layout.GAUSSIAN:
        least, greatest = functions[layout.UPPER, :2]
        return np.unique([least, (least + greatest) / 2, greatest])
    both = (unpacked(codes, functions, bound) for bound in (layout.LOWER, layout.UPPER))
    return np.unique([mark for shape, values in both for mark in shape.landmarks_of(values)])


def _row(shape: Shape, values: Sequence[float], height: float) -> list[float]:
    if isinstance(shape, PointList):
        return [len(values) // 2, 0, 0, 0, height, *values]
    return [*values, *[0] * (HEIGHT - len(values)), height]


def pack_set(fuzzy_set: FuzzySet) -> tuple[list[int], list[list[float]]]:
    """A set's KIND and SHAPEs, and its lower and upper row of ``Packed.functions``."""
    height = fuzzy_set.lower_height
    if isinstance(fuzzy_set, GaussianSet):
        means, (narrow, wide) = ends(fuzzy_set.mean), ends(fuzzy_set.sigma)
        rows = [[*means, narrow, 0, height], [*means, wide, 0, 1]]
        return [layout.GAUSSIAN, *[_CODES[fuzzy_set.shape]] * 2], rows
    if isinstance(fuzzy_set, TrapezoidSet):
        rows = [[*(fuzzy_set.lower or fuzzy_set.upper), height], [*fuzzy_set.upper, 1]]
        return [layout.TRAPEZOID, *[_CODES[fuzzy_set.shape]] * 2], rows
    curves = (fuzzy_set.lower or fuzzy_set.upper, fuzzy_set.upper)
    rows = [
        _row(SHAPES[curve.shape], SHAPES[curve.shape].values(curve), top)
        for curve, top in zip(curves, (height, fuzzy_set.upper_height), strict=True)
    ]
    return [layout.CURVES, *(_CODES[curve.shape] for curve in curves)], rows


def as_table(pairs: Sequence[Sequence[list[float]]]) -> Array:
    """``Packed.functions``, as wide as the longest list of points needs."""
    rows = [row for pair in pairs for row in pair]
    width = max(map(len, rows), default=POINTS)
    padded = [row + [0] * (width - len(row)) for row in rows]
    return np.array(padded, dtype=np.float64).reshape(-1, 2, width)


def alone(fuzzy_set: FuzzySet) -> tuple[Integers, Array]:
    """The rows of ``Packed.sets`` and ``Packed.functions`` for a set outside any design."""
    codes, rows = pack_set(fuzzy_set)
    return np.array([0, *codes], dtype=np.int64), as_table([rows])[0]


def any_fades(sets: Integers) -> bool:
    """Whether a grade of these rows of ``Packed.sets`` can underflow."""
    return not _FADING.isdisjoint(sets[..., SHAPE:].ravel().tolist())


def log_grades(codes: Integers, functions: Array, x: Array) -> Array:
    """[LOWER | UPPER, place]: the logarithms of a set's grades, from its rows of ``Packed``."""
    found = np.empty((2, len(x)))
    entry.log_grades(programs(), codes, functions, np.array(x, dtype=np.float64), found)
    return found


def forms_of(shape: Shape) -> list[Formula]:
    """The grade, its logarithm and the landmarks."""
    if isinstance(shape, PointList):
        grade, landmarks = _THROUGH_POINTS, []
    elif isinstance(shape, FormulaShape) and len(shape.names) <= HEIGHT and shape.landmarks:
        grade, landmarks = shape.formula, shape.landmarks
    else:
        raise TypeError(f"The kernels cannot hold the shape {shape.name}.")
    plain = replace(grade, steps=(*grade.steps, Step("log", (len(grade.steps) - 1,))))
    return [grade, grade.logarithm() if shape.fades else plain, *landmarks]


@cache
def programs() -> Programs:
    """``Packed.programs``, which all designs share."""
    forms = [[assemble(formula) for formula in forms_of(shape)] for shape in _DECLARED]
    most, longest = max(map(len, forms)), max(len(each) for own in forms for each in own)
    table = np.zeros((len(forms), most, longest), INSTRUCTION)
    for code, own in enumerate(forms):
        for form, program in enumerate(own + [assemble(_NO_LANDMARK)] * (most - len(own))):
            table[code, form, : len(program)] = program
    return table
