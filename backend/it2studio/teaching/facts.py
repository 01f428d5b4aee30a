"""What a lesson can say or ask about a design. Every number comes from the engine.

Lesson files reach these through ``now`` and ``start``; docs/writing-lessons.md lists them.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from it2studio.analysis.checking import findings_of
from it2studio.analysis.continuity import axes_of
from it2studio.analysis.counts import counts_of
from it2studio.analysis.maps import maps_of
from it2studio.analysis.recommendations import has_footprints, is_type_2
from it2studio.analysis.reduction import Search
from it2studio.analysis.repairs import choose_inference
from it2studio.design import Design, edits, parse_design
from it2studio.engine import System, Trace, layout
from it2studio.engine.grids import Grid, grid_over
from it2studio.teaching.proposed_names import is_example, proposed_names

_MAP_SIZE = 121  # As on the page, so that the text counts what the maps show.
_COMPARED_METHODS = ("center_of_sets", "nie_tan", "bmm")


class Interval(NamedTuple):
    lower: float
    upper: float

    @property
    def width(self) -> float:
        return self.upper - self.lower


class Facts:
    """A design at one input point, seen through its first output. Rules count from 1."""

    def __init__(self, design: Design, point: Sequence[float]) -> None:
        self._design, self.point = design, list(point)

    @cached_property
    def _system(self) -> System:
        return System(self._design)

    @cached_property
    def _trace(self) -> Trace:
        return self._system.trace(self.point)

    @property
    def _map(self) -> Grid:
        return grid_over(self._design, self.point, range(min(2, len(self.point))), _MAP_SIZE)

    @property
    def design(self) -> Design:
        return self._design

    @property
    def output(self) -> float:
        return float(self._trace.outputs[0])

    @property
    def interval(self) -> Interval:
        return Interval(float(self._trace.left[0]), float(self._trace.right[0]))

    def grade(self, input_name: str, set_name: str) -> Interval:
        index = [variable.name for variable in self._design.inputs].index(input_name)
        row = [each.name for each in self._design.inputs[index].sets].index(set_name)
        return Interval(*self._trace.grades[index][row].tolist())

    def firing(self, rule: int) -> Interval:
        return Interval(*self._trace.firing[rule - 1].tolist())

    def consequent(self, rule: int) -> Interval:
        return Interval(*self._trace.consequents[rule - 1, 0].tolist())

    def at(self, *point: float) -> "Facts":
        return Facts(self._design, point)

    def under(self, **inference: str) -> "Facts":
        """The same design with other inference choices, such as ``method`` or ``t_norm``."""
        return Facts(choose_inference(self._design, **inference), self.point)

    def with_noise(self, sigma: float) -> "Facts":
        """The same design with every input taken as a fuzzy number of this sigma."""
        draft = self._design.to_dict()
        draft["inputs"] = [variable | {"noise_sigma": sigma} for variable in draft["inputs"]]
        return Facts(parse_design(draft), self.point)

    @property
    def type_1(self) -> "Facts":
        return Facts(edits.collapse(self._design), self.point)

    @property
    def is_type_2(self) -> bool:
        return is_type_2(self._system)

    @property
    def has_footprints(self) -> bool:
        """Whether any set is type-2."""
        return has_footprints(self._system)

    @property
    def is_example(self) -> bool:
        return is_example(self._design)

    @property
    def proposed_names(self) -> list[str]:
        return proposed_names(self._design)

    @property
    def swing(self) -> float:
        """The spread of the output over seeded points of the input ranges."""
        low, high = np.transpose([variable.range for variable in self._design.inputs])
        outputs = self._system.evaluate(
            np.random.default_rng(0).uniform(low, high, (200, len(low)))
        )
        return float(np.round(np.fmax.reduce(outputs[:, 0]) - np.fmin.reduce(outputs[:, 0]), 12))

    @property
    def parameters(self) -> int:
        return counts_of(self._design)["parameters"]

    @cached_property
    def findings(self) -> list[dict[str, Any]]:
        return [finding.to_dict() for finding in findings_of(self._design)]

    @property
    def gaps(self) -> list[dict[str, Any]]:
        return [finding for finding in self.findings if finding["kind"] == "gap"]

    @property
    def jumps(self) -> list[dict[str, Any]]:
        return [finding for finding in self.findings if finding["kind"] == "jump"]

    @property
    def lower_functions_cover(self) -> bool:
        """Whether some set's lower function is above zero at every value of every input."""
        axes = zip(axes_of(self._system), self._system.packed.rules.T, strict=False)
        return all(axis.positive[terms, layout.LOWER].any(axis=0).all() for axis, terms in axes)

    @property
    def lower_share(self) -> float:
        """The lower firings' part of all the firing, lower and upper."""
        return float(self._trace.firing[:, 0].sum() / self._trace.firing.sum())

    def _disagreements(self, points: ArrayLike) -> layout.Array:
        systems = (self.under(method=method)._system for method in _COMPARED_METHODS)
        return np.asarray(np.ptp([system.evaluate(points)[:, 0] for system in systems], axis=0))

    @cached_property
    def disagreement(self) -> float:
        """The largest difference between centre-of-sets, Nie-Tan and BMM."""
        return float(self._disagreements([self.point])[0])

    def share_agreeing(self, within: float) -> float:
        """The part of the map on which the disagreement is at most this."""
        return float((self._disagreements(self._map.points) <= within).mean())

    def average(self, shares: Sequence[float]) -> float:
        """The consequents' weighted average, each weight that share of the way up its interval."""
        lower, upper = self._trace.firing.T
        weights = lower + np.clip(shares, 0, 1) * (upper - lower)
        return float(weights @ self._trace.consequents[:, 0].mean(axis=1) / weights.sum())

    @cached_property
    def eiasc(self) -> list[list[int]]:
        """EIASC's steps towards the left end: for each, which rules have their upper firing."""
        values = self._trace.consequents[:, 0, 0]
        order = np.argsort(values, kind="stable")
        steps = Search(values[order], *self._trace.log_firing[order].T).eiasc()
        return [(np.argsort(order) < (step.raised or 0)).astype(int).tolist() for step in steps]

    @property
    def raised(self) -> list[int]:
        """The rules that have their upper firing in the left end."""
        return [number for number, share in enumerate(self.eiasc[-1], start=1) if share]

    def uses_both_functions(self, input_name: str, set_name: str) -> bool:
        """Whether the left end uses this set's upper grade in one rule, its lower in another."""
        pairs = zip(self._design.rules, self.eiasc[-1], strict=True)
        return len({up for rule, up in pairs if rule.antecedents.get(input_name) == set_name}) == 2

    @cached_property
    def regions(self) -> dict[str, int]:
        """How many different sets of firing ``rules``, and pairs of ``switches``, the map has."""
        maps = maps_of(self._design, self._map, 0)
        return {
            "rules": len(maps["rule_regions"]["counts"]),
            "switches": len(maps["switch_regions"]["counts"]),
        }

    def jitter(self, sigma: float) -> float:
        """The output's standard deviation when seeded noise of this size is added to each input."""
        noise = np.random.default_rng(0).normal(0, sigma, (500, len(self.point)))
        return float(self._system.evaluate(noise + self.point)[:, 0].std())
