"""MATLAB's membership functions, and the design file's curves that they correspond to."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from it2studio.design import CurveSet
from it2studio.design.shapes import SHAPES, FormulaShape, Role, Shape, shape_named
from it2studio.errors import InputError

DECLARED = {shape.fis.name: shape for shape in SHAPES.values() if shape.fis}
STRAIGHT = frozenset(name for name, shape in DECLARED.items() if shape.straight)


def _file_order(shape: Shape, count: int) -> list[int]:
    """For each parameter as a file lists them, its place among the shape's values."""
    if isinstance(shape, FormulaShape) and shape.fis and shape.fis.order:
        return [shape.names.index(name) for name in shape.fis.order]
    return list(range(count))


@dataclass(frozen=True)
class Function:
    """A membership function in MATLAB's terms. Triangles are held as trapezoids."""

    shape: str
    parameters: tuple[float, ...]
    height: float = 1

    @property
    def declared(self) -> Shape:
        return DECLARED[self.shape]

    @property
    def roles(self) -> list[Role]:
        roles = self.declared.roles(self.parameters)
        return [roles[place] for place in _file_order(self.declared, len(roles))]

    def to_curve(self) -> dict[str, Any]:
        places = _file_order(self.declared, len(self.parameters))
        pairs = sorted(zip(places, self.parameters, strict=True))
        return self.declared.curve([value for _, value in pairs])

    @classmethod
    def from_curve(cls, curve: dict[str, Any], height: float) -> Self:
        shape = shape_named(curve["shape"])
        if shape.fis is None:
            raise InputError.at("shape", f"A .fis file cannot hold the shape {shape.name}.")
        values = shape.values(curve)
        parameters = tuple(values[place] for place in _file_order(shape, len(values)))
        return cls(shape.fis.name, parameters, height)

    def grades(self, xs: NDArray[np.float64]) -> NDArray[np.float64]:
        from it2studio.engine import membership

        alone = CurveSet.model_validate({"name": "-", "shape": "curves", "upper": self.to_curve()})
        return self.height * membership(alone, xs)[1]

    def as_written(self) -> tuple[str, tuple[float, ...]]:
        if self.shape == "trapmf" and self.parameters[1] == self.parameters[2]:
            return "trimf", (*self.parameters[:2], self.parameters[3])
        return self.shape, self.parameters


def join_functions(name: str, upper: Function, lower: Function) -> dict[str, Any]:
    """A set between two functions: a plain Gaussian or trapezoid wherever one can say it."""
    found: dict[str, Any] = {"name": name}
    differs = (lower.shape, lower.parameters) != (upper.shape, upper.parameters)
    if is_plain_pair(upper, lower) and upper.shape == "gaussmf":
        sigma, mean = upper.parameters
        sigmas = [lower.parameters[0], sigma] if differs else sigma
        found |= {"shape": "gaussian", "mean": mean, "sigma": sigmas}
    elif is_plain_pair(upper, lower):
        found |= {"shape": "trapezoid", "upper": list(upper.parameters)}
        found |= {"lower": list(lower.parameters)} if differs else {}
    else:
        found |= {"shape": "curves", "upper": upper.to_curve()}
        found |= {"lower": lower.to_curve()} if differs else {}
    heights = {"lower_height": lower.height, "upper_height": upper.height}
    return found | {field: height for field, height in heights.items() if height != 1}


def is_plain_pair(upper: Function, lower: Function) -> bool:
    """Whether both are Gaussians about one mean, or trapezoids, with the lower one inside."""
    if upper.shape != lower.shape or upper.height != 1 or not 0 < lower.height <= 1:
        return False
    if upper.shape == "gaussmf":
        (sigma, mean), (lower_sigma, lower_mean) = upper.parameters, lower.parameters
        return mean == lower_mean and lower_sigma <= sigma
    if upper.shape != "trapmf":
        return False
    (a, b, c, d), (e, f, g, i) = upper.parameters, lower.parameters
    rises_inside = f >= b or f - a >= lower.height * (b - a)
    falls_inside = g <= c or d - g >= lower.height * (d - c)
    return a <= e and i <= d and rises_inside and falls_inside


def split_set(fuzzy_set: dict[str, Any]) -> tuple[Function, Function]:
    """A set's upper and lower function. Only an uncertain mean's lower one is not exact."""
    height = fuzzy_set.get("lower_height", 1)
    if fuzzy_set["shape"] == "gaussian":
        (left, right), (narrow, wide) = _ends(fuzzy_set["mean"]), _ends(fuzzy_set["sigma"])
        if left == right:
            return Function("gaussmf", (wide, left)), Function("gaussmf", (narrow, left), height)
        # Between the means gauss2mf multiplies the two flanks, where we take the smaller.
        crossed = Function("gauss2mf", (narrow, right, narrow, left), height)
        return Function("gauss2mf", (wide, left, wide, right)), crossed
    upper, lower = fuzzy_set["upper"], fuzzy_set.get("lower") or fuzzy_set["upper"]
    if fuzzy_set["shape"] == "trapezoid":
        return Function("trapmf", tuple(upper)), Function("trapmf", tuple(lower), height)
    upper_height = fuzzy_set.get("upper_height", 1)
    height = min(height, upper_height) if lower == upper else height
    return Function.from_curve(upper, upper_height), Function.from_curve(lower, height)


def has_uncertain_mean(fuzzy_set: dict[str, Any]) -> bool:
    return len(set(_ends(fuzzy_set.get("mean", 0)))) > 1


def _ends(value: float | list[float]) -> tuple[float, float]:
    return (value[0], value[1]) if isinstance(value, list) else (value, value)
