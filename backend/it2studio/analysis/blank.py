"""A design to start from: evenly spread sets, and a plain table of rules."""

from collections.abc import Callable
from itertools import product
from typing import Any, Literal

from pydantic import Field

from it2studio.analysis.guide import GuideOutput, variable_for
from it2studio.analysis.rule_types import RuleType
from it2studio.design import Design
from it2studio.design.classes import FEWEST_CLASSES
from it2studio.design.cost import parse_charged
from it2studio.design.edits.blurring import Amount, blurred
from it2studio.design.edits.classes import class_named
from it2studio.design.edits.drafts import Draft
from it2studio.design.edits.names import Scheme
from it2studio.design.edits.sets import even_sets
from it2studio.design.edits.shapes import Shape, centre_of
from it2studio.design.fields import Name, Part
from it2studio.design.limits import MOST_INPUTS, MOST_OUTPUTS, MOST_RULES
from it2studio.errors import InputError

MOST_BLANK_SETS = 99


class BlankInput(GuideOutput):
    effect: Literal["raises", "lowers"] = Field("raises", description="In the diagonal table.")


class Blank(Part):
    name: Name = "My design"
    inputs: tuple[BlankInput, ...] = Field(
        (BlankInput(name="e", range=(-1, 1)), BlankInput(name="de", range=(-1, 1))),
        min_length=1,
        max_length=MOST_INPUTS,
    )
    output: GuideOutput = GuideOutput(name="u", range=(-1, 1))
    sets: int = Field(5, ge=2, le=MOST_BLANK_SETS, description="How many each variable has.")
    shape: Shape = "gaussian"
    names: Scheme = Field("signed", description="NB to PB, low to high, or S1, S2 and so on.")
    blur: Amount = Field(0, description="As in the edit `blur`: 0 is type-1.")
    rule_type: RuleType = "sugeno"
    table: Literal["diagonal", "neutral", "none"] = Field(
        "diagonal", description="`neutral` gives the middle of the output's range in every cell."
    )
    classes: tuple[Name, ...] | None = Field(
        None,
        min_length=FEWEST_CLASSES,
        max_length=MOST_OUTPUTS,
        description="Makes a classifier, whose target has the name of `output`. The classes "
        "follow each other along the diagonal, and a `neutral` table gives none yet.",
    )


def blank_design(blank: Blank) -> Design:
    """The design that ``blank`` describes. Raises ``InputError`` if it has too many rules.

    In the diagonal table, a rule's output is as many levels from the middle as its conditions'
    sets are together, up to the outermost level: NS and PB give PM.
    """
    if blank.table != "none" and blank.sets ** len(blank.inputs) > MOST_RULES:
        raise InputError.at(
            "table",
            f"{blank.sets} sets on each of {len(blank.inputs)} inputs make more than the "
            f"{MOST_RULES:,} rules that a design may have. Use fewer, or start with no rules.",
        )

    def with_sets(answer: GuideOutput, count: int) -> Draft:
        variable = variable_for(answer)
        sets = even_sets(variable, count, blank.shape, [], blank.names)
        return variable | {"sets": [blurred(each, blank.blur) for each in sets]}

    inputs = [with_sets(each, blank.sets) for each in blank.inputs]
    draft = {"format": 1, "name": blank.name, "inputs": inputs}
    if blank.classes:
        return parse_charged(draft | _classes(blank, inputs, blank.classes))
    # An even number of sets has no middle one, yet two inputs can cancel.
    needs_middle = blank.table == "neutral" or len(inputs) % 2 == 0
    count = blank.sets | 1 if needs_middle else blank.sets
    levels: list[Any]
    if blank.rule_type == "mamdani":
        output = with_sets(blank.output, count)
        levels = [each["name"] for each in output["sets"]]
    else:
        output = variable_for(blank.output)
        levels = [centre_of(each) for each in even_sets(output, count, "gaussian", [])]
    last = len(levels) - 1

    def consequents(offset: float) -> Draft:
        level = round(last / 2 + (offset if blank.table == "diagonal" else 0))
        return {blank.output.name: levels[min(max(level, 0), last)]}

    return parse_charged(draft | {"outputs": [output], "rules": _table(blank, inputs, consequents)})


def _classes(blank: Blank, inputs: list[Draft], names: tuple[str, ...]) -> Draft:
    diagonals = (blank.sets - 1) * len(inputs) + 1

    def shares(offset: float) -> Draft:
        return {names[int((offset / diagonals + 0.5) * len(names))]: int(blank.table == "diagonal")}

    return {
        "outputs": list(map(class_named, names)),
        "rules": _table(blank, inputs, shares),
        "classifier": {"target": blank.output.name},
    }


def _table(blank: Blank, inputs: list[Draft], then: Callable[[float], Draft]) -> list[Draft]:
    """``then`` is given how many sets from the middle a rule's conditions are together."""
    if blank.table == "none":
        return []
    signs = [1 if each.effect == "raises" else -1 for each in blank.inputs]

    def rule(cell: tuple[int, ...]) -> Draft:
        offsets = (sign * (n - (blank.sets - 1) / 2) for sign, n in zip(signs, cell, strict=True))
        return {
            "if": {v["name"]: v["sets"][n]["name"] for v, n in zip(inputs, cell, strict=True)},
            "then": then(sum(offsets)),
        }

    return list(map(rule, product(range(blank.sets), repeat=len(inputs))))
