"""The formulas that rules conclude: reading them, and to and from lines."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from it2studio.design.rules import Line, Rule, formulas_of
from it2studio.formula import Formula, parse
from it2studio.formula.rewriting import spelt
from it2studio.formula.sums import as_affine

# What it costs to parse a formula, or to pack it.
SECONDS_PER_CHARACTER = 4e-6

# Every edit validates and packs the design again. Only short formulas are kept, to bound memory.
_LONGEST_KEPT = 200
_kept = lru_cache(maxsize=4096)(parse)


def parsed(text: str, inputs: tuple[str, ...]) -> Formula:
    """A consequent's formula, in a design with these ``inputs``. Raises ``FormulaError``."""
    return (_kept if len(text) <= _LONGEST_KEPT else parse)(text, inputs)


def as_line(text: str, inputs: tuple[str, ...]) -> Line | None:
    """The line that a formula is, if it is one."""
    if (line := as_affine(parsed(text, inputs))) is None:
        return None
    slopes = {name: float(line.slopes[name]) for name in inputs if name in line.slopes}
    return Line(constant=float(line.constant), slopes=slopes)


def line_as_formula(constant: float, slopes: Mapping[str, float]) -> str:
    """A line's text, to the last digit."""

    def digits(value: float) -> str:
        return repr(value + 0.0).removesuffix(".0")

    return digits(constant) + "".join(
        f" {'-' if slope < 0 else '+'} {digits(abs(slope))}*{spelt(name)}"
        for name, slope in slopes.items()
    )


def formulas_in_rules(rules: Iterable[Rule]) -> Iterator[tuple[int, str, tuple[str, ...]]]:
    """The rule's number, the output's name and the texts, of each consequent that has formulas."""
    for number, rule in enumerate(rules):
        for output, consequent in rule.consequents.items():
            if texts := formulas_of(consequent):
                yield number, output, texts
