"""An interval around a type-1 design, up to its size."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from it2studio.design import Design, Line, OneFormula, parse_design
from it2studio.design.edits.formulas import from_texts
from it2studio.formula.arithmetic import shifted
from it2studio.learning.parameters import Array
from it2studio.learning.state import Json

DIGITS = 3  # Of the spread of a plain number, which people read.


@dataclass(frozen=True)
class Band:
    """``design`` has the footprints, and type-1 consequents for its ``outputs``.

    ``spreads`` [target, rule, constant and slopes] are lines that are positive over the inputs'
    ranges. A consequent's ends lie a multiple of its spread to either side, so they never cross.
    """

    design: Design
    outputs: list[int]
    spreads: Array

    @classmethod
    def constant(cls, design: Design, outputs: list[int], half_widths: Array) -> Self:
        """The band that is equally wide everywhere."""
        spreads = np.zeros((len(outputs), len(design.rules), 1 + len(design.inputs)))
        spreads[..., 0] = half_widths[:, None]
        return cls(design, outputs, spreads)

    def scaled(self, scales: Array) -> Design:
        """The design with that multiple of each target's spreads, or a little more."""
        data, names = self.design.to_dict(), [each.name for each in self.design.inputs]
        for output, spreads in zip(self.outputs, scales[:, None, None] * self.spreads, strict=True):
            name = self.design.outputs[output].name
            rules = zip(self.design.rules, data["rules"], spreads.tolist(), strict=True)
            for rule, written, (constant, *slopes) in rules:
                if isinstance(middle := rule.consequents.get(name), Line):
                    tilts = dict(zip(names, slopes, strict=True))
                    written["then"][name] = {
                        end: _moved(middle, sign, constant, tilts)
                        for end, sign in (("lower", -1), ("upper", 1))
                    }
                elif isinstance(middle, float):
                    written["then"][name] = _interval(middle, constant)
                elif isinstance(middle, OneFormula):
                    texts = [shifted(middle.formula, by) for by in _interval(0.0, constant)]
                    written["then"][name] = from_texts(texts)
        return parse_design(data)


def _moved(line: Line, sign: int, constant: float, slopes: dict[str, float]) -> Json:
    moved = {name: line.slopes.get(name, 0.0) + sign * by for name, by in slopes.items() if by}
    return {"constant": line.constant + sign * constant, "slopes": line.slopes | moved}


def _interval(middle: float, spread: float) -> list[float]:
    step = 10.0 ** (math.floor(math.log10(spread)) + 1 - DIGITS)
    rounded = math.ceil(spread / step) * step
    return [float(f"{middle + sign * rounded:.15g}") for sign in (-1, 1)]
