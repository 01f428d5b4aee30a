"""The outlines of a design's sets, for pages that only show them."""

from dataclasses import dataclass

from it2studio import budget
from it2studio.design import Design, FuzzySet, Input, Output
from it2studio.design.variables import numeric_sets
from it2studio.engine import membership, outline_places

MOST_VARIABLES = 12
MOST_SETS = 24
EVEN_PLACES = 81


@dataclass(frozen=True)
class SetOutline:
    """A set's lower and upper grade at each of ``x``, which holds its peaks and corners."""

    name: str
    x: list[float]
    lower: list[float]
    upper: list[float]


@dataclass(frozen=True)
class VariableOutline:
    name: str
    unit: str | None
    range: tuple[float, float]
    sets: list[SetOutline]


@dataclass(frozen=True)
class Outlines:
    """``left_out`` counts the variables beyond the first 12, and those with over 24 sets."""

    variables: list[VariableOutline]
    left_out: int


def outlines(design: Design) -> Outlines:
    """The sets of each input of numbers that some rule asks about, and of each output."""
    asked = {name for rule in design.rules for name in rule.antecedents}
    variables: list[Input | Output] = [
        each for each in design.inputs if each.name in asked and not each.categories
    ]
    variables += [each for each in design.outputs if each.sets]
    shown = [each for each in variables if len(each.sets) <= MOST_SETS][:MOST_VARIABLES]
    drawn = [
        VariableOutline(
            each.name,
            each.unit,
            each.range,
            [_outline(one, each.range) for one in numeric_sets(each)],
        )
        for each in budget.paced(shown)
    ]
    return Outlines(drawn, len(variables) - len(shown))


def _outline(fuzzy_set: FuzzySet, span: tuple[float, float]) -> SetOutline:
    x = outline_places(fuzzy_set, span, EVEN_PLACES)
    lower, upper = (grades.round(4).tolist() for grades in membership(fuzzy_set, x))
    return SetOutline(fuzzy_set.name, x.tolist(), lower, upper)
