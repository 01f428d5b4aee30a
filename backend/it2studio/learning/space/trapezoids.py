"""A trapezoid set as slots."""

import numpy as np

from it2studio.engine.layout import HEIGHT, LOWER, UPPER
from it2studio.learning.space.leeway import Leeway
from it2studio.learning.space.slots import Arrays, Part, Place, Slot, Values, height_slot
from it2studio.learning.state import Json


class Trapezoid(Part):
    """Triangles stay triangles, vertical edges stay vertical, and where two neighbours overlap,
    or a set covers the end of the range, that stays so: tuning opens no gap.

    The lower function is placed inside the upper one: each top corner is a shift from the upper's,
    held under the upper's slopes, and each foot a share of the way in from the upper's foot.
    """

    def __init__(self, place: Place, row: int, item: Json, leeway: Leeway) -> None:
        self.place, self.row = place, row
        a, b, c, d = self.upper = item["upper"]
        e, f, g, i = item.get("lower") or item["upper"]
        self.pointed, self.lower_pointed = b == c, b == c and f == g
        size = min(max((d - a) / 2, 1e-3 * leeway.span), leeway.span)
        left, right = self._cover(leeway)

        def corner(key: str, start: float, mirror: str) -> Slot:
            lower, upper = max(start - leeway.left, left), min(start + leeway.right, right)
            if key != "peak":  # The two sides of a plateau keep to their own halves of it.
                half = (np.clip(b, leeway.low, c) + np.clip(c, b, leeway.high)) / 2
                lower, upper = (
                    (lower, min(upper, half)) if key == "b" else (max(lower, half), upper)
                )
            shoulder = (a == start <= leeway.low) or (d == start >= leeway.high)
            beyond = key != "peak" and not leeway.low < start < leeway.high
            if shoulder or beyond:
                lower = upper = start
            return Slot(key, start, float(lower), float(upper), size, mirror=mirror, sign=-1)

        def shift(key: str, start: float, mirror: str) -> Slot:
            return Slot(
                key, start, -size / 2, size / 2, size, footprint=True, mirror=mirror, sign=-1
            )

        def inset(key: str, part: float, whole: float, mirror: str) -> Slot:
            start = part / whole if whole > 0 else 0.0
            most = 0.9 if whole > 0 else 0.0
            return Slot(key, start, 0.0, most, 1.0, footprint=True, widens=True, mirror=mirror)

        tops = [corner("peak", b, "peak")]
        if not self.pointed:
            tops = [corner("b", b, "c"), corner("c", c, "b")]
        shifts = [shift("lower_shift", f - b, "lower_shift")]
        if not self.lower_pointed:
            shifts = [shift("lower_b", f - b, "lower_c"), shift("lower_c", g - c, "lower_b")]
        latest = min(left, b) - 0.05 * (b - a)
        earliest = max(right, c) + 0.05 * (d - c) if np.isfinite(right) else c + 0.1 * (d - c)
        latest = latest if np.isfinite(left) else b - 0.1 * (b - a)
        self.slots = [
            *tops,
            *([Slot("a", a, a - size, latest, size, mirror="d", sign=-1)] if a < b else []),
            *([Slot("d", d, earliest, d + size, size, mirror="a", sign=-1)] if c < d else []),
            *shifts,
            inset("left_inset", e - a, f - a, "right_inset"),
            inset("right_inset", d - i, d - g, "left_inset"),
            height_slot(item.get("lower_height", 1.0)),
        ]

    def _cover(self, leeway: Leeway) -> tuple[float, float]:
        """The points that the feet must stay outside of; infinite where there is none."""
        a, _, _, d = self.upper
        left, right = -np.inf, np.inf
        if leeway.before is None:
            left = leeway.low if a < leeway.low else left
        elif leeway.before["shape"] == "trapezoid" and leeway.before["upper"][3] > a:
            left = (a + min(leeway.before["upper"][3], d)) / 2
        if leeway.after is None:
            right = leeway.high if d > leeway.high else right
        elif leeway.after["shape"] == "trapezoid" and leeway.after["upper"][0] < d:
            right = (d + max(leeway.after["upper"][0], a)) / 2
        return left, right

    def fields(self, values: Values) -> Json:
        b, c = (values["peak"],) * 2 if self.pointed else (values["b"], values["c"])
        c = np.maximum(b, c)
        a, d = np.minimum(values.get("a", b), b), np.maximum(values.get("d", c), c)
        height = values["lower_height"]
        # Between these two the upper function is at least as high as the lower one's top.
        first = np.maximum(b - (1 - height) * (b - a), a)
        last = np.minimum(c + (1 - height) * (d - c), d)
        f = np.clip(b + values["lower_shift" if self.lower_pointed else "lower_b"], first, last)
        g = f if self.lower_pointed else np.clip(c + values["lower_c"], f, last)
        e = np.minimum(a + values["left_inset"] * (f - a), f)
        i = np.maximum(d - values["right_inset"] * (d - g), g)
        return {"upper": [a, b, c, d], "lower": [e, f, g, i], "lower_height": height}

    def write(self, fields: Json, arrays: Arrays) -> None:
        rows = arrays["functions"][:, self.row]
        rows[:, LOWER, : HEIGHT + 1] = np.transpose([*fields["lower"], fields["lower_height"]])
        rows[:, UPPER, :HEIGHT] = np.transpose(fields["upper"])
