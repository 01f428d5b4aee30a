"""Inputs that take one of several named values. The engine sees each as its position, from 0."""

import unicodedata
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from it2studio.design.fields import Name, Part
from it2studio.design.limits import MOST_CATEGORIES
from it2studio.design.sets import CurveSet, FuzzySet, SetName, TrapezoidSet

# The position of a category that the input does not have. It is in no set.
UNSEEN = -1.0


def _distinct(names: tuple[str, ...]) -> tuple[str, ...]:
    for number, name in enumerate(names):
        if name in names[:number]:
            raise ValueError(f'The category "{name}" is listed twice.')
    return names


CategoryNames = Annotated[
    tuple[Name, ...], Field(min_length=1, max_length=MOST_CATEGORIES), AfterValidator(_distinct)
]


class CategorySet(Part):
    """Some of an input's categories. Their grade is 1, and that of the others 0."""

    name: SetName
    shape: Literal["categories"] = Field(description="Which kind of set this is.")
    members: CategoryNames = Field(description="The categories that it holds.")

    def on_positions(self, categories: Sequence[str]) -> FuzzySet:
        """The set of numbers whose grade is 1 within half a step of each member's position."""
        places = set(map(categories.index, self.members))
        starts = sorted(place - 0.5 for place in places if place - 1 not in places)
        stops = sorted(place + 0.5 for place in places if place + 1 not in places)
        runs = [(start, start, stop, stop) for start, stop in zip(starts, stops, strict=True)]
        if len(runs) == 1:
            return TrapezoidSet(name=self.name, shape="trapezoid", upper=runs[0])
        points = [point for run in runs for point in zip(run, (0, 1, 1, 0), strict=True)]
        upper = {"shape": "piecewise_linear", "points": points}
        return CurveSet.model_validate({"name": self.name, "shape": "curves", "upper": upper})


def positions_by_name(categories: Sequence[str]) -> dict[str, float]:
    """What ``position_of`` looks names up in: each as it is, and folded."""
    exact = {name: float(place) for place, name in enumerate(categories)}
    return {folded(name): place for name, place in exact.items()} | exact


def position_of(text: str, positions: dict[str, float]) -> float:
    return positions.get(text, positions.get(folded(text), UNSEEN))


def folded(name: str) -> str:
    """Without case, extra spaces or the way that its accents are stored."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
