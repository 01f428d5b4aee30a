"""All that is worked out about a design before its C is written, or its cost estimated."""

import numpy as np

from it2studio.design import Design, Input
from it2studio.design.methods import method_named
from it2studio.engine import System, layout, shapes
from it2studio.engine.layout import LOWER, UPPER
from it2studio.errors import InputError
from it2studio.formats.code.c_formulas import formula_table
from it2studio.formats.code.c_rules import RuleTables, join_of
from it2studio.formats.code.c_sets import set_tables
from it2studio.formats.code.c_text import Precision
from it2studio.formats.code.underflow import can_underflow
from it2studio.formula.breaks import can_break

_LARGEST_IN_FLOAT = 1e18
# A range this many times as far from zero as it is wide is measured from its middle in float.
_FAR = 4


class Plan:
    """The tables, and which parts of the code they call for."""

    def __init__(self, design: Design, precision: Precision) -> None:
        self.design, self.precision = design, precision
        self.system = System(design)
        packed, inputs = self.system.packed, design.inputs
        single, count = precision == "float", packed.settings[layout.INPUT_SETS]
        if single and np.abs([variable.range for variable in inputs]).max() > _LARGEST_IN_FLOAT:
            raise InputError.at("precision", "This design's ranges are too large for float.")
        self.method = method_named(design.inference.method)
        self.sampled = self.method.joins_sets
        self.origins = [_origin(variable) if single else 0.0 for variable in inputs]
        self.sets = set_tables(design, self.origins)
        self.formulas = formula_table(design)
        self.noisy = {each.kind for each in self.sets.sets if each.noisy}

        # Whether firings are logarithms, and whether sets' grades are at least computed so.
        # A rule whose formula is undefined counts however faintly it fires.
        self.logarithms = can_underflow(self.system) or bool(
            packed.settings[layout.FADES] and any(map(can_break, self.formulas.formulas))
        )
        self.log_grades = bool(
            self.logarithms or self.noisy or shapes.any_fades(packed.sets[:count])
        )

        overlaps = [self.sets.most_at_once(number) for number in range(len(inputs))]
        self.rules = rules = RuleTables(
            packed, self.origins, overlaps, self.logarithms, self.formulas.numbers
        )
        self.join = join_of(packed)
        self.has_slopes = any(np.any(column.slopes) for column in rules.columns)
        self.has_formulas = bool(self.formulas.formulas)
        # Whether consequents depend on the inputs, and so have another order at each point.
        self.varies = self.has_slopes or self.has_formulas
        self.has_or = any(rule.is_or for rule in rules.rules)
        self.has_not = any(term < 0 for rule in rules.rules for term in rule.terms)
        self.has_weights = bool((packed.weights != 1).any())
        # Only such sets can have no grade, and so let rules be passed over.
        self.has_supports = any(np.isfinite(each.support).any() for each in self.sets.sets)

        # One where lower and upper are the same throughout, or left and right.
        self.bounds = 2 if self._has_footprints() else 1
        self.ends = 1 + any(
            (c.ends[0], c.slopes[0], c.formulas[0]) != (c.ends[1], c.slopes[1], c.formulas[1])
            for c in rules.columns
            if c.ends
        )

        # Wu and Mendel's bounds depend on the consequents of rules that do not fire.
        self.needs_every_column = self.method.name == "wu_mendel"
        self.most_columns = max(1, *(len(each.columns) for each in rules.outputs))
        most_fired = max(1, *(each.most_fired for each in rules.outputs))
        self.most_fired = self.most_columns if self.needs_every_column else most_fired

    def _has_footprints(self) -> bool:
        packed, count = self.system.packed, len(self.sets.sets)
        pairs = (
            packed.functions[:count],
            packed.sets[:count, layout.SHAPE :],
            packed.inputs[:, layout.NOISE : layout.NOISE + 2],
            np.reshape(self.rules.grades, (-1, 2)),
        )
        # A Gaussian set's two rows are alike when only its mean is an interval.
        gaussians = packed.functions[:count][packed.sets[:count, layout.KIND] == layout.GAUSSIAN]
        return bool((gaussians[:, UPPER, 0] != gaussians[:, UPPER, 1]).any()) or any(
            (each[:, LOWER] != each[:, UPPER]).any() for each in pairs
        )


def _origin(variable: Input) -> float:
    """Subtracting it from a float nearby is exact, and leaves the sets all of float's digits."""
    low, high = variable.range
    is_far = min(abs(low), abs(high)) > _FAR * (high - low)
    return float(np.float32((low + high) / 2)) if is_far else 0.0
