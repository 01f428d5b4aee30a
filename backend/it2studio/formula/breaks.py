"""Where a formula could jump, or stop being defined."""

from collections.abc import Iterator, Sequence

from it2studio.formula.operations import COMPARISONS
from it2studio.formula.steps import NAME, Builder, Formula, Step, is_never_negative


def switches(formula: Formula) -> Iterator[Formula]:
    """Formulas that are level but for steps. ``formula`` can break only where one of them steps,
    or where it overflows."""
    tests = _Tests(formula.steps)
    for step in formula.steps:
        for place in tests.of(step):
            steps = tests.needed_for(place)
            if any(each.operation == NAME for each in steps):
                yield Formula("", formula.names, steps)


def can_break(formula: Formula) -> bool:
    return next(switches(formula), None) is not None


class _Tests(Builder):
    def __init__(self, steps: Sequence[Step]) -> None:
        super().__init__(steps)
        self.unsigned: list[bool] = []
        self.positive: list[bool] = []
        for step in steps:
            self.unsigned.append(is_never_negative(step, self.unsigned))
            grows = step.operation in ("+", "max") and any(self.positive[n] for n in step.operands)
            is_plain = step.number > 0 or step.operation in ("exp", "cosh")
            self.positive.append(is_plain or (grows and self.unsigned[-1]))

    def of(self, step: Step) -> Iterator[int]:
        first, last = (step.operands[0], step.operands[-1]) if step.operands else (0, 0)
        match step.operation:
            case sign if sign in COMPARISONS:
                yield self.apply("<", first, last)
            case "floor":
                yield self.add(step)
            case "tan":
                yield self._is_negative(self.apply("cos", first))
            case "asin" | "acos":
                yield self.apply("<", self.number(1.0), self.apply("abs", first))
            case "log1p" if not self.unsigned[first]:
                yield self.apply("<", first, self.number(-1.0))
            case "sqrt" if not self.unsigned[first]:
                yield self._is_negative(first)
            case "^" if not self._is_safe_power(first, self.steps[last].number):
                yield from self._zeros(first)
            case "if" if self.steps[first].operation not in COMPARISONS:
                yield from self._zeros(first)
            case "log" | "log10" | "atan2":
                yield from self._zeros(first)
            case "/":
                yield from self._zeros(last)

    def _is_safe_power(self, base: int, exponent: float) -> bool:
        return exponent >= 0 and (exponent.is_integer() or self.unsigned[base])

    def _is_negative(self, place: int) -> int:
        return self.apply("<", place, self.number(0.0))

    def _zeros(self, place: int) -> Iterator[int]:
        """A square is 0 without changing its sign, so the factors are tested."""
        pending, seen = [place], {place}
        while pending:
            step = self.steps[place := pending.pop()]
            if step.operation in ("*", "/", "^", "abs", "sqrt", "negate"):
                factors = set(step.operands[: 1 + (step.operation == "*")]) - seen
                pending, seen = pending + sorted(factors), seen | factors
            elif not self.positive[place]:
                yield self._is_negative(place)
