"""The arithmetic that MATLAB allows in place of a number, such as ``-pi/4``. Parsed, never run."""

import math
import re
from collections.abc import Callable

from it2studio.formats.text import quoted

_TOKEN = re.compile(r"(\s*)((?:\d+\.?\d*|\.\d+)(?:[de][-+]?\d+)?|[a-z_]\w*|\.?[*/^]|\S)")
_CONSTANTS = {"pi": math.pi, "inf": math.inf, "nan": math.nan, "eps": 2.0**-52}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "abs": abs,
    "cos": math.cos,
    "deg2rad": math.radians,
    "exp": math.exp,
    "log": math.log,
    "sin": math.sin,
    "sqrt": math.sqrt,
    "tan": math.tan,
}
_DEEPEST = 20


class ExpressionError(ValueError):
    """Says, in a sentence, why some text is not a list of numbers."""


def parse_numbers(text: str) -> list[float]:
    """The numbers of ``[1 -2, pi/4]``, with or without its brackets."""
    inside = text.strip().lower().replace("−", "-")
    if inside.startswith("[") and inside.endswith("]"):
        inside = inside[1:-1]
    try:
        return _Parser(inside).numbers()
    except ExpressionError:
        raise
    except (ArithmeticError, ValueError):
        raise ExpressionError(f"{quoted(text)} has no finite value.") from None


class _Parser:
    def __init__(self, text: str) -> None:
        found: list[tuple[str, str]] = _TOKEN.findall(" ".join(text.split()))
        self.tokens = [token.lstrip(".") if token[-1] in "*/^" else token for _, token in found]
        self.tokens += ["", ""]
        self.spaced = [bool(space) for space, _ in found] + [True, True]
        self.position = 0

    @property
    def ahead(self) -> str:
        return self.tokens[self.position]

    def take(self) -> str:
        if not self.ahead:
            raise ExpressionError("A number or a closing bracket is missing at the end.")
        self.position += 1
        return self.tokens[self.position - 1]

    def numbers(self) -> list[float]:
        values = []
        while self.ahead:
            values.append(self.sum(0))
            if self.ahead in (",", ";"):
                self.take()
            elif not self.spaced[self.position]:
                raise self.unexpected(self.ahead)
        return values

    def sum(self, depth: int) -> float:
        value = self.product(depth)
        while self.ahead in ("+", "-"):
            # As in MATLAB, "1 -2" is two numbers, while "1 - 2" and "1-2" are one.
            if depth == 0 and self.spaced[self.position] and not self.spaced[self.position + 1]:
                break
            value += self.product(depth) if self.take() == "+" else -self.product(depth)
        return value

    def product(self, depth: int) -> float:
        value = self.sign() * self.power(depth)
        while self.ahead in ("*", "/"):
            multiply = self.take() == "*"
            operand = self.sign() * self.power(depth)
            value = value * operand if multiply else value / operand
        return value

    def sign(self) -> int:
        sign = 1
        while self.ahead in ("+", "-"):
            sign = -sign if self.take() == "-" else sign
        return sign

    def power(self, depth: int) -> float:
        value = self.operand(depth)
        while self.ahead == "^":
            self.take()
            value = math.pow(value, self.sign() * self.operand(depth))
        return value

    def operand(self, depth: int) -> float:
        if depth > _DEEPEST:
            raise ExpressionError("The brackets are nested too deeply.")
        token = self.take()
        if token in _CONSTANTS:
            return _CONSTANTS[token]
        if token in _FUNCTIONS and self.ahead == "(":
            return _FUNCTIONS[token](self.operand(depth + 1))
        if token == "(":
            value = self.sum(depth + 1)
            if (closing := self.take()) != ")":
                raise self.unexpected(closing)
            return value
        if re.match(r"\.?\d", token):
            return float(token.replace("d", "e"))
        raise self.unexpected(token)

    @staticmethod
    def unexpected(token: str) -> ExpressionError:
        return ExpressionError(
            f"{quoted(token)} is not a number. Only arithmetic is understood; nothing is run."
        )
