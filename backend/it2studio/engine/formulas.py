"""From the rules' formulas to the one program that ``kernels/formulas.py`` runs."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from it2studio import budget
from it2studio.design.formulas import SECONDS_PER_CHARACTER, parsed
from it2studio.engine import layout
from it2studio.engine.kernels.formulas import APPROXIMATED, LAST_TERM, STEP, TERM
from it2studio.engine.kernels.interpreter import OPERATIONS
from it2studio.engine.layout import Packed, Programs
from it2studio.formula import Formula, parse
from it2studio.formula.steps import NAME, NUMBER, Builder, Step
from it2studio.formula.sums import terms_of

# These cannot turn a last digit's error into a jump, or into a value outside their domain.
_FORGIVING = {"+", "-", "*", "/", "negate", "abs", "min", "max", "exp", "sin", "cos", "atan"}
_FORGIVING |= {"expm1", "sinh", "cosh", "tanh"}
# The other functions of the maths library, by way of those that have a quick form.
_QUICK_FORMS = {
    name: parse(text, ["x"]).steps
    for name, text in {
        "tan": "sin(x) / cos(x)",
        "asin": "atan(x / sqrt((1 - x) * (1 + x)))",
        "acos": "2 * atan(sqrt((1 - x) / (1 + x)))",
        "cosh": "(exp(x) + exp(-x)) / 2",
        "sinh": "tanh(x) * cosh(x)",
        "expm1": "tanh(x / 2) * (exp(x) + 1)",
        "log10": f"log(x) / {math.log(10)}",
    }.items()
}
_MOST_MULTIPLIED = 16
_QUICK = "quick "
_CODES = {name: code for code, name in enumerate(OPERATIONS)}
_CODES |= {_QUICK + name: -_CODES[name] for name in APPROXIMATED}

NO_FORMULAS = np.empty(0, STEP)


class Program(NamedTuple):
    steps: Programs
    first_operation: int
    first_term: int
    lasts: list[int]
    """For each consequent, the step that holds its first formula's value."""
    uses: list[tuple[int, str, float]]
    """Each step whose number is one of those given by name, with that name and its sign there."""


def with_program(packed: Packed, places: Sequence[tuple[int, int]], program: Program) -> Packed:
    """The arrays with the program's consequents at these (output, rule). Then call ``refresh``."""
    terms, settings = packed.terms.copy(), packed.settings.copy()
    terms[tuple(zip(*places, strict=True))] = layout.FORMULA - np.array(program.lasts)
    settings[layout.FIRST_OPERATION] = program.first_operation
    settings[layout.FIRST_TERM] = program.first_term
    return packed._replace(formulas=program.steps, terms=terms, settings=settings)


# A drag packs the same formulas for every frame.
@lru_cache(maxsize=8)
def program_of(consequents: tuple[tuple[str, ...], ...], inputs: tuple[str, ...]) -> Program:
    """The program for consequents that are each one text or two. Equal ones share their steps."""
    places = {texts: place for place, texts in enumerate(dict.fromkeys(consequents))}
    budget.spend(SECONDS_PER_CHARACTER * sum(len(text) for texts in places for text in texts))
    program = assembled([[parsed(text, inputs) for text in texts] for texts in places], inputs, {})
    return program._replace(lasts=[program.lasts[places[texts]] for texts in consequents])


def assembled(
    consequents: Sequence[Sequence[Formula]], inputs: Sequence[str], numbers: Mapping[str, float]
) -> Program:
    """A formula's names are ``inputs``, or else ``numbers`` that can be rewritten in the steps."""
    shared = _Shared([Step(NAME, name=name) for name in inputs])
    sums = [[shared.terms(formula, numbers) for formula in ends] for ends in consequents]
    order = shared.in_order(len(inputs))
    registers = {place: place for place in range(len(inputs))}
    registers |= {place: len(inputs) + rank for rank, place in enumerate(order)}
    rows: list[tuple[float, ...]] = []
    uses: list[tuple[int, str, float]] = []

    def add(operation: int, operands: Sequence[int], number: Step, sign: float = 1.0) -> None:
        if number.name:
            uses.append((len(rows), number.name, sign))
        a, b, c = (*operands, 0, 0, 0)[:3]
        rows.append((operation, a, b, c, sign * numbers.get(number.name, number.number)))

    for step in (shared.steps[place] for place in order):
        operands = [registers[each] for each in step.operands]
        add(_CODES[step.operation if operands else NUMBER], operands, step)
    first_term, lasts = len(rows), []
    for ends in sums:
        lasts.append(len(rows) + len(ends[0]) - 1)
        other_end = len(inputs) + len(rows) + sum(map(len, ends)) - 1
        for terms in ends:
            for count, (sign, factor, place) in enumerate(terms, start=1):
                operation = LAST_TERM if count == len(terms) else TERM
                add(operation, (registers[place], other_end), factor, sign)
    first_operation = sum(not shared.steps[place].operands for place in order)
    return Program(np.array(rows, STEP), first_operation, first_term, lasts, uses)


class _Shared(Builder):
    """The steps of all the formulas' terms."""

    def terms(
        self, formula: Formula, numbers: Mapping[str, float]
    ) -> list[tuple[float, Step, int]]:
        """Each term of the formula as a sign, a factor, and the place of the rest."""
        own = Builder(formula.steps)
        terms = terms_of(own, numbers)
        # Of each step that is needed, whether it must be as exact as the maths library's.
        exact = {term.rest: False for term in terms}
        for place, step in reversed(list(enumerate(own.steps))):
            for operand in step.operands if place in exact else ():
                matters = exact[place] or step.operation not in _FORGIVING
                exact[operand] = exact.get(operand, False) or matters
        places: dict[int, int] = {}
        for place in sorted(exact):
            step = own.steps[place]
            operands = tuple(places[each] for each in step.operands)
            places[place] = self._simplest(step._replace(operands=operands), exact[place])
        return [(term.sign, term.factor, places[term.rest]) for term in terms]

    def _simplest(self, step: Step, exact: bool) -> int:
        number = self.steps[step.operands[-1]].number if step.operands else math.nan
        if step.operation == "negate" and not math.isnan(number):
            return self.number(-number)
        if not exact and step.operation in _QUICK_FORMS:
            return self._quick_form(step.operation, *step.operands)
        if exact or step.operation not in APPROXIMATED:
            return self.add(step)
        if step.operation == "^" and number.is_integer() and 0 < abs(number) <= _MOST_MULTIPLIED:
            return self._whole_power(step.operands[0], int(number))
        return self.add(step._replace(operation=_QUICK + step.operation))

    def _quick_form(self, function: str, argument: int) -> int:
        places: list[int] = []
        for step in _QUICK_FORMS[function]:
            moved = step._replace(operands=tuple(places[each] for each in step.operands))
            places.append(argument if step.name else self._simplest(moved, exact=False))
        return places[-1]

    def _whole_power(self, base: int, exponent: int) -> int:
        if exponent < 0:
            return self.apply("/", self.number(1.0), self._whole_power(base, -exponent))
        if exponent == 1:
            return base
        halves = (self._whole_power(base, half) for half in (exponent // 2, (exponent + 1) // 2))
        return self.apply("*", *halves)

    def in_order(self, inputs: int) -> list[int]:
        """Numbers first, and then like steps together, which the processor can overlap."""
        depths: list[int] = []
        for step in self.steps:
            depths.append(max((depths[each] + 1 for each in step.operands), default=0))
        return sorted(
            range(inputs, len(depths)), key=lambda n: (depths[n], self.steps[n].operation)
        )
