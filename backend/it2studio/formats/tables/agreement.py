"""Whether a number in a table is one that was computed from others, and then rounded."""

import math
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

Values = NDArray[np.float64]


def _last_place(value: float) -> float:
    """The worth of a number's last digit that is not zero."""
    return 10.0 ** int(Decimal(f"{value:.12g}").normalize().as_tuple().exponent)


def agrees(value: float, computed: float, others: Values) -> bool:
    """To within the rounding of the value, and of the numbers that it was computed from."""
    size = max(abs(computed), float(np.ptp(others)))
    unit = min(_last_place(value), max(size / 1000, 1))  # 200 is seldom short for 195.
    their_unit = max(unit, _last_place(float(np.abs(others).max())))
    allowed = min(unit / 2, size / 20) + min(their_unit * math.sqrt(len(others)), size / 200)
    return bool(abs(value - computed) <= allowed + 1e-9 * size)


def telling_digits(value: float, computed: float, size: float) -> float:
    """How many digits of an agreement could have been otherwise, among numbers of that size."""
    return math.log10(max(size / max(_last_place(value), 2 * abs(value - computed)), 1))


def subtotals_in(rows: Values) -> list[int]:
    """The rows that cut [row, column] into blocks, each the sum of the rest of its own.

    They all stand above their blocks or all below. Empty if there is no such division.
    """
    for order in (np.arange(len(rows)), np.arange(len(rows))[::-1]):
        heads, start = [], 0
        while start < len(rows) and (size := _block_size(rows[order[start:]])):
            heads.append(int(order[start]))
            start += size
        if start == len(rows):
            return sorted(heads)
    return []


def _block_size(rows: Values) -> int:
    """How many rows the first one and those that add up to it are, or 0."""
    sums = np.cumsum(rows[1:], axis=0)
    if not len(sums):
        return 0
    # The last of equally near ones, since rows of zeros belong to the block that they follow.
    errors = np.abs(sums - rows[0]).sum(axis=1)
    last = len(errors) - 1 - int(errors[::-1].argmin())
    columns = zip(rows[0], sums[last], rows[1 : last + 2].T, strict=True)
    return last + 2 if all(agrees(*each) for each in columns) else 0
