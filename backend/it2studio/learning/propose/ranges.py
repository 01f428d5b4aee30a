"""The ranges of a fitted design's variables."""

import math

from it2studio.design import Design, parse_design
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows

MARGIN = 0.1  # New rows often lie a little beyond the old, and should not be clamped.


def range_of(values: Array) -> list[float]:
    """A little more than the values span, in round numbers, and not below 0 if they are not."""
    low, high = float(values.min()), float(values.max())
    span = high - low or abs(high) or 1.0
    digits = 1 - math.floor(math.log10(span))
    step = 10.0**-digits
    start = round(math.floor((low - MARGIN * span) / step) * step, digits)
    end = round(math.ceil((high + MARGIN * span) / step) * step, digits)
    return [max(start, 0.0) if low >= 0 else start, end]


def widened(design: Design, rows: Rows) -> Design:
    """The design with ranges that also hold these rows."""
    data = design.to_dict()
    # An output's sets are sampled over its range, so that one has to stay.
    columns = [
        *zip(data["inputs"], rows.x.T, strict=True),
        *(
            (each, y)
            for each, y in zip(data["outputs"], rows.ys.T, strict=True)
            if not each.get("sets")
        ),
    ]
    for variable, values in columns:
        if not variable.get("categories"):
            (low, high), (least, most) = variable["range"], range_of(values)
            variable["range"] = [min(low, least), max(high, most)]
    return parse_design(data)
