"""Classifiers: designs whose outputs are the scores of classes, each named as its class."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from pydantic import Field

from it2studio.design.fields import Name, Part, ends
from it2studio.design.methods import METHODS
from it2studio.design.rules import Rule
from it2studio.design.variables import Output
from it2studio.errors import Problem

FEWEST_CLASSES = 2
SCORE_RANGE = (0, 1)
# Scores that differ by less than this share of the highest are equal, so rounding decides nothing.
TIE = 1e-9


class Classifier(Part):
    """Makes each output the score of a class. The label is the name of the highest."""

    target: Name = Field(description="What the classes are kinds of: the label's column.")


def misfits_in_classifier(
    classes: Sequence[Output], rules: Sequence[Rule], method: str
) -> Iterator[Problem]:
    if len(classes) < FEWEST_CLASSES:
        yield Problem("outputs", "A classifier has an output for each class, so at least two.")
    if METHODS[method].joins_sets:
        yield Problem("inference.method", f"The method {method} joins sets. Classes have none.")
    for number, each in enumerate(classes):
        path = f"outputs[{number}]"
        if each.range != SCORE_RANGE:
            yield Problem(f"{path}.range", "A class's score has the range [0, 1].")
        if each.sets:
            yield Problem(f"{path}.sets", "A class has no sets. Rules give it a share.")
        if each.default is not None:
            advice = (
                "For a class to fall back on, add a rule with no conditions and a small weight."
            )
            yield Problem(f"{path}.default", f"A class has no default. {advice}")
    for number, rule in enumerate(rules):
        for name, share in rule.consequents.items():
            if not _is_share(share):
                message = "A class's share is a number or an interval, from 0 to 1."
                yield Problem(f"rules[{number}].then.{name}", message)


def shares_in_words(
    shares: Mapping[str, Any], number: Callable[[Any], str], name: Callable[[str], str] = str
) -> str:
    """A rule's consequents as "virginica" or "0.2 setosa + 0.8 virginica", without the zeros."""
    given = {name(each): share for each, share in shares.items() if share != 0}

    def term(written: str, share: Any) -> str:
        if share == 1 and len(given) == 1:
            return written
        # Quotes keep a class called 3 apart from its share.
        return f"{number(share)} " + (f'"{written}"' if written[0] in "0123456789+-." else written)

    return " + ".join(map(term, given, given.values()))


def _is_share(consequent: object) -> bool:
    if not isinstance(consequent, float | tuple):
        return False
    low, high = ends(consequent)
    return low >= 0 and high <= 1


def with_every_class(rules: Sequence[Rule], classes: Sequence[Output]) -> tuple[Rule, ...]:
    """The rules with a share of 0 for each class that they leave out.

    An output counts only the rules that name it, and a rule for one class must count against
    the others.
    """
    nothing = dict.fromkeys((each.name for each in classes), 0.0)
    return tuple(
        rule
        if len(rule.consequents) == len(nothing)
        else rule.model_copy(update={"consequents": nothing | rule.consequents})
        for rule in rules
    )
