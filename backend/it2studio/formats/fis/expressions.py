"""The arithmetic that MATLAB allows in place of a number, such as ``-pi/4``. Parsed, never run."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import ClassVar

import numpy as np

from it2studio.formats.text import quoted
from it2studio.formula.parsing import Parser
from it2studio.formula.steps import compute
from it2studio.formula.tokens import FormulaError, Token

_PLAIN = re.compile(r"-?\d+(?:\.\d*)?(?:e[-+]?\d+)?")


class ExpressionError(ValueError):
    """Says, in a sentence, why some text is not a list of numbers."""


def parse_numbers(text: str) -> list[float]:
    """The numbers of ``[1 -2, pi/4]``, with or without its brackets."""
    inside = text.strip().lower()
    if inside.startswith("[") and inside.endswith("]"):
        inside = inside[1:-1]
    # Nearly every vector holds plain numbers, and a large file has thousands.
    if all(map(_PLAIN.fullmatch, words := inside.split())):
        return list(map(float, words))
    try:
        with np.errstate(all="raise", under="ignore"):
            return list(_Matlab(re.sub(r"\.(?=[*/^])", "", inside)).numbers())
    except FormulaError as error:
        raise ExpressionError(error.reason) from None
    except FloatingPointError:
        raise ExpressionError(f"{quoted(text)} has no finite value.") from None


class _Matlab(Parser):
    """The formula language with MATLAB's constants, its order of powers and its vectors."""

    pattern = re.compile(r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[de][-+]?\d+)?)|(?P<sign>\S)")
    constants: ClassVar[Mapping[str, float]] = {
        "pi": math.pi,
        "inf": math.inf,
        "nan": math.nan,
        "eps": 2.0**-52,
    }

    def numbers(self) -> Iterator[float]:
        while self.ahead.text:
            yield float(compute(self.built.needed_for(self.expression()), {}))
            if self.sees(",", ";"):
                self.take()
            elif self.ahead.text and not self._space_at(self.ahead.start - 1):
                raise self.unknown(self.ahead)

    def _space_at(self, position: int) -> bool:
        return not self.text[position : position + 1].strip()

    def expression(self) -> int:
        return self.sum()

    def continues_sum(self) -> bool:
        # "1 -2" is two numbers, while "1 - 2" and "1-2" are one.
        start = self.ahead.start
        splits = self.depth == 0 and self._space_at(start - 1) and not self._space_at(start + 1)
        return super().continues_sum() and not splits

    def power(self) -> int:
        value = self.operand()
        while self.sees("^"):
            self.take()
            value = self.built.apply("^", value, self.signed(self.minus(), self.operand()))
        return value

    def number(self, token: Token) -> float:
        return float(token.text.replace("d", "e"))

    def unexpected(self, wanted: str) -> FormulaError:
        if self.ahead.kind == "end":
            return self.error(self.ahead, "A number or a closing bracket is missing at the end.")
        return self.unknown(self.ahead)

    def unknown(self, token: Token) -> FormulaError:
        reason = "is not a number. Only arithmetic is understood; nothing is run."
        return self.error(token, f"{quoted(token.text)} {reason}")
