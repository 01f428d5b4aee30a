"""The rules' formulas as C functions."""

from dataclasses import dataclass, field

import numpy as np

from it2studio.design import Design
from it2studio.design.formulas import formulas_in_rules, parsed
from it2studio.formats.code.c_text import Precision
from it2studio.formula import Formula, to_c
from it2studio.formula.steps import compute

# The file's own versions of what small C libraries lack.
_OWN_FUNCTIONS = {"log1p": "formula_log1p", "expm1": "formula_expm1"}
_TRIALS = 200


@dataclass
class FormulaTable:
    """Each different formula has a number, from 1."""

    formulas: list[Formula] = field(default_factory=list)
    numbers: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    """Those of a consequent's two ends, by its output and rule."""

    def functions(self, origins: list[float], precision: Precision) -> list[tuple[str, str]]:
        """Each one's text, and its body as a function of ``x``, which is measured from origins."""
        code = [
            f"(x[{column}] + (real){origin!r})" if origin else f"x[{column}]"
            for column, origin in enumerate(origins)
        ]
        return [
            (
                each.text,
                to_c(each, dict(zip(each.names, code, strict=True)), precision, _OWN_FUNCTIONS),
            )
            for each in self.formulas
        ]

    def error_in_float(self, design: Design, output: int) -> float:
        """What float's rounding does to an output's formulas, at all but a few trial points."""
        rng = np.random.default_rng(0)
        single = {v.name: rng.uniform(*v.range, _TRIALS).astype(np.float32) for v in design.inputs}
        numbers = {n for (own, _), ends in self.numbers.items() if own == output for n in ends}
        with np.errstate(all="ignore"):
            formulas = (self.formulas[number - 1] for number in numbers)
            errors = [abs(compute(each.steps, single) - each.evaluate(single)) for each in formulas]
            return float(np.quantile(np.nan_to_num(errors), 0.9, axis=1).max()) if errors else 0.0


def formula_table(design: Design) -> FormulaTable:
    inputs = tuple(each.name for each in design.inputs)
    outputs = [each.name for each in design.outputs]
    known: dict[str, int] = {}
    numbers = {}
    for rule, output, texts in formulas_in_rules(design.rules):
        ends = [known.setdefault(text, len(known) + 1) for text in texts]
        numbers[outputs.index(output), rule] = ends[0], ends[-1]
    return FormulaTable([parsed(text, inputs) for text in known], numbers)
