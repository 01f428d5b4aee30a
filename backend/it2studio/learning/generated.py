"""Built-in data, computed from formulas and a seed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.learning.parameters import Array
from it2studio.learning.settings import Series, Task

Columns = dict[str, NDArray[Any]]


def mackey_glass(count: int) -> Array:
    """x(0), x(1), ... of dx/dt = 0.2 x(t-17) / (1 + x(t-17)^10) - 0.1 x.

    x(0) = 1.2 and 0 before; Runge-Kutta steps of 0.1, with the delayed value interpolated.
    """
    step, delay = 0.1, 170
    x = [1.2]
    for now in range(10 * (count - 1)):
        early, late = (x[now - delay], x[now - delay + 1]) if now >= delay else (0.0, 0.0)
        first, middle, last = (0.2 * v / (1 + v**10) for v in (early, (early + late) / 2, late))
        k1 = first - 0.1 * x[-1]
        k2 = middle - 0.1 * (x[-1] + step / 2 * k1)
        k3 = middle - 0.1 * (x[-1] + step / 2 * k2)
        k4 = last - 0.1 * (x[-1] + step * k3)
        x.append(x[-1] + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4))
    return np.array(x[::10])


def _mackey_glass(rows: int, random: np.random.Generator) -> Columns:
    settled = 100  # The first values only show the jump from 0 to 1.2.
    return {"t": settled + np.arange(float(rows)), "x": mackey_glass(settled + rows)[settled:]}


def _wave(rows: int, random: np.random.Generator) -> Columns:
    x = random.uniform(0, 10, rows)
    return {"x": x, "y": np.sin(x) * np.exp(-x / 8)}


def _sinc(rows: int, random: np.random.Generator) -> Columns:
    x, y = random.uniform(-6, 6, (2, rows))
    return {"x": x, "y": y, "z": np.sinc(x / np.pi) * np.sinc(y / np.pi)}


def _friedman(rows: int, random: np.random.Generator) -> Columns:
    x = random.random((10, rows))
    y = 10 * np.sin(np.pi * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4]
    return {**{f"x{number}": column for number, column in enumerate(x, 1)}, "y": y}


def _deliveries(rows: int, random: np.random.Generator) -> Columns:
    distance, traffic = random.uniform(1, 30, rows).round(1), random.uniform(0, 100, rows).round()
    jam = 1 / (1 + np.exp((60 - traffic) / 5))
    minutes = 20 + 8 * np.sqrt(distance) + 25 * jam + random.normal(0, 1.5 + 8.5 * jam)
    return {"distance": distance, "traffic": traffic, "minutes": minutes.round(1)}


def _fruit(rows: int, random: np.random.Generator) -> Columns:
    """Fruit ripens faster in the warmth, and spoils if it is cold for long."""
    days, warmth = random.uniform(0, 14, rows).round(1), random.uniform(4, 28, rows).round(1)
    ripeness = days * 2 ** ((warmth - 16) / 10) * random.lognormal(0, 0.12, rows)
    is_chilled = (warmth + random.normal(0, 0.7, rows) < 9) & (days > 8)
    state = np.select([is_chilled | (ripeness > 11), ripeness > 4], ["spoilt", "ripe"], "unripe")
    return {"days": days, "temperature": warmth, "state": state}


@dataclass(frozen=True)
class Generator:
    title: str
    description: str
    rows: int
    task: Task
    formula: Callable[[int, np.random.Generator], Columns]

    def columns(self, rows: int | None = None, noise: float = 0.0, seed: int = 0) -> Columns:
        """The data, with Gaussian noise of ``noise`` times the target's deviation on the target.

        Of classes, that share is drawn again at random.
        """
        random = np.random.default_rng(seed)
        columns = self.formula(rows or self.rows, random)
        clean = columns[self.task.target]
        if self.task.classes:
            drawn = random.choice(np.unique(clean), clean.size)
            noisy = np.where(random.random(clean.size) < noise, drawn, clean)
        else:
            noisy = clean + noise * clean.std() * random.standard_normal(clean.size)
        return {**columns, self.task.target: noisy}


GENERATORS = {
    "mackey-glass": Generator(
        "Mackey-Glass series",
        "A chaotic time series, to be predicted six steps ahead.",
        1024,
        Task(target="x", inputs=("x",), series=Series(lags=(18, 12, 6, 0), horizon=6)),
        _mackey_glass,
    ),
    "wave": Generator(
        "Damped wave", "One input, so the whole fit is easy to see.", 300, Task(target="y"), _wave
    ),
    "sinc": Generator(
        "Sinc surface", "A peak with ripples over two inputs.", 600, Task(target="z"), _sinc
    ),
    "friedman": Generator(
        "Friedman function",
        "Ten inputs, of which only five matter.",
        1000,
        Task(target="y"),
        _friedman,
    ),
    "deliveries": Generator(
        "Delivery times",
        "Far less certain in heavy traffic: ask for a prediction interval.",
        2000,
        Task(target="minutes"),
        _deliveries,
    ),
    "fruit": Generator(
        "Stored fruit",
        "Three classes over two inputs: unripe, ripe or spoilt.",
        600,
        Task(target="state", classes=True),
        _fruit,
    ),
}
