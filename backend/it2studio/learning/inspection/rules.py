"""A design's rules as sentences to read, with the rows that each covers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from it2studio import budget
from it2studio.design import (
    Consequent,
    Design,
    Line,
    Not,
    OneFormula,
    Output,
    Rule,
    TwoFormulas,
    TwoLines,
)
from it2studio.design.classes import shares_in_words
from it2studio.engine import System
from it2studio.formula.arithmetic import rounded
from it2studio.learning.parameters import Array

MOST_RULES = 500
# A condition holds where its upper grade is at least this.
HOLDS = 0.5
GRADES_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class ReadRule:
    """``condition`` and ``conclusion`` make a sentence, with its numbers rounded.

    ``rows`` counts those where the rule's conditions hold or, for one that begins "Otherwise",
    where no other rule's do. In a classifier it counts those where the rule fires most. It is None
    without a table.
    """

    condition: str
    conclusion: str
    rows: int | None


def read_rules(system: System, x: Array | None) -> list[ReadRule]:
    """The first 500 rules, each with how many of the points ``x`` it covers."""
    design = system.design
    rules = design.rules[:MOST_RULES]
    covered = _led if design.classifier else _covered
    counts = [None] * len(rules) if x is None else covered(system, rules, x)
    return [
        ReadRule(_condition(rule), _conclusion(design, rule), count)
        for rule, count in zip(budget.paced(rules), counts, strict=True)
    ]


def _led(system: System, rules: Sequence[Rule], x: Array) -> list[int]:
    """A class can win by a rule that fires weakly, if the others are weaker still."""
    counts = np.zeros(len(system.design.rules), int)
    size = GRADES_AT_ONCE // (len(counts) + 1)
    for start in budget.paced(range(0, len(x), size) if rules else ()):
        firings = system.firing(x[start : start + size]).sum(axis=2)
        np.add.at(counts, firings.argmax(axis=1)[firings.any(axis=1)], 1)
    return [int(count) for count in counts[: len(rules)]]


def _covered(system: System, rules: Sequence[Rule], x: Array) -> list[int]:
    design = system.design
    sets = [(variable.name, each.name) for variable in design.inputs for each in variable.sets]
    place = {names: number for number, names in enumerate(sets)}
    terms = [
        [
            len(sets) + place[name, term.name] if isinstance(term, Not) else place[name, term]
            for name, term in rule.antecedents.items()
        ]
        for rule in rules
    ]
    fallbacks = np.array([_is_fallback(rule) for rule in rules], bool)
    counts = np.zeros(len(rules), int)
    size = GRADES_AT_ONCE // (len(sets) + len(design.rules) + 1)
    for start in budget.paced(range(0, len(x), size)):
        lower, upper = np.concatenate(system.grades(x[start : start + size]), axis=1).T
        holds = np.vstack([upper >= HOLDS, 1 - lower >= HOLDS])
        covers = np.empty((len(rules), holds.shape[1]), bool)
        for number, (rule, own) in enumerate(zip(rules, terms, strict=True)):
            joined = np.any if rule.connective == "or" and own else np.all
            covers[number] = joined(holds[own], axis=0)
        covers[fallbacks] = ~covers[~fallbacks].any(axis=0)
        counts += covers.sum(axis=1)
    return [int(count) for count in counts]


def _is_fallback(rule: Rule) -> bool:
    """Whether it has no conditions, and is weaker than a rule whose conditions hold."""
    return not rule.antecedents and rule.weight < HOLDS


def _condition(rule: Rule) -> str:
    clauses = [f"{name} is {_named(term)}" for name, term in rule.antecedents.items()]
    if clauses:
        return "If " + f" {rule.connective} ".join(clauses)
    return "Otherwise" if _is_fallback(rule) else "Always"


def _named(term: str | Not) -> str:
    return f"not {term.name}" if isinstance(term, Not) else term


def _conclusion(design: Design, rule: Rule) -> str:
    clauses = [
        f"{output.name} is {_value(rule.consequents[output.name], output)}"
        for output in design.outputs
        if output.name in rule.consequents
    ]
    if design.classifier:
        clauses = [f"{design.classifier.target} is {shares_in_words(rule.consequents, _share)}"]
    weight = f" (weight {rule.weight:.2g})" if rule.weight != 1 else ""
    return "then " * bool(rule.antecedents) + " and ".join(clauses) + weight


def _share(share: float | tuple[float, float]) -> str:
    return f"({share[0]:.3g} to {share[1]:.3g})" if isinstance(share, tuple) else f"{share:.3g}"


def _value(term: Consequent, output: Output) -> str:
    if isinstance(term, str | Not):
        return _named(term)
    if isinstance(term, Line):
        return _line(term)
    if isinstance(term, OneFormula):
        return rounded(term.formula, 4)
    if isinstance(term, TwoLines | TwoFormulas):
        lines = dict.fromkeys(_value(end, output) for end in (term.lower, term.upper))
        return "between " * (len(lines) > 1) + " and ".join(lines)
    ends = term if isinstance(term, tuple) else (term,)
    shown = dict.fromkeys(_rounded(end, output.range) for end in ends)
    return " to ".join(shown) + (f" {output.unit}" if output.unit else "")


def _rounded(value: float, span: tuple[float, float]) -> str:
    """To about a thousandth of the output's range."""
    decimals = 3 - round(math.log10(span[1] - span[0]))
    return f"{round(value, decimals) + 0.0:,.12g}"


def _line(line: Line) -> str:
    slopes = (
        f" {'−' if slope < 0 else '+'} {_coefficient(abs(slope))} × {name}"
        for name, slope in line.slopes.items()
        if slope
    )
    return _coefficient(line.constant) + "".join(slopes)


def _coefficient(value: float) -> str:
    return f"{float(f'{value:.4g}') + 0.0:.8g}"
