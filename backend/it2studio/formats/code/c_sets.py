"""The input sets of a design as the C file's tables, and their shapes as its functions."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from it2studio.design import Design, FuzzySet, GaussianSet, ends
from it2studio.design.edits.shapes import function_of
from it2studio.design.shapes import SHAPES, FormulaShape, PointList
from it2studio.design.variables import numeric_sets
from it2studio.engine.set_grades import membership
from it2studio.formats.code.c_text import Precision
from it2studio.formula import Formula, to_c

# The file's own versions of what small C libraries lack.
_OWN_FUNCTIONS = {"log1p": "log_one_plus", "expm1": "exp_minus_one"}
_PARAMETERS = 4
_EVERYWHERE = (-math.inf, math.inf)
_LARGEST_FLOAT = float(np.finfo(np.float32).max)


class Function(NamedTuple):
    shape: str
    values: list[float]
    height: float
    slopes: list[float]
    """Of a trapezoid set's two flanks."""

    @property
    def log_height(self) -> float:
        return math.log(self.height)


class SetRow(NamedTuple):
    label: str
    input: int
    kind: str
    noisy: bool
    functions: list[Function]
    support: tuple[float, float]
    """Outside it the set has no grade."""
    landmarks: tuple[int, int]
    """The first of its run of ``SetTables.landmarks``, and their number."""


@dataclass
class SetTables:
    sets: list[SetRow] = field(default_factory=list)
    shapes: set[str] = field(default_factory=set)
    """Those of the functions of ``curves`` sets. The other kinds need no formula."""
    points: list[list[float]] = field(default_factory=list)
    landmarks: list[float] = field(default_factory=list)

    def add(self, fuzzy_set: FuzzySet, label: str, number: int, noisy: bool, origin: float) -> None:
        """Positions are stored as distances from ``origin``."""
        kind, support = fuzzy_set.shape, _EVERYWHERE
        draft = fuzzy_set.model_dump(exclude_none=True)
        heights = fuzzy_set.lower_height, draft.get("upper_height", 1.0)
        marks: set[float] = set()
        functions = []
        for side, bound in enumerate(("lower", "upper")):
            slopes = [0.0, 0.0]
            if isinstance(fuzzy_set, GaussianSet):
                name, sigma = "gaussian", ends(fuzzy_set.sigma)[side]
                values = [mean - origin for mean in ends(fuzzy_set.mean)]
                values += [sigma, _quotient(math.sqrt(0.5), sigma)]
            else:
                shape, values = function_of(draft, bound)
                if bound == "upper" and not (noisy or shape.fades):
                    support = _support(fuzzy_set, shape.landmarks_of(values), origin)
                name, values = shape.name, list(shape.stretched(values, lambda x: x - origin, 1))
                if kind == "trapezoid":
                    slopes = [_quotient(heights[side], values[n + 1] - values[n]) for n in (0, 2)]
                else:
                    self.shapes.add(name)
                    marks.update(shape.landmarks_of(values) if noisy else ())
                if isinstance(shape, PointList):
                    points = shape.curve(values)["points"]
                    values = [len(self.points), len(points)]
                    self.points += points
            padded = [*values, *[0.0] * (_PARAMETERS - len(values))]
            functions.append(Function(name, padded, heights[side], slopes))
        run = len(self.landmarks), len(marks)
        self.landmarks += sorted(marks)
        self.sets.append(SetRow(label, number, kind, noisy, functions, support, run))

    def most_at_once(self, number: int) -> int:
        """The most sets of an input that can have a grade at one place, even in float."""
        supports = [each.support for each in self.sets if each.input == number]
        with np.errstate(over="ignore"):
            low, high = np.array(supports, dtype=np.float32).reshape(-1, 2).T
        return int(((low <= low[:, None]) & (low[:, None] <= high)).sum(axis=1).max(initial=0))


def set_tables(design: Design, origins: list[float]) -> SetTables:
    tables = SetTables()
    for number, (variable, origin) in enumerate(zip(design.inputs, origins, strict=True)):
        for each in numeric_sets(variable):
            label = f"{variable.name} is {each.name}"
            tables.add(each, label, number, variable.noise_sigma is not None, origin)
    return tables


def _quotient(top: float, width: float) -> float:
    return min(top / width, _LARGEST_FLOAT) if width else 0.0


def _support(fuzzy_set: FuzzySet, marks: list[float], origin: float) -> tuple[float, float]:
    """A shape that does not fade keeps one grade beyond its outermost landmarks."""
    low, high = min(marks), max(marks)
    far = high - low + abs(low) + abs(high) + 1
    left, right = membership(fuzzy_set, [low - far, high + far])[1]
    margin = 1e-6 * (high - low)  # A landmark may be a rounded sum.
    return (
        -math.inf if left else low - margin - origin,
        math.inf if right else high + margin - origin,
    )


def shape_formulas(names: set[str]) -> list[tuple[FormulaShape, Formula]]:
    """Each of these shapes that has a formula, with its grade, or if it fades its logarithm."""
    found = []
    for shape in SHAPES.values():
        if shape.name in names and not isinstance(shape, PointList):
            assert isinstance(shape, FormulaShape), f"There is no C for the shape {shape.name}."
            found.append((shape, shape.formula.logarithm() if shape.fades else shape.formula))
    return found


def shape_functions(names: set[str], precision: Precision) -> list[tuple[FormulaShape, str]]:
    """``shape_formulas`` as the bodies of functions of ``p`` and ``x``."""
    found = []
    for shape, formula in shape_formulas(names):
        code = {name: f"p[{number}]" for number, name in enumerate(shape.names)} | {"x": "x"}
        own = _OWN_FUNCTIONS if shape.fades else None
        found.append((shape, to_c(formula, code, precision, own, defined=True)))
    return found
