"""The input sets of a design as the C file's tables, and their shapes as its functions."""

from dataclasses import dataclass, field
from typing import Any, Literal

from it2studio.design import Design, FuzzySet, GaussianSet, ends
from it2studio.design.edits.shapes import function_of
from it2studio.design.shapes import SHAPES, FormulaShape, PointList
from it2studio.design.variables import numeric_sets
from it2studio.formula import to_c

# The file's own versions of what small C libraries lack.
_OWN_FUNCTIONS = {"log1p": "log_one_plus", "expm1": "exp_minus_one"}
_PARAMETERS = 4


@dataclass
class SetTables:
    sets: list[dict[str, Any]] = field(default_factory=list)
    shapes: set[str] = field(default_factory=set)
    """Those of the functions in ``sets``, apart from Gaussian sets, which need no formula."""
    points: list[list[float]] = field(default_factory=list)
    landmarks: list[float] = field(default_factory=list)

    def add(self, fuzzy_set: FuzzySet, label: str, variable: int, noisy: bool) -> None:
        row = {"label": label, "input": variable, "kind": fuzzy_set.shape, "noisy": noisy}
        draft = fuzzy_set.model_dump(exclude_none=True)
        heights = fuzzy_set.lower_height, draft.get("upper_height", 1.0)
        marks: set[float] = set()
        functions = []
        for number, bound in enumerate(("lower", "upper")):
            if isinstance(fuzzy_set, GaussianSet):
                name, values = "gaussian", [*ends(fuzzy_set.mean), ends(fuzzy_set.sigma)[number]]
            else:
                shape, values = function_of(draft, bound)
                name = shape.name
                self.shapes.add(name)
                marks.update(shape.landmarks_of(values) if noisy else ())
                if isinstance(shape, PointList):
                    points = shape.curve(values)["points"]
                    values = [len(self.points), len(points)]
                    self.points += points
            padded = [*values, *[0.0] * (_PARAMETERS - len(values))]
            functions.append((name, padded, heights[number]))
        searched = sorted(marks) if fuzzy_set.shape == "curves" else []
        run = len(self.landmarks), len(searched)
        self.landmarks += searched
        self.sets.append(row | {"functions": functions, "landmarks": run})


def set_tables(design: Design) -> SetTables:
    tables = SetTables()
    for number, variable in enumerate(design.inputs):
        for each in numeric_sets(variable):
            label = f"{variable.name} is {each.name}"
            tables.add(each, label, number, noisy=variable.noise_sigma is not None)
    return tables


def shape_functions(
    names: set[str], precision: Literal["double", "float"], logarithms: bool
) -> list[tuple[FormulaShape, str]]:
    """For each of these shapes that has a formula, the body of a function of ``p`` and ``x``.

    It returns the grade, or the grade's logarithm if the shape fades.
    """
    found = []
    for shape in SHAPES.values():
        if shape.name in names and not isinstance(shape, PointList):
            assert isinstance(shape, FormulaShape), f"There is no C for the shape {shape.name}."
            formula = shape.formula.logarithm() if shape.fades else shape.formula
            code = {name: f"p[{number}]" for number, name in enumerate(shape.names)} | {"x": "x"}
            own = _OWN_FUNCTIONS if logarithms else None
            found.append((shape, to_c(formula, code, precision, own, defined=True)))
    return found
