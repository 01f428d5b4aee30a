"""A ``curves`` set as slots."""

import numpy as np

from it2studio.design.edits.shapes import function_of
from it2studio.design.shapes import shape_named
from it2studio.engine.layout import HEIGHT, LOWER, UPPER
from it2studio.engine.shapes import parameter_columns
from it2studio.learning.parameters import Array
from it2studio.learning.space.leeway import Leeway
from it2studio.learning.space.parts import NARROWEST, WIDEST
from it2studio.learning.space.slots import Arrays, Part, Place, Slot, Values, height_slot
from it2studio.learning.state import Json


class Curves(Part):
    """A curve is shifted and stretched whole, which keeps its kind and its validity."""

    def __init__(self, place: Place, row: int, item: Json, leeway: Leeway) -> None:
        self.place, self.row = place, row
        self.functions = {bound: function_of(item, bound) for bound in ("upper", "lower")}
        shape, values = self.functions["upper"]
        self.pivot = shape.middle(values)
        size = leeway.span / 4
        top = item.get("upper_height", 1.0)
        self.slots = [
            Slot("shift", 0.0, -leeway.left, leeway.right, size, sign=-1),
            Slot("stretch", 1.0, NARROWEST, WIDEST, 1.0),
            Slot("lower_shift", 0.0, -size / 2, size / 2, size, footprint=True, sign=-1),
            Slot("lower_stretch", 1.0, NARROWEST, 1.0, 1.0, footprint=True),
            height_slot(item.get("lower_height", 1.0), top),
        ]

    def fields(self, values: Values) -> Json:
        shift, stretch = values["shift"], values["stretch"]
        lower = shift + values["lower_shift"], stretch * values["lower_stretch"]
        return {
            "upper": self._moved("upper", values, shift, stretch),
            "lower": self._moved("lower", values, *lower),
            "lower_height": values["lower_height"],
        }

    def write(self, fields: Json, arrays: Arrays) -> None:
        rows = arrays["functions"][:, self.row]
        for bound, curve in ((LOWER, fields["lower"]), (UPPER, fields["upper"])):
            shape = shape_named(curve["shape"])
            numbers = shape.values(curve)
            rows[:, bound, parameter_columns(shape, len(numbers))] = np.transpose(numbers)
        rows[:, LOWER, HEIGHT] = fields["lower_height"]

    def shaped(self, bound: str, values: Values) -> list[float | Array]:
        """A function's values before it is shifted and stretched."""
        return list(self.functions[bound][1])

    def _moved(self, bound: str, values: Values, shift: Array, stretch: Array) -> Json:
        def place(x: float | Array) -> Array:
            return self.pivot + shift + (x - self.pivot) * stretch

        shape, _ = self.functions[bound]
        moved = shape.stretched(self.shaped(bound, values), place, stretch)
        return shape.curve([np.broadcast_to(number, shift.shape) for number in moved])
