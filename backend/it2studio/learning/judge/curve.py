"""The size curve as it is reported, and what it shows of where type-2 pays."""

from dataclasses import dataclass, field

from it2studio.analysis.counts import counts_of
from it2studio.design import Design
from it2studio.learning.class_scores import ClassScore, class_score_of
from it2studio.learning.judge.bootstrap import gain_interval, margin_of
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows
from it2studio.learning.scores import predictions_of, rmse, row_errors
from it2studio.learning.tune.sizes import Curve


@dataclass(frozen=True)
class Point:
    """A design on the size curve. Sizes are chosen on ``validation_rmse``; ``rmse`` is on the test
    rows, which the design has not seen."""

    kind: str
    rules: int
    parameters: int
    validation_rmse: float
    rmse: float
    chosen: bool
    design: Design = field(repr=False)
    classification: ClassScore | None = field(default=None, repr=False)


def points_of(curve: Curve, test: Rows, units: Array) -> list[Point]:
    return [
        Point(
            size.kind,
            len(size.design.rules),
            counts_of(size.design)["parameters"],
            rmse(size.errors),
            rmse(row_errors(test.ys - predictions_of(size.design, test.x), units)),
            len(size.design.rules) == curve.chosen,
            size.design,
            class_score_of(size.design, test.x, test.y),
        )
        for size in curve.sizes
    ]


class Comparison:
    """Claims are picked on the validation rows. Many sizes are compared there, and one may be
    lucky, so the test rows have to bear each claim out."""

    def __init__(
        self, curve: Curve, points: list[Point], deviation: float, block: int, seed: int
    ) -> None:
        self._errors = {id(p): size.errors for p, size in zip(points, curve.sizes, strict=True)}
        self._type1 = [point for point in points if point.kind == "t1"]
        self._type2 = [point for point in points if point.kind == "it2"]
        self._deviation, self._block, self._seed = deviation, block, seed

    def where_type2_pays(self) -> str | None:
        if len(self._type1) < 2 or not self._type2:
            return None
        return f"{self._at_equal_rules()} {self._at_equal_parameters()}"

    def _at_equal_rules(self) -> str:
        largest, claims = self._type1[-1].rules, []
        for point in self._type2:
            rival = next((each for each in self._type1 if not self._beats(point, each)), None)
            if rival is None and point.rules < largest:
                does = f"better than type-1 with any number up to {largest}"
                claims.append((2 * largest / point.rules, point.rules, does))
            elif rival and rival.rules > point.rules and self._matches(point, rival):
                does = f"what type-1 needs {rival.rules} for"
                claims.append((rival.rules / point.rules, point.rules, does))
        if claims:
            _, rules, does = max(claims)
            return f"In validation, with {rules} rules type-2 does {does}."
        same = {point.rules: point for point in self._type1}
        if won := [str(each.rules) for each in self._type2 if self._beats(each, same[each.rules])]:
            counts = " or ".join(filter(None, [", ".join(won[:-1]), won[-1]]))
            return f"In validation, type-2 beats type-1 when both have {counts} rules."
        return "In validation, there is no size at which type-2 clearly saves rules."

    def _at_equal_parameters(self) -> str:
        """The largest type-2 design, against the best type-1 that has about as many or fewer."""
        most = max(each.parameters for each in self._type1)
        matched = [each for each in self._type2 if each.parameters <= most]
        if not matched:
            return "Each type-2 design has more parameters than the largest type-1."
        point = max(matched, key=lambda each: each.parameters)
        enough = min(each.parameters for each in self._type1 if each.parameters >= point.parameters)
        rivals = [each for each in self._type1 if each.parameters <= enough]
        rival = min(rivals, key=lambda each: each.validation_rmse)
        if self._beats(point, rival):
            outcome = "type-2 is better"
        else:
            outcome = (
                "type-1 is better" if self._beats(rival, point) else "neither is clearly better"
            )
        return f"At equal parameters (about {point.parameters}), {outcome}."

    def _beats(self, point: Point, rival: Point) -> bool:
        margin = margin_of(rival.validation_rmse, self._deviation)
        if min(rival.validation_rmse - point.validation_rmse, rival.rmse - point.rmse) < margin:
            return False
        errors = self._errors[id(rival)], self._errors[id(point)]
        return gain_interval(*errors, self._block, self._seed)[0] > 0

    def _matches(self, point: Point, rival: Point) -> bool:
        margin = margin_of(rival.validation_rmse, self._deviation)
        return max(point.validation_rmse - rival.validation_rmse, point.rmse - rival.rmse) < margin
