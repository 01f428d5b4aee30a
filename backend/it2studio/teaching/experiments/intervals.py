"""Intervals around a type-1 fit of delivery times, whose scatter grows with the traffic."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from it2studio.design import Design, edits
from it2studio.design.calibration import with_calibration
from it2studio.engine.results import Flags
from it2studio.learning.intervals.band import Band
from it2studio.learning.intervals.conformal import calibrated, rank
from it2studio.learning.intervals.training import Bands
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows
from it2studio.learning.tune.objective import Aim
from it2studio.teaching.experiments import SEEDS
from it2studio.teaching.experiments.drawing import band, series
from it2studio.teaching.experiments.outcome import Chart, Outcome, Role, Series, Slider
from it2studio.teaching.experiments.problems import (
    TUNING_DELIVERIES,
    delivery_chart,
    draw_deliveries,
)
from it2studio.teaching.experiments.tuning import rule_grid, settings_for, tuned

_TRAFFIC = {"name": "traffic", "range": [0, 100], "unit": "%"}
_TIME = {"name": "time", "range": [0, 90], "unit": "min"}
_X = np.linspace(0, 100, 81)
_THIRDS = ("light", "middle", "heavy")
_COVERAGE = 0.9
_BLURS = np.linspace(0, 1, 11).tolist()
_SPREADS = np.arange(1, 16.5, 0.5).tolist()
_COVERAGES = (0.5, 0.6, 0.7, 0.8, 0.9, 0.95)
_ROLES: dict[str, Role] = {
    "Inside": "row",
    "Outside": "miss",
    "Type-1": "t1",
    "Constant band": "t1",
    "Interval": "it2",
    "Asked for": "aim",
}


@dataclass(frozen=True)
class _Fitted:
    """``t1`` has learnt from ``tuning``. ``kept`` rows calibrate, and ``new`` ones only judge."""

    t1: Design
    tuning: Rows
    kept: Rows
    new: Rows

    def bands(self, seed: int, coverage: float) -> tuple[Band, Band]:
        """The band that a fit would choose, and the constant one."""
        bands = Bands(self.t1, self.tuning, Aim(), settings_for(seed), coverage, is_given=True)
        return bands.band(bands.choice(lambda: False).penalty), bands.band(None)


@lru_cache(maxsize=SEEDS)
def _fitted(seed: int) -> _Fitted:
    random = np.random.default_rng(seed)
    counts = TUNING_DELIVERIES, 200, 600
    tuning, kept, new = (draw_deliveries(random, count) for count in counts)
    start = rule_grid("Delivery time", [_TRAFFIC], (4,), _TIME)
    t1 = tuned(start, tuning, settings_for(seed, coverage=_COVERAGE))["t1"]
    return _Fitted(t1, tuning, kept, new)


def _ends(design: Design, x: Array) -> tuple[Array, Array]:
    found = design.infer(x)
    return found.left[:, 0], found.right[:, 0]


def _inside(design: Design, rows: Rows) -> Flags:
    left, right = _ends(design, rows.x)
    return (left <= rows.y) & (rows.y <= right)


def _measures(design: Design, rows: Rows) -> dict[str, float]:
    """The percentage ``held`` and the mean ``width``, in all and in each third of the traffic."""
    left, right = _ends(design, rows.x)
    thirds = np.digitize(rows.x[:, 0], [100 / 3, 200 / 3])
    found = {}
    for key, values in (("held", 100.0 * _inside(design, rows)), ("width", right - left)):
        found[key] = float(values.mean())
        found |= {f"{key}_{n}": float(values[thirds == at].mean()) for at, n in enumerate(_THIRDS)}
    return found


def _chart(title: str, design: Design, rows: Rows, beside: Series) -> Chart:
    inside = _inside(design, rows)
    drawn = [
        band("Interval", _X, *_ends(design, _X)),
        series("Inside", "dots", rows.x[inside, 0], rows.y[inside]),
        series("Outside", "crosses", rows.x[~inside, 0], rows.y[~inside]),
        beside,
    ]
    return delivery_chart(title, drawn)


def _middle(t1: Design) -> Series:
    return series("Type-1", "line", _X, t1.evaluate(_X)[:, 0])


def blurred_interval(seed: int) -> list[Outcome]:
    fitted, slider = _fitted(seed), Slider("Blur", [f"{blur:.0%}" for blur in _BLURS])

    def outcome(blur: float) -> Outcome:
        design = edits.blur(fitted.t1, blur)
        numbers = _measures(design, fitted.new) | {"blur": blur}
        table = {"Held (%)": numbers["held"], "Mean width (min)": numbers["width"]}
        chart = _chart(f"{len(fitted.new)} new deliveries", design, fitted.new, _middle(fitted.t1))
        return Outcome(numbers, table, design, _ROLES, [chart], slider=slider)

    return [outcome(blur) for blur in _BLURS]


def calibration(seed: int) -> list[Outcome]:
    fitted, slider = _fitted(seed), Slider("Mean spread", [f"± {s:.1f} min" for s in _SPREADS])
    trained, kept = fitted.bands(seed, _COVERAGE)[0], fitted.kept
    designs = [trained.scaled(np.array([s / trained.spreads[..., 0].mean()])) for s in _SPREADS]
    counts = [int(_inside(each, kept).sum()) for each in designs]
    needed = rank(len(kept), _COVERAGE)
    least = _SPREADS[min(int(np.searchsorted(counts, needed)), len(counts) - 1)]

    def outcome(spread: float, design: Design, count: int) -> Outcome:
        numbers = {"spread": spread, "least": least, "inside": count, "needed": needed}
        table: dict[str, float] = {"Inside": count, "Outside": len(kept) - count}
        title = f"{len(kept)} deliveries kept to calibrate on"
        chart = _chart(title, design, kept, _middle(fitted.t1))
        numbers |= _measures(design, fitted.new)
        return Outcome(numbers, table, design, _ROLES, [chart], slider=slider)

    return list(map(outcome, _SPREADS, designs, counts))


def constant_band(seed: int) -> list[Outcome]:
    fitted, slider = _fitted(seed), Slider("Coverage", [f"{each:.0%}" for each in _COVERAGES])

    def outcome(coverage: float) -> Outcome:
        design, plain = (calibrated(b, fitted.kept, coverage) for b in fitted.bands(seed, coverage))
        own, other = (_measures(each, fitted.new) for each in (design, plain))
        low, high = _ends(plain, _X)
        edges = Series("Constant band", "line", [*_X, None, *_X], [*low, None, *high])
        middles = [100 / 6, 50, 500 / 6]
        shares = [
            series("Asked for", "line", [0, 100], [100 * coverage] * 2),
            series("Constant band", "joined dots", middles, [other[f"held_{n}"] for n in _THIRDS]),
            series("Interval", "joined dots", middles, [own[f"held_{n}"] for n in _THIRDS]),
        ]
        charts = [
            _chart(f"{len(fitted.new)} new deliveries", design, fitted.new, edges),
            Chart(
                "Held in each third of the traffic",
                "traffic (%)",
                "held (%)",
                series=shares,
                x_range=(0, 100),
                y_range=(0, 104),
            ),
        ]
        table = {
            "Constant band's width (min)": other["width"],
            "Interval's width, light traffic": own["width_light"],
            "Interval's width, heavy traffic": own["width_heavy"],
        }
        numbers = own | {f"constant_{key}": value for key, value in other.items()}
        design = with_calibration(design, coverage, len(fitted.kept), [0])
        return Outcome(
            numbers | {"coverage": coverage}, table, design, _ROLES, charts, None, slider
        )

    return [outcome(coverage) for coverage in _COVERAGES]
