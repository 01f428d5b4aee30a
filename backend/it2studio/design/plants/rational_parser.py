"""The grammar of transfer functions. Each method reads one level of precedence."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from it2studio.design.plants.declaration import MOST_STATES
from it2studio.design.plants.factored import VARIABLE, Factored, raised
from it2studio.design.plants.notation import tokens
from it2studio.errors import quoted
from it2studio.formula.parsing import DEEPEST
from it2studio.formula.tokens import FormulaError, Token

LONGEST_DELAY = 100_000  # In samples.

_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class RationalParser:
    """After ``whole``, ``variable`` is s or z, and ``notes`` names what was ambiguous."""

    def __init__(self, text: str, path: str) -> None:
        self.text, self.path, self.variable, self.depth = text, path, "", 0
        self.notes: list[str] = []
        self._left = tokens(text)[::-1]
        # Numbers such as the one in 2e-3s, until a polynomial shows that they are no dead time.
        self._doubts: list[Token] = []

    @property
    def ahead(self) -> Token:
        return self._left[-1]

    def take(self) -> Token:
        return self._left.pop() if len(self._left) > 1 else self.ahead

    def sees(self, *texts: str) -> bool:
        return self.ahead.text in texts

    def error(self, token: Token, reason: str) -> FormulaError:
        return FormulaError.pointing(self.path, self.text, token.start, reason)

    @contextmanager
    def blaming(self, token: Token) -> Iterator[None]:
        """Point at ``token`` for what the arithmetic refuses."""
        try:
            yield
        except ArithmeticError as error:
            raise self.error(token, str(error)) from None

    def whole(self) -> Factored:
        value = self.sum()
        if self.ahead.kind != "end":
            raise self.unexpected("an operator")
        for token in self._doubts:
            gain, power = token.text.split("e")
            meanings = f"Write {token.text}*s for a small number, or {gain}e^({power}s)"
            raise self.error(token, f"This has two meanings. {meanings} for a dead time.")
        return value

    def unexpected(self, wanted: str) -> FormulaError:
        reason = f"Expected {wanted}."
        if self.sees(","):
            reason += (
                " This comma is unclear: write decimals with a point, and thousands with none."
            )
        elif self.ahead.kind == "number":
            reason += " To multiply, write *. For a power, write ^."
        return self.error(self.ahead, reason)

    def sum(self) -> Factored:
        doubts, value = len(self._doubts), self.product()
        while self.sees("+", "-"):
            with self.blaming(self.ahead):
                value += self.product()
            if value.is_polynomial:
                del self._doubts[doubts:]
        return value

    def product(self) -> Factored:
        value = self.run()
        while self.sees("*", "/"):
            with self.blaming(sign := self.take()):
                value *= self.run() if sign.text == "*" else self.divisor() ** -1
        return value

    def divisor(self) -> Factored:
        """All that is written together after a slash, as in 1/s(s+1), up to a dead time."""
        first, value, several = self.ahead, self.signed(), False
        while self._continues() and not self.sees("e", "exp"):
            value, several = value * self.power(), True
        written = self.text[first.start : self.ahead.start].strip()
        # In 2/5s+1 the brackets may have been forgotten. In 1/s+1/(s+1) they have not.
        is_last = all(token.text != "/" for token in self._left)
        before_sum = is_last and first.text not in _CLOSERS and value.powers and self.sees("+", "-")
        if several or before_sum:
            reach = "is all below the line" if several else "is below the line"
            rest = ", and what is added after it is not" if before_sum else ""
            reason = (
                f"Read so that {quoted(written)} {reach}{rest}. Brackets would make it certain."
            )
            self._note(first, reason)
        return value * self.run() ** -1 if self._continues() else value

    def run(self) -> Factored:
        """Factors with no sign between them, as in 2s(s+1)."""
        value = self.signed()
        while self._continues():
            with self.blaming(self.ahead):
                value *= self.power()
        return value

    def _continues(self) -> bool:
        return self.ahead.kind == "word" or self.sees(*_CLOSERS)

    def _negates(self) -> bool:
        negates = False
        while self.sees("+", "-"):
            negates ^= self.take().text == "-"
        return negates

    def signed(self) -> Factored:
        return -self.power() if self._negates() else self.power()

    def power(self) -> Factored:
        base = self.operand()
        if not self.sees("^"):
            return base
        with self.blaming(self.take()):
            negates, exponent = self._negates(), self.operand()
            if not exponent.is_number:
                raise ArithmeticError("An exponent is a number, except in a dead time: e^(-2s).")
            return self._to_power(base, -exponent.gain if negates else exponent.gain)

    def operand(self) -> Factored:
        if self.depth == DEEPEST:
            raise self.error(self.ahead, f"Brackets may be nested at most {DEEPEST} deep.")
        if not (self._continues() or self.ahead.kind == "number"):
            raise self.unexpected("a number, s or an opening bracket")
        self.depth += 1
        with self.blaming(token := self.take()):
            value = self._number(token) if token.kind == "number" else self._opened_by(token)
        self.depth -= 1
        return value

    def _number(self, token: Token) -> Factored:
        touches = self.sees("s") and self.ahead.start == token.start + len(token.text)
        if touches and "e-" in token.text and self._left[-2].text != "^":
            self._doubts.append(token)
        is_zero = not token.text.lower().partition("e")[0].strip("0.")
        # A number that underflows is out of range, and not 0.
        return Factored(0.0 if is_zero else float(token.text) or math.ulp(0))

    def _opened_by(self, token: Token) -> Factored:
        match token.text:
            case "(" | "[" | "{":
                value = self.sum()
                if not self.sees(_CLOSERS[token.text]):
                    raise self.unexpected(f"the closing {_CLOSERS[token.text]}")
                self.take()
                return value
            case "s" | "z":
                if self.variable not in ("", token.text):
                    raise self.error(token, "Write it in s or in z, not in both.")
                self.variable = token.text
                return Factored(1.0, {VARIABLE: 1})
            case "pi":
                return Factored(math.pi)
            case "sqrt":
                return self._to_power(self.operand(), 0.5)
            case "frac":
                return self.operand() * self.operand() ** -1
            case "exp":
                return self._exponential(self.operand())
            case "e" if self.sees("^", "-"):
                return self._power_of_e(token)
        reason = f"There is no {quoted(token.text)} in a transfer function. Put a number here."
        raise self.error(token, reason)

    def _power_of_e(self, token: Token) -> Factored:
        """e^(-2s), e^-2s, e^-2*s, or e-2.5s as it is when copied from a page."""
        has_caret = self.sees("^") and self.take()
        negates, bracketed, exponent = self._negates(), self.sees(*_CLOSERS), self.operand()
        if not bracketed and exponent.is_number:
            if self.sees("*") and self._left[-2].text == "s":
                self.take()
            if self.sees("s"):
                exponent *= self.operand()
        if not bracketed and self.sees("*", "/") and self._left[-2].kind == "number":
            reason = "This number may or may not belong to the exponent, so put that in brackets."
            raise self.error(self._left[-2], reason)
        value = self._exponential(-exponent if negates else exponent)
        if not has_caret:
            if not value.delay:
                raise ArithmeticError(
                    "A number's exponent is whole. For a dead time write e^(-2s)."
                )
            self._note(token, f"Read as a dead time of {value.delay:g} s.")
        return value

    def _exponential(self, exponent: Factored) -> Factored:
        if exponent.is_number or not exponent.gain:
            return Factored(raised(math.e, exponent.gain))
        if self.variable == "z":
            raise ArithmeticError("In z, a dead time is a power, such as z^-3.")
        if exponent.powers != {VARIABLE: 1} or exponent.delay:
            raise ArithmeticError("A dead time's exponent is a number times s, as in e^(-2s).")
        return Factored(1.0, delay=-exponent.gain)

    def _note(self, token: Token, reason: str) -> None:
        self.notes.append(self.error(token, reason).problems[0].message)

    def _to_power(self, base: Factored, power: float) -> Factored:
        if base.is_number and base.gain > 0:
            return Factored(raised(base.gain, power))
        if not power.is_integer():
            raise ArithmeticError("Only a positive number can have a power that is not whole.")
        is_delay = self.variable == "z" and list(base.powers) == [VARIABLE]
        if abs(power) > (most := LONGEST_DELAY if is_delay else MOST_STATES):
            raise OverflowError(f"A power here may be at most {most:,}.")
        return base ** int(power)
