"""Classifiers of both types on two classes that overlap, and the rows that each leaves open."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from it2studio.design import Design
from it2studio.engine.classes import Standing, standing
from it2studio.engine.results import Flags
from it2studio.learning import readable
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows
from it2studio.learning.study import Study
from it2studio.teaching.experiments import SEEDS
from it2studio.teaching.experiments.drawing import Map, series
from it2studio.teaching.experiments.outcome import Chart, Outcome, Role, Series, Slider
from it2studio.teaching.experiments.problems import (
    FRUIT_RANGES,
    NEW_FRUIT,
    TUNING_FRUIT,
    draw_fruit,
    fruit_chart,
)
from it2studio.teaching.experiments.tuning import settings_for

_RULES = 6
_MARGINS = np.linspace(0, 0.8, 41).round(2).tolist()
_ROLES: dict[str, Role] = {
    "Unripe": "first",
    "Ripe": "second",
    "Wrong label": "miss",
    "Undecided": "it2",
    "Type-2": "it2",
    "Set aside": "t1",
    "Type-1": "t1",
    "Chosen": "t1",
}


@dataclass(frozen=True)
class _Fitted:
    """Two classifiers with as many rules, and fruit that neither has seen."""

    t1: Design
    it2: Design
    x: Array
    is_ripe: Flags

    def wrong(self, design: Design) -> Flags:
        return np.asarray((design.classify(self.x).labels == "ripe") != self.is_ripe)

    def fruit(self, design: Design) -> list[Series]:
        wrong = self.wrong(design)
        return [
            series("Unripe", "dots", *self.x[~self.is_ripe & ~wrong].T),
            series("Ripe", "dots", *self.x[self.is_ripe & ~wrong].T),
            series("Wrong label", "crosses", *self.x[wrong].T),
        ]

    def counts(self, design: Design, is_open: Flags) -> dict[str, float]:
        """The rows that are ``decided`` and ``open``, and how many of each are wrong."""
        wrong = self.wrong(design)
        parts = {"decided": ~is_open, "open": is_open}
        parts |= {f"{name}_wrong": rows & wrong for name, rows in parts.items()}
        return {name: int(rows.sum()) for name, rows in parts.items()}


@lru_cache(maxsize=SEEDS)
def _fitted(seed: int) -> _Fitted:
    x, is_ripe = draw_fruit(seed)
    states = np.where(is_ripe, "ripe", "unripe")
    rows = Rows.of(x[:TUNING_FRUIT], states[:TUNING_FRUIT], ["days", "temperature"], "state")
    designs = readable.search(Study(), rows, settings_for(seed, rules=_RULES)).designs
    return _Fitted(designs["t1"], designs["it2"], x[TUNING_FRUIT:], is_ripe[TUNING_FRUIT:])


def _standing(design: Design, x: Array) -> Standing:
    found = design.infer(x)
    return standing(found.outputs, found.left, found.right)


def _chart(drawn: list[Series]) -> Chart:
    return fruit_chart(f"{NEW_FRUIT} new fruit", drawn)


def undecided(seed: int) -> list[Outcome]:
    fitted = _fitted(seed)
    design, grid = fitted.it2, Map(*FRUIT_RANGES)
    numbers = fitted.counts(design, design.classify(fitted.x).undecided)
    table = {
        "Decided": numbers["decided"],
        "Decided, wrong": numbers["decided_wrong"],
        "Undecided": numbers["open"],
        "Undecided, wrong": numbers["open_wrong"],
    }
    region = grid.region("Undecided", _standing(design, grid.points).clearance, 0)
    return [Outcome(numbers, table, design, _ROLES, [_chart([region, *fitted.fruit(design)])])]


def margin(seed: int) -> list[Outcome]:
    fitted, slider = _fitted(seed), Slider("Type-1 margin", [f"{each:.2f}" for each in _MARGINS])
    t1, grid = fitted.t1, Map(*FRUIT_RANGES)
    leads, mapped = (_standing(t1, x).margin for x in (fitted.x, grid.points))
    it2 = fitted.counts(fitted.it2, fitted.it2.classify(fitted.x).undecided)
    counts = [fitted.counts(t1, leads < each) for each in _MARGINS]
    enough = (m for m, c in zip(_MARGINS, counts, strict=True) if c["open"] >= it2["open"])
    # No stop need set aside exactly as many, so the comparison takes the closest calls by rank.
    as_many = fitted.counts(t1, leads.argsort(kind="stable").argsort() < it2["open"])
    common = {f"it2_{key}": value for key, value in it2.items()}
    common |= {"least": next(enough, _MARGINS[-1]), "as_many_wrong": as_many["decided_wrong"]}

    def places(found: list[dict[str, float]]) -> tuple[list[float], list[float]]:
        return [each["open"] for each in found], [each["decided_wrong"] for each in found]

    fruit, title = fitted.fruit(t1), "What setting fruit aside buys"
    curve = [
        series("Type-1", "line", *places(counts)),
        series("Type-2", "joined dots", *places([it2])),
    ]
    ranges = [(0, 1.1 * max(values)) for values in places([*counts, it2])]

    def outcome(least_lead: float, found: dict[str, float]) -> Outcome:
        table = {
            "Type-1 sets aside": found["open"],
            "Type-1's wrong labels left": found["decided_wrong"],
            "Type-2 sets aside": it2["open"],
            "Type-2's wrong labels left": it2["decided_wrong"],
        }
        drawn = [*curve, series("Chosen", "ring", *places([found]))]
        charts = [
            _chart([grid.region("Set aside", mapped, least_lead), *fruit]),
            Chart(title, "set aside", "wrong labels left", [], {}, drawn, *ranges),
        ]
        numbers = common | found | {"margin": least_lead}
        return Outcome(numbers, table, t1, _ROLES, charts, slider=slider)

    return list(map(outcome, _MARGINS, counts))
