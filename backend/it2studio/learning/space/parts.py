"""Gaussian sets, noise widths and BMM weights as slots."""

import numpy as np

from it2studio.engine.layout import ALPHA, BETA, HEIGHT, LOWER, NOISE, UPPER
from it2studio.learning.parameters import Array
from it2studio.learning.space.leeway import Leeway
from it2studio.learning.space.slots import Arrays, Part, Place, Slot, Values, height_slot
from it2studio.learning.state import Json

NARROWEST, WIDEST = 0.3, 3.0  # Of a set's width at the start.


def _middle_and_half(value: float | list[float]) -> tuple[float, float]:
    low, high = value if isinstance(value, list) else (value, value)
    return (low + high) / 2, (high - low) / 2


def _widths(prefix: str, value: float | list[float]) -> list[Slot]:
    """A positive number or interval, as its middle and its half-width relative to that."""
    width, half = _middle_and_half(value)
    return [
        Slot(prefix, width, NARROWEST * width, WIDEST * width, width),
        Slot(f"{prefix}_spread", half / width, 0.0, 0.8, 0.8, footprint=True, widens=True),
    ]


def _interval(prefix: str, values: Values) -> list[Array]:
    width, spread = values[prefix], values[f"{prefix}_spread"]
    return [width * (1 - spread), width * (1 + spread)]


class Gaussian(Part):
    def __init__(self, place: Place, row: int, item: Json, leeway: Leeway) -> None:
        self.place, self.row = place, row
        mean, half = _middle_and_half(item["mean"])
        sigma, _ = _middle_and_half(item["sigma"])
        self.slots = [
            Slot("mean", mean, mean - leeway.left, mean + leeway.right, sigma, sign=-1),
            *_widths("sigma", item["sigma"]),
            Slot("mean_spread", half, 0.0, sigma, sigma, footprint=True),
            height_slot(item.get("lower_height", 1.0)),
        ]

    def fields(self, values: Values) -> Json:
        mean, half = values["mean"], values["mean_spread"]
        return {
            "mean": [mean - half, mean + half],
            "sigma": _interval("sigma", values),
            "lower_height": values["lower_height"],
        }

    def write(self, fields: Json, arrays: Arrays) -> None:
        narrow, wide = fields["sigma"]
        rows = arrays["functions"][:, self.row]
        rows[:, :, 0], rows[:, :, 1] = (mean[:, None] for mean in fields["mean"])
        rows[:, LOWER, 2], rows[:, UPPER, 2] = narrow, wide
        rows[:, LOWER, HEIGHT] = fields["lower_height"]


class Noise(Part):
    """The width of a non-singleton input."""

    def __init__(self, row: int, item: Json) -> None:
        self.place, self.row = ("inputs", row), row
        self.slots = _widths("noise_sigma", item["noise_sigma"])

    def fields(self, values: Values) -> Json:
        return {"noise_sigma": _interval("noise_sigma", values)}

    def write(self, fields: Json, arrays: Arrays) -> None:
        arrays["inputs"][:, self.row, NOISE : NOISE + 2] = np.transpose(fields["noise_sigma"])


class Weights(Part):
    """BMM's two weights. Only their sum matters until there is a footprint."""

    place = ("inference",)

    def __init__(self, item: Json) -> None:
        alpha, beta = item.get("alpha", 0.5), item.get("beta", 0.5)
        self.total = alpha + beta
        self.slots = [Slot("alpha", alpha, 0.0, self.total, 1.0, footprint=True)]

    def fields(self, values: Values) -> Json:
        return {"alpha": values["alpha"], "beta": self.total - values["alpha"]}

    def write(self, fields: Json, arrays: Arrays) -> None:
        arrays["outputs"][:, :, ALPHA] = fields["alpha"][:, None]
        arrays["outputs"][:, :, BETA] = fields["beta"][:, None]
