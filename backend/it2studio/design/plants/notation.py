"""The signs that papers, slides and LaTeX use in transfer functions, as a few plain tokens."""

import re
from collections.abc import Iterator

from it2studio.formula.tokens import Token

_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˢ·˙⋅", "0123456789+-()s..."
_SAME_AS = {
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys(("×", "·", "⋅", "∙", "∗", r"\cdot", r"\times"), "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys((r"\frac", r"\dfrac", r"\tfrac"), "frac"),
    **{"**": "^", "S": "s", "Z": "z", "π": "pi", r"\pi": "pi", r"\exp": "exp", r"\sqrt": "sqrt"},
}
_FUNCTION = r"[^\W\d][\w{}]*\s*(?:\(\s*[szSZ][^()]{0,6}\))?\s*"
# "G(s) =", "Y(s)/U(s) =" and the like.
_HEADING = re.compile(rf"[\s$]*+(?:{_FUNCTION}(?:/\s*{_FUNCTION})?=\s*)*")
# Not in 1,250, which may be over a thousand, or in [5,1], which may be a list of coefficients.
_DECIMAL_COMMA = r"(?<!\[)(?![1-9][0-9]{0,2},[0-9]{3}(?![0-9]))[0-9]+,[0-9]+"
_PATTERN = re.compile(
    r"(?P<space>\\left|\\right|\\[,;! ]|\$|;\s*$)"
    # No number has a fraction in its exponent, so 2e-1.5s is 2, e, -, 1.5 and s.
    rf"|(?P<number>(?:{_DECIMAL_COMMA}|[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]++(?![.,]))?)"
    r"|(?P<raised>(?:[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˢ]|[.·˙⋅](?=[⁰¹²³⁴⁵⁶⁷⁸⁹]))+)"
    r"|(?P<word>\\[a-z]+|exp|sqrt|pi|[sz](?=e|[^A-Za-z]|$)|[A-Za-z]+)"
    r"|(?P<sign>\*\*|\S)"
)


def tokens(text: str) -> list[Token]:
    """The tokens after the heading, if there is one, and then the end."""
    heading = _HEADING.match(text)
    return [*_tokens(text, heading.end() if heading else 0), Token("end", "", len(text), len(text))]


def _tokens(text: str, first: int) -> Iterator[Token]:
    for found in _PATTERN.finditer(text, first):
        (start, end), plain = found.span(), _SAME_AS.get(found[0], found[0])
        if found.lastgroup == "raised":
            exponent = f"^({plain.translate(str.maketrans(_RAISED, _LOWERED))})"
            yield from (each._replace(start=start, end=end) for each in _tokens(exponent, 0))
        elif found.lastgroup == "number":
            yield Token("number", plain.replace("−", "-").replace(",", "."), start, end)
        elif found.lastgroup != "space":
            yield Token("word" if plain[-1].isalpha() else "sign", plain, start, end)
