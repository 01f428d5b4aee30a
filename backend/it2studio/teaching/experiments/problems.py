"""What the experiments learn from, and its charts. These show no result, so they precede a run."""

from collections.abc import Callable

import numpy as np

from it2studio.engine.results import Flags
from it2studio.formats import open_design
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows
from it2studio.teaching.experiments.drawing import Map, series
from it2studio.teaching.experiments.outcome import Chart, Posed, Series
from it2studio.teaching.lesson_files import BUILT_IN

X = np.linspace(-1, 1, 81)
TARGET = 0.6 * np.tanh(8 * X) + 0.5 * X**3
SLOW_PLANT = BUILT_IN / "slow-plant.json"
LEVELS = (-0.75, -0.25, 0.25, 0.75)
TUNING_DELIVERIES = 400
TUNING_FRUIT, NEW_FRUIT = 300, 800
FRUIT_RANGES = (0, 10), (10, 28)

Surface = Callable[[Array], Array]


def curve_chart(lines: dict[str, list[float]]) -> Chart:
    return Chart("The curve to follow", "x", "y", X.tolist(), {"Target": TARGET.tolist(), **lines})


def curve() -> Posed:
    return Posed([curve_chart({})], {"Target": "aim"})


def plant() -> Posed:
    from scipy.signal import step  # Slow to import, and only this problem needs it.

    control = open_design(SLOW_PLANT).design.to_dict()["control"]
    prompt, delayed = control["scenarios"]
    time = np.linspace(0, prompt["duration"], 121)
    response = step((control["plant"]["numerator"], control["plant"]["denominator"]), T=time)[1]
    lines = {
        "Input": [1.0] * len(time),
        prompt["name"]: response.tolist(),
        delayed["name"]: np.interp(time - delayed["delay"], time, response).tolist(),
    }
    title = "The plant with no controller, after its input steps from 0 to 1"
    chart = Chart(title, "time (s)", "response", time.tolist(), lines)
    return Posed([chart], {"Input": "aim", prompt["name"]: "first", delayed["name"]: "third"})


def diagonal(x: Array) -> Array:
    return np.tanh(2 * (x[:, 0] + x[:, 1]))


def dead_zones(x: Array) -> Array:
    return np.asarray((np.sign(x) * np.clip(2 * (np.abs(x) - 0.3), 0, 1)).mean(axis=1))


def _surface(wanted: Surface) -> Posed:
    grid, name = Map((-1, 1), (-1, 1)), "Wanted"
    lines = grid.contours(name, "line", wanted(grid.points), LEVELS)
    title = "The surface from above: lines of equal du"
    above = Chart(title, "e", "de", [], {}, [lines], *grid.ranges)
    cuts = {f"de = {de}".replace("-", "−"): np.c_[X, np.full_like(X, de)] for de in (-1, 0, 1)}
    drawn = [series(label, "line", X, wanted(points)) for label, points in cuts.items()]
    side = Chart("Three cuts through it", "e", "du", series=drawn)
    low, middle, high = cuts
    return Posed([above, side], {name: "aim", low: "first", middle: "second", high: "third"})


def diagonal_surface() -> Posed:
    return _surface(diagonal)


def dead_zone_surface() -> Posed:
    return _surface(dead_zones)


def draw_deliveries(random: np.random.Generator, count: int) -> Rows:
    traffic = random.uniform(0, 100, count).round(1)
    jam = 1 / (1 + np.exp((50 - traffic) / 7))
    minutes = 25 + 25 * jam + random.normal(0, 1.5 + 8.5 * jam)
    return Rows.of(traffic[:, None], minutes.round(2), ["traffic"], "time")


def delivery_chart(title: str, drawn: list[Series]) -> Chart:
    return Chart(title, "traffic (%)", "time (min)", [], {}, drawn, (0, 100), (10, 85))


def deliveries() -> Posed:
    rows = draw_deliveries(np.random.default_rng(0), TUNING_DELIVERIES)
    dots = series("Delivery", "dots", rows.x[:, 0], rows.y)
    chart = delivery_chart(f"{len(rows)} deliveries to learn from", [dots])
    return Posed([chart], {"Delivery": "row"})


def draw_fruit(seed: int) -> tuple[Array, Flags]:
    """Each one's days in store and temperature, and whether it is ripe. The tuning rows lead."""
    random = np.random.default_rng(seed)
    low, high = np.transpose(FRUIT_RANGES)
    x = random.uniform(low, high, (TUNING_FRUIT + NEW_FRUIT, 2)).round(2)
    # Fruit ripens twice as fast for each ten degrees, and each one at a pace of its own.
    return x, x[:, 0] * 2 ** ((x[:, 1] - 18) / 10) * random.lognormal(0, 0.25, len(x)) > 5


def fruit_chart(title: str, drawn: list[Series]) -> Chart:
    return Chart(title, "days in store", "temperature (°C)", [], {}, drawn, *FRUIT_RANGES)


def fruit() -> Posed:
    x, is_ripe = draw_fruit(0)
    x, is_ripe = x[:TUNING_FRUIT], is_ripe[:TUNING_FRUIT]
    drawn = [series("Unripe", "dots", *x[~is_ripe].T), series("Ripe", "dots", *x[is_ripe].T)]
    chart = fruit_chart(f"{len(x)} fruit to learn from", drawn)
    return Posed([chart], {"Unripe": "first", "Ripe": "second"})
