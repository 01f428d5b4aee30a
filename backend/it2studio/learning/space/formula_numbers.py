"""The numbers in one formula that can be tuned, and how far each may move."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from it2studio import budget
from it2studio.design.limits import LARGEST_NUMBER
from it2studio.formula import Formula
from it2studio.formula.arithmetic import Literal, literals, shifted, with_numbers
from it2studio.formula.parsing import LONGEST, Parser
from it2studio.formula.steps import NAME, NUMBER, Builder, Step
from it2studio.formula.sums import terms_of
from it2studio.learning.parameters import Array

# A tuned number is written to this many decimals of its scale.
DIGITS = 11
_STEP_SECONDS = 3e-6


class Number(NamedTuple):
    name: str
    """What stands for its digits, without their sign, in ``Tunable.formula``."""
    literal: Literal
    scale: float
    """A move of this size changes the formula by about the output's range, or less."""
    lift: float
    """What a move by 1 is made to add to the constant term, so that the formula only tilts."""
    is_constant: bool


class Tunable:
    """``numbers`` has those of the text that can move, by their place among all its numbers.

    A whole exponent stays, and so does a 0 inside a function or brackets, which is a guard.
    """

    def __init__(self, text: str, key: str, probes: Mapping[str, Array], span: float) -> None:
        self.text, self._probes, self._span = text, probes, span
        # No input's name can hold a NUL.
        found = {f"\0{key}.{n}": (n, each) for n, each in enumerate(literals(text))}
        found = {name: each for name, each in found.items() if not each[1].is_whole_exponent}
        self.values = {name: float(each.token.text) for name, (_, each) in found.items()}
        named = {each.token.start: name for name, (_, each) in found.items()}
        self.formula = _NamingParser(text, tuple(probes), named).formula()
        budget.spend(_STEP_SECONDS * len(found) * len(self.formula.steps))

        built = Builder(self.formula.steps)
        terms = {term.factor.name: term for term in terms_of(built, found) if term.factor.name}
        constants = [name for name, t in terms.items() if built.steps[t.rest].operation == NUMBER]
        self.constant = constants[0] if constants else None
        self._at_start = self.formula.evaluate({**probes, **self.values})
        self.numbers = {
            place: self._number(name, literal, name in terms)
            for name, (place, literal) in found.items()
            if name in terms or literal.value
        }

    def _number(self, name: str, literal: Literal, is_factor: bool) -> Number:
        size = abs(literal.value)
        step = max(size, 1.0) if is_factor else 1e-4 * size
        moved = self.values | {name: size + literal.sign * step}
        with np.errstate(all="ignore"):
            slopes = (self.formula.evaluate({**self._probes, **moved}) - self._at_start) / step
        slopes = slopes[np.isfinite(slopes)] if np.isfinite(slopes).any() else np.zeros(1)
        tilts = is_factor and self.constant not in (None, name)
        lift = -float(np.median(slopes)) if tilts else 0.0
        reach = float(np.quantile(abs(slopes + lift), 0.9, method="higher"))
        if reach <= 1e-9 * abs(lift):
            reach, lift = abs(lift), 0.0
        scale = self._span / reach if reach else math.inf
        if not (is_factor and scale < LARGEST_NUMBER):
            scale = min(scale, 2 * size or 1.0, LARGEST_NUMBER)
        return Number(name, literal, scale, lift, name == self.constant)

    @property
    def shape(self) -> tuple[str, tuple[int, ...]]:
        """Equal for formulas that differ only in numbers which can move."""
        ones = {number.literal: 1.0 for number in self.numbers.values()}
        return with_numbers(self.text, ones), tuple(self.numbers)

    def written(self, values: Mapping[str, float], shift: float) -> str:
        """The text with these ``values`` by name, plus ``shift``. A long one gets fewer digits."""
        moved = [
            each for each in self.numbers.values() if values[each.name] != self.values[each.name]
        ]
        for digits in range(DIGITS, 0, -1):
            new = {
                each.literal: _rounded(each.literal.sign * values[each.name], each.scale, digits)
                for each in moved
            }
            text = shifted(with_numbers(self.text, new), _rounded(shift, self._span, digits))
            if len(text) <= LONGEST:
                return text
        return self.text


def _rounded(value: float, scale: float, digits: int) -> float:
    return round(value, digits - math.floor(math.log10(scale)))


class _NamingParser(Parser):
    """Reads the numbers that begin at some places as names."""

    def __init__(self, text: str, inputs: tuple[str, ...], named: Mapping[int, str]) -> None:
        super().__init__(text, inputs)
        self._named = named

    def operand(self) -> int:
        if self.ahead.start not in self._named:
            return super().operand()
        return self.built.add(Step(NAME, name=self._named[self.take().start]))

    def formula(self) -> Formula:
        steps = self.built.needed_for(self.expression())
        return Formula(self.text, (*self.names, *self._named.values()), steps)
