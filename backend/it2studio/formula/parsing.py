"""The grammar of formulas. Each method of the parser reads one level of precedence."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from functools import cache, reduce
from typing import ClassVar
from unicodedata import normalize

from it2studio.errors import quoted
from it2studio.formula.operations import COMPARISONS, DEFINED_FUNCTIONS, FUNCTIONS
from it2studio.formula.steps import NAME, Builder, Formula, Step
from it2studio.formula.tokens import PATTERN, FormulaError, Token, tokens

LONGEST = 2000
DEEPEST = 32

_TURNED = {">": "<", ">=": "<="}


def parse(text: str, names: Iterable[str] = (), path: str = "") -> Formula:
    """Read ``text``, a formula that may use ``names``, such as ``exp(-(x / sigma)^2 / 2)``.

    Raises a ``FormulaError`` that points at the character, with ``path`` as its place.
    """
    if len(text) > LONGEST:
        reason = f"A formula may have at most {LONGEST:,} characters."
        raise FormulaError.pointing(path, text, LONGEST, reason)
    parser = Parser(text, tuple(names), path)
    result = parser.expression()
    if parser.ahead.kind != "end":
        raise parser.unexpected("an operator")
    return Formula(text, parser.names, parser.built.needed_for(result))


@cache
def _defined(function: str) -> Formula:
    names, text = DEFINED_FUNCTIONS[function]
    return parse(text, names.split())


class Parser:
    """Its methods return the place of a step in ``built``. A dialect overrides some of them."""

    pattern = PATTERN
    builder = Builder
    constants: ClassVar[Mapping[str, float]] = {"pi": math.pi, "π": math.pi, "e": math.e}

    def __init__(self, text: str, names: tuple[str, ...] = (), path: str = "") -> None:
        self.text, self.names, self.path = text, names, path
        self.built, self.depth = self.builder(), 0
        self._tokens = tokens(text, self.pattern)
        self.ahead = next(self._tokens)
        # Keyboards differ in how they compose an accented letter.
        self._spelt = {normalize("NFC", name): name for name in names}

    def take(self) -> Token:
        taken, self.ahead = self.ahead, next(self._tokens, self.ahead)
        return taken

    def sees(self, *texts: str) -> bool:
        return self.ahead.text in texts and self.ahead.kind != "quoted"

    def error(self, token: Token, reason: str) -> FormulaError:
        return FormulaError.pointing(self.path, self.text, token.start, reason)

    def unexpected(self, wanted: str) -> FormulaError:
        reason = f"Expected {wanted}."
        if self.sees("="):
            reason += " To compare, write ==."
        elif self.sees(",") and self.text[self.ahead.end : self.ahead.end + 1].isdecimal():
            reason += " Write decimals with a point."
        elif self.sees('"'):
            reason = "This quotation mark is never closed."
        elif self.ahead.kind in ("number", "word", "quoted") or self.sees("("):
            reason += " To multiply, write *."
        return self.error(self.ahead, reason)

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Take the token that opens a level."""
        if self.depth == DEEPEST:
            raise self.error(self.ahead, f"A formula may be nested at most {DEEPEST} deep.")
        self.take()
        self.depth += 1
        yield
        self.depth -= 1

    def expression(self) -> int:
        value = self.conjunction()
        while self.sees("or"):
            self.take()
            value = self._either(value, self._truth(self.conjunction()))
        return value

    def conjunction(self) -> int:
        value = self.negation()
        while self.sees("and"):
            self.take()
            value = self._both(value, self._truth(self.negation()))
        return value

    def negation(self) -> int:
        if not self.sees("not"):
            return self.comparison()
        with self.nested():
            return self.built.apply("==", self.negation(), self.built.number(0.0))

    def comparison(self) -> int:
        left, tests = self.sum(), []
        while self.sees("<", "<=", ">", ">=", "==", "!="):
            sign, right = self.take().text, self.sum()
            operands = (right, left) if sign in _TURNED else (left, right)
            tests.append(self.built.apply(_TURNED.get(sign, sign), *operands))
            left = right
        return reduce(self._both, tests) if tests else left

    def _truth(self, value: int) -> int:
        if self.built.steps[value].operation in COMPARISONS:
            return value
        return self.built.apply("!=", value, self.built.number(0.0))

    def _either(self, first: int, second: int) -> int:
        return self.built.apply("if", first, self.built.number(1.0), second)

    def _both(self, first: int, second: int) -> int:
        return self.built.apply("if", first, second, self.built.number(0.0))

    def sum(self) -> int:
        value = self.product()
        while self.continues_sum():
            value = self.built.apply(self.take().text, value, self.product())
        return value

    def continues_sum(self) -> bool:
        return self.sees("+", "-")

    def product(self) -> int:
        value = self.factor()
        while self.sees("*", "/"):
            value = self.built.apply(self.take().text, value, self.factor())
        return value

    def factor(self) -> int:
        return self.signed(self.minus(), self.power())

    def minus(self) -> bool:
        """Take a run of signs, and say whether it negates."""
        negates = False
        while self.sees("+", "-"):
            negates ^= self.take().text == "-"
        return negates

    def signed(self, negates: bool, value: int) -> int:
        return self.built.apply("negate", value) if negates else value

    def power(self) -> int:
        base = self.operand()
        if not self.sees("^"):
            return base
        with self.nested():
            return self.built.apply("^", base, self.factor())

    def operand(self) -> int:
        if self.sees("("):
            with self.nested():
                value = self.expression()
            self._close()
            return value
        if self.ahead.kind in ("sign", "end"):
            raise self.unexpected("a number, a name or an opening bracket")
        token = self.take()
        if token.kind == "number":
            return self.built.number(self.number(token))
        name = token.text
        if token.kind == "word" and self.sees("(") and name in (*FUNCTIONS, *DEFINED_FUNCTIONS):
            return self._call(token)
        known = name if name in self.names else self._spelt.get(normalize("NFC", name))
        if known is not None:
            return self.built.add(Step(NAME, name=known))
        if token.kind == "word" and name in self.constants:
            return self.built.number(self.constants[name])
        raise self.unknown(token)

    def number(self, token: Token) -> float:
        if math.isinf(value := float(token.text)):
            raise self.error(token, "This number is too large.")
        return value

    def unknown(self, token: Token) -> FormulaError:
        functions = (*FUNCTIONS, *DEFINED_FUNCTIONS)
        if token.kind == "word" and token.text in functions:
            return self.error(token, f"This function needs brackets, as in {token.text}(x).")
        kind, known = ("function", functions) if self.sees("(") else ("name", self.names)
        by_lower_case = {each.lower(): each for each in known}
        reason = f"There is no {kind} {quoted(token.text)}."
        bare = [name for name in self.names if self.text.startswith(name, token.start)]
        if len(name := max(bare, key=len, default="")) > len(token.text):
            reason += f" Put the whole name in double quotes: {quoted(name)}."
        elif close := get_close_matches(token.text.lower(), by_lower_case, 1):
            reason += f" Did you mean {quoted(by_lower_case[close[0]])}?"
        return self.error(token, reason)

    def _close(self) -> None:
        if not self.sees(")"):
            raise self.unexpected("a closing bracket")
        self.take()

    def _call(self, token: Token) -> int:
        with self.nested():
            arguments = [self.expression()]
            while self.sees(","):
                self.take()
                arguments.append(self.expression())
        self._close()
        name = token.text
        if name in ("min", "max") and len(arguments) > 1:
            return reduce(lambda a, b: self.built.apply(name, a, b), arguments)
        wanted = FUNCTIONS[name].operands if name in FUNCTIONS else len(_defined(name).names)
        if len(arguments) != wanted:
            counted = f"{wanted} argument{'s' * (wanted > 1)}"
            raise self.error(token, f"This function takes {counted}, not {len(arguments)}.")
        if name in FUNCTIONS:
            return self.built.apply(name, *arguments)
        return self.built.include(_defined(name), arguments)
