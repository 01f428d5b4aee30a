"""From rows to a sample, and from a rule base back to a design in the rows' own units."""

import math

import numpy as np

from it2studio.design import Design, parse_design
from it2studio.learning.parameters import Array
from it2studio.learning.propose.category_sets import category_sets
from it2studio.learning.propose.drafting import outline
from it2studio.learning.readable.naming import names_of
from it2studio.learning.readable.rule_base import FAR, RuleBase
from it2studio.learning.readable.sample import Sample
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.state import Json

# Numbers are rounded to a power of ten that is at most this share of their variable's unit.
CORNER_PRECISION, CONSEQUENT_PRECISION = 0.005, 0.003

# For each of a rule base's sets, the name of its input and its own.
Conditions = list[tuple[str, str]]


class Coding:
    """The units and the groups of categories that suit these rows."""

    def __init__(self, rows: Rows, most_sets: int) -> None:
        self._rows, self._groups = rows, category_sets(rows, most_sets)
        categorical = np.array([name in rows.categories for name in rows.inputs])
        scaled = Sample.of_classes if rows.classes else Sample.of
        self._units = scaled(self._grouped(rows), rows.ys, categorical)

    def objective(self, loss: float) -> float:
        """The loss as an RMSE, in the first target's unit."""
        return math.exp(loss / 2) * float(self._units.y_unit[0])

    def sample(self, rows: Rows) -> Sample:
        return self._units.with_rows(self._grouped(rows), rows.ys)

    def _grouped(self, rows: Rows) -> Array:
        """The inputs, with the number of its set in the place of each category."""
        x = rows.x.copy()
        for name, sets in self._groups.items():
            numbers = {member: n for n, each in enumerate(sets) for member in each["members"]}
            column = x[:, rows.inputs.index(name)]
            column[:] = np.take(
                [numbers[each] for each in rows.categories[name]], column.astype(int)
            )
        return x

    def design(self, base: RuleBase, rows: Rows | None = None) -> Design:
        """The rule base in round numbers, with ranges that hold the rows."""
        draft = outline(rows or self._rows, FitSettings())
        conditions: Conditions = []
        for number, variable in enumerate(draft["inputs"]):
            variable["sets"] = self._sets(base, number, variable)
            conditions += [(variable["name"], each["name"]) for each in variable["sets"]]
        self._add_rules(draft, base, conditions)
        return parse_design(draft)

    def _add_rules(self, draft: Json, base: RuleBase, conditions: Conditions) -> None:
        """From the greatest consequent to the least, and then the default rule."""
        units, consequents = self._units, {}
        for n, output in enumerate(draft["outputs"]):
            values = units.y_origin[n] + units.y_unit[n] * base.consequents[:, n].T
            values = np.sort(_rounded(values, CONSEQUENT_PRECISION * units.y_unit[n]))
            consequents[output["name"]] = [v[0] if v[0] == v[-1] else v for v in values.tolist()]
            low, high = output["range"]
            output["range"] = [min(low, float(values.min())), max(high, float(values.max()))]

        order = 1 + np.argsort(-base.consequents[:, 0, 1:].sum(axis=0), kind="stable")
        draft["rules"] = [
            {
                "if": dict(conditions[n] for n in base.sets_of(rule)),
                "then": {name: values[rule] for name, values in consequents.items()},
            }
            for rule in [*order.tolist(), 0]
        ]
        draft["rules"][-1]["weight"] = float(f"{base.default_weight:.2g}") if order.size else 1.0

    def _sets(self, base: RuleBase, number: int, variable: Json) -> list[Json]:
        own = base.inputs == number
        corners, heights = base.corners[:, own], base.heights[-1, own].round(2).tolist()
        if groups := self._groups.get(variable["name"]):
            return [groups[round(middle)] for middle in corners[0].mean(axis=1).tolist()]
        if not own.any():
            return []
        origin, unit = self._units.x_origin[number], self._units.x_unit[number]
        names = names_of(corners[0], (self._rows.x[:, number] - origin) / unit)

        values = _rounded(origin + unit * corners, CORNER_PRECISION * unit)
        # Shoulders end with the range, or well past it for an input that is not clamped.
        low, high = variable["range"]
        beyond = 10 * (high - low) if "out_of_range" in variable else 0.0
        values = np.where(corners <= -FAR, np.minimum(low - beyond, values[-1, :, 2:3]), values)
        values = np.where(corners >= FAR, np.maximum(high + beyond, values[-1, :, 1:2]), values)
        # Corners that meet may have crossed by a hair, and then been rounded apart.
        upper, lower = np.sort(values[0]), np.sort(values[-1])
        upper = np.hstack([np.minimum(upper, lower)[:, :2], np.maximum(upper, lower)[:, 2:]])
        return [
            {"name": name, "shape": "trapezoid", "upper": outer, "lower_height": height}
            | ({"lower": inner} if inner != outer else {})
            for name, outer, inner, height in zip(
                names, upper.tolist(), lower.tolist(), heights, strict=True
            )
        ]


def _rounded(values: Array, precision: float) -> Array:
    digits = -math.floor(math.log10(precision))
    # Python's rounding is exact in decimals, unlike NumPy's. Adding 0 makes 0 of -0.
    return np.reshape([round(v, digits) + 0.0 for v in values.ravel().tolist()], values.shape)
