"""A parsed formula: a list of steps, each of which uses only earlier ones."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from it2studio.formula.operations import OPERATIONS

NUMBER, NAME = "number", "name"


class Step(NamedTuple):
    """An operation on earlier steps, or a NUMBER, or a NAME."""

    operation: str
    operands: tuple[int, ...] = ()
    number: float = math.nan
    name: str = ""


@dataclass(frozen=True)
class Formula:
    """What ``parse`` returns: the text, the names that it may use, and its steps.

    The last step is the result. A part that the text repeats is one step.
    """

    text: str
    names: tuple[str, ...]
    steps: tuple[Step, ...]

    @property
    def used_names(self) -> set[str]:
        return {step.name for step in self.steps if step.operation == NAME}

    def evaluate(self, values: Mapping[str, ArrayLike]) -> NDArray[np.float64]:
        """The result for ``values``, a number or an array per name, which are broadcast together.

        It is NaN where the formula is undefined.
        """
        arrays = {name: np.asarray(value, dtype=np.float64) for name, value in values.items()}
        result = np.empty(np.broadcast_shapes(*(array.shape for array in arrays.values())))
        with np.errstate(all="ignore"):
            result[...] = compute(self.steps, arrays)
        return result

    def logarithm(self) -> "Formula":
        """A formula for log |f| that stays exact where f itself would underflow or overflow.

        It holds where f is defined. The logarithm is taken inside exponentials, products,
        quotients, powers and branches, and inside sums, minima and maxima of terms that cannot
        be negative.
        """
        return Formula(f"log(abs({self.text}))", self.names, _Logarithms(self.steps).result())


def compute(steps: Sequence[Step], values: Mapping[str, Any]) -> Any:
    """The last step's value. The caller says, with ``numpy.errstate``, what faults should do."""
    results: list[Any] = []
    for step in steps:
        if step.operands:
            operands = [results[each] for each in step.operands]
            results.append(OPERATIONS[step.operation].compute(*operands))
        else:
            results.append(values[step.name] if step.operation == NAME else step.number)
    return results[-1]


class Builder:
    """Collects steps, each once. A step is known by its place."""

    def __init__(self, steps: Sequence[Step] = ()) -> None:
        self.steps = list(steps)
        self._places = {step: place for place, step in enumerate(steps)}

    def add(self, step: Step) -> int:
        if step not in self._places:
            self._places[step] = len(self.steps)
            self.steps.append(step)
        return self._places[step]

    def number(self, value: float) -> int:
        return self.add(Step(NUMBER, number=value))

    def apply(self, operation: str, *operands: int) -> int:
        first = self.steps[operands[0]]
        if first.operation == "negate" and operation in ("negate", "abs"):
            return self.apply("abs", *first.operands) if operation == "abs" else first.operands[0]
        if operation == "^" and self.steps[operands[1]].number == 2:
            return self.apply("*", operands[0], operands[0])
        return self.add(Step(operation, operands))

    def include(self, formula: Formula, arguments: Sequence[int]) -> int:
        """Another formula, with these steps in place of its names."""
        places: list[int] = []
        for step in formula.steps:
            if step.operation == NAME:
                places.append(arguments[formula.names.index(step.name)])
            else:
                places.append(self.add(_renumbered(step, places)))
        return places[-1]

    def needed_for(self, result: int) -> tuple[Step, ...]:
        needed, pending = {result}, [result]
        while pending:
            fresh = set(self.steps[pending.pop()].operands) - needed
            needed |= fresh
            pending += fresh
        places = {old: new for new, old in enumerate(sorted(needed))}
        return tuple(_renumbered(self.steps[old], places) for old in places)


def _renumbered(step: Step, places: Mapping[int, int] | Sequence[int]) -> Step:
    if not step.operands:
        return step
    return Step(step.operation, tuple(places[each] for each in step.operands))


def is_never_negative(step: Step, unsigned: Sequence[bool]) -> bool:
    """``unsigned`` says the same of each earlier step."""
    known = [unsigned[each] for each in step.operands]
    match step.operation:
        case "*":
            return all(known) or step.operands[0] == step.operands[1]
        case "+" | "/" | "min":
            return all(known)
        case "max":
            return any(known)
        case "^":
            return known[0]
        case "if":
            return all(known[1:])
    return step.operation in ("abs", "exp", "sqrt") or step.number >= 0


class _Logarithms(Builder):
    """Adds, for each step, one for the logarithm of its size."""

    def __init__(self, steps: Sequence[Step]) -> None:
        super().__init__(steps)
        self.logs: list[int] = []
        self.unsigned: list[bool] = []
        for place, step in enumerate(steps):
            self.unsigned.append(is_never_negative(step, self.unsigned))
            self.logs.append(self._logarithm(place, step))

    def result(self) -> tuple[Step, ...]:
        return self.needed_for(self.logs[-1])

    def _logarithm(self, place: int, step: Step) -> int:
        operands, logs = step.operands, [self.logs[each] for each in step.operands]
        unsigned = all(self.unsigned[each] for each in operands)
        match step.operation:
            case "number":
                return self.number(math.log(abs(step.number)) if step.number else -math.inf)
            case "exp":
                return operands[0]
            case "abs" | "negate":
                return logs[0]
            case "sqrt":
                return self.apply("*", self.number(0.5), logs[0])
            case "*":
                return self.apply("+", *logs)
            case "/":
                return self._difference(*logs)
            case "^":
                return self.apply("*", operands[1], logs[0])
            case "if":
                return self.apply("if", operands[0], *logs[1:])
            case "min" | "max" if unsigned:
                return self.apply(step.operation, *logs)
            case "+" if unsigned:
                return self._of_sum(*logs)
        return self.apply("log", place if self.unsigned[place] else self.apply("abs", place))

    def _difference(self, a: int, b: int) -> int:
        return self.apply("negate", b) if self.steps[a].number == 0 else self.apply("-", a, b)

    def _of_sum(self, a: int, b: int) -> int:
        """log(exp(a) + exp(b))."""
        gap = self.apply("negate", self.apply("abs", self._difference(a, b)))
        # Two equal infinities have no difference.
        if not any(math.isfinite(self.steps[each].number) for each in (a, b)):
            gap = self.apply("if", self.apply("==", a, b), self.number(0.0), gap)
        return self.apply("+", self.apply("max", a, b), self.apply("log1p", self.apply("exp", gap)))
