"""Rows in the standardised units of a rule base."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.rule_base import Mask
from it2studio.learning.rows import deviation

NARROWEST_SET = 0.06  # As a share of an input's span, unless most rows crowd into less.
# How far a consequent may lie beyond the target's values, as a share of their span. Once it has
# been rounded, it is within a quarter.
REACH = 0.245
VOTES = (0.001, 1.0)  # The least and the greatest consequent of a classifier.


@dataclass(frozen=True, eq=False)
class Sample:
    """An input's unit is the width of its narrowest set, and a target's is its deviation."""

    x: Array  # [input, row]
    y: Array  # [target, row]
    categorical: Mask  # [input]; such an input holds its categories' numbers, unscaled
    x_origin: Array
    x_unit: Array
    y_origin: Array
    y_unit: Array
    x_limits: Array  # [2, input]: the least and the greatest value
    consequent_limits: Array  # [2, target]
    has_classes: bool = False  # Each target is then a class: 1 in its own rows, and otherwise 0.
    copies: int = 1  # How many of the rows stand for one row of the data.

    @classmethod
    def of(cls, x: Array, y: Array, categorical: Mask) -> Self:
        """From inputs [row, input] and targets [row, target] in their own units."""
        x_origin = np.where(categorical, 0.0, np.median(x, axis=0))
        x_unit = np.where(categorical, 1.0, [_narrowest_set(values) for values in x.T])
        y_origin, y_unit = y.mean(axis=0), deviation(y)
        least, most = y.min(axis=0), y.max(axis=0)
        reach = REACH * np.maximum(most - least, y_unit)
        # A price or a strength below 0 would make no sense to a reader.
        lowest = np.where(least >= 0, np.maximum(least - reach, 0), least - reach)
        limits = (np.stack([lowest, most + reach]) - y_origin) / y_unit
        x_limits = (np.stack([x.min(axis=0), x.max(axis=0)]) - x_origin) / x_unit
        scales = x_origin, x_unit, y_origin, y_unit
        return cls(x, y, categorical, *scales, x_limits, limits).with_rows(x, y)

    @classmethod
    def of_classes(cls, x: Array, y: Array, categorical: Mask) -> Self:
        """As ``of``, where ``y`` has a column for each class, which is left unscaled."""
        ones = np.ones(y.shape[1])
        return replace(
            cls.of(x, y, categorical),
            has_classes=True,
            y_origin=0 * ones,
            y_unit=ones,
            consequent_limits=np.outer(VOTES, ones),
        ).with_rows(x, y)

    def with_rows(self, x: Array, y: Array) -> Self:
        """Other rows, in the same units and under the same limits."""
        x, y = (x - self.x_origin) / self.x_unit, (y - self.y_origin) / self.y_unit
        return replace(self, x=x.T.copy(), y=y.T.copy())

    def __len__(self) -> int:
        return int(self.x.shape[1])


def _narrowest_set(values: Array) -> float:
    """Skew and outliers stretch the span, so the quartiles have a say."""
    distinct = np.unique(values)
    if len(distinct) < 2:
        return 1.0
    spreads = [np.ptp(np.quantile(each, [0.25, 0.75])) for each in (values, distinct)]
    return float(min(NARROWEST_SET * np.ptp(distinct), max(spreads) / 2))
