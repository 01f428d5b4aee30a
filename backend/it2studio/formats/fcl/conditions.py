"""A rule's condition as a tree, and the rewritings of it that change no degree."""

import math
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from it2studio.formats.fcl.settings import DUALS
from it2studio.formats.fcl.source import UnreadableError

MOST_ALTERNATIVES = 256
T_NORMS = ("minimum", "product")


class Is(NamedTuple):
    """The first of the ``hedges`` is applied last."""

    variable: str
    term: str
    hedges: tuple[str, ...] = ()


class Join(NamedTuple):
    operator: str
    parts: tuple["Condition", ...]


Condition = Is | Join
ALWAYS, NEVER = Join("minimum", ()), Join("maximum", ())


def joined(operator: str, parts: Iterable[Condition]) -> Condition:
    neutral, deciding = (ALWAYS, NEVER) if operator in T_NORMS else (NEVER, ALWAYS)
    flat: list[Condition] = []
    for part in parts:
        if part == deciding:
            return deciding
        if isinstance(part, Join) and (part.operator == operator or part == neutral):
            flat += part.parts
        else:
            flat.append(part)
    if operator in ("minimum", "maximum"):
        flat = list(dict.fromkeys(flat))
    return Join(operator, tuple(flat)) if len(flat) > 1 else next(iter(flat), neutral)


def with_hedge(hedge: str, condition: Condition) -> Condition:
    """Every hedge but NOT rises with the degree, and so passes through a minimum or maximum."""
    if isinstance(condition, Is):
        cancels = hedge == "not" and condition.hedges[:1] == ("not",)
        hedges = condition.hedges[1:] if cancels else (hedge, *condition.hedges)
        return condition._replace(hedges=hedges)
    operator = condition.operator
    is_power = operator == "product" and hedge in ("very", "somewhat")
    if not (hedge == "not" or is_power or operator in ("minimum", "maximum")):
        raise UnreadableError(f'The hedge "{hedge}" over a whole condition cannot be represented.')
    parts = [with_hedge(hedge, part) for part in condition.parts]
    return joined(DUALS[operator] if hedge == "not" else operator, parts)


def propositions(condition: Condition) -> Iterator[Is]:
    if isinstance(condition, Is):
        yield condition
    else:
        for part in condition.parts:
            yield from propositions(part)


def by_input(condition: Condition) -> dict[str, Condition] | None:
    """What the condition asks of each input, if its one operator joins just those."""
    if isinstance(condition, Is):
        return {condition.variable: condition}
    groups: dict[str, list[Condition]] = {}
    for part in condition.parts:
        variable, *others = {each.variable for each in propositions(part)}
        if others:
            return None
        groups.setdefault(variable, []).append(part)
    return {
        name: joined(condition.operator, parts) if parts[1:] else parts[0]
        for name, parts in groups.items()
    }


def is_plain(condition: Condition) -> bool:
    """Whether it has one operator, and tests no input twice."""
    groups = by_input(condition)
    return groups is not None and all(isinstance(each, Is) for each in groups.values())


def alternatives(condition: Condition) -> list[Condition]:
    """Conditions whose maximum is this one. Minimum and product both distribute over a maximum."""
    if isinstance(condition, Is) or condition.operator == "probabilistic_sum":
        return [condition]
    choices = [alternatives(part) for part in condition.parts]
    is_maximum = condition.operator == "maximum"
    if (sum if is_maximum else math.prod)(map(len, choices)) > MOST_ALTERNATIVES:
        raise UnreadableError(
            f"Written without brackets, this rule would be more than {MOST_ALTERNATIVES} rules."
        )
    if is_maximum:
        return list(dict.fromkeys(each for choice in choices for each in choice))
    return list(dict.fromkeys(joined(condition.operator, each) for each in product(*choices)))


def in_words(condition: Condition) -> str:
    """A condition on one input, as the name of a set."""
    if isinstance(condition, Is):
        return " ".join((*condition.hedges, condition.term))
    words = (in_words(p) if isinstance(p, Is) else f"({in_words(p)})" for p in condition.parts)
    return (" and " if condition.operator in T_NORMS else " or ").join(words)
