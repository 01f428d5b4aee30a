"""Numbers and users' text as C, and the templates that they go into."""

import math
import re
import textwrap
from collections.abc import Iterable
from functools import partial
from typing import Any, Literal, NoReturn

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.code.c_names import c_prefix

Precision = Literal["double", "float"]

_NUMBERS_IN_A_LINE, _LETTERS_IN_A_LINE = 8, 96
_SAFE_IN_A_STRING = set(range(32, 127)) - set(b'"\\?')
_TEMPLATES = Environment(
    loader=PackageLoader("it2studio.formats.code", "c"),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)


def render(template: str, design: Design, precision: Precision = "double", **facts: Any) -> str:
    """A template of c/, which can also use the design, its names and the functions below."""
    single = precision == "float"
    return _TEMPLATES.get_template(template).render(
        design=design,
        name=c_prefix(design),
        NAME=c_prefix(design).upper(),
        precision=precision,
        single=single,
        real=partial(_literal, single=single),
        braces=partial(_initialiser, single=single),
        comment=comment,
        string=_string,
        credits=_credits(design),
        unwritten=_unwritten,
        **facts,
    )


def comment(text: str) -> str:
    """Text that cannot end a comment, open one, continue a line or form a trigraph."""
    plain = "".join(c if c.isprintable() and c != "\\" else " " for c in text)
    return re.sub(r"(?<=\*)(?=[/)])|(?<=[/(])(?=\*)|(?<=\?)(?=\?)", " ", plain)


def _string(text: str) -> str:
    """A literal with the text's UTF-8. Octal escapes end after three digits, as hex ones do not."""
    letters = (chr(b) if b in _SAFE_IN_A_STRING else f"\\{b:03o}" for b in text.encode())
    return f'"{"".join(letters)}"'


def _credits(design: Design) -> list[str]:
    """The authors and the note, as lines for a comment."""
    labelled = {"By": "; ".join(design.authors or ()), "Note:": design.note}
    texts = [comment(f"{label} {text}") for label, text in labelled.items() if text]
    return [line for text in texts for line in textwrap.wrap(text, _LETTERS_IN_A_LINE)]


def _unwritten(name: str) -> NoReturn:
    raise NotImplementedError(f"The C export has no code for {name}.")


def _literal(value: float, single: bool) -> str:
    if math.isnan(value):
        return "NAN"
    if math.isinf(value):
        return "INFINITY" if value > 0 else "-INFINITY"
    if not single:
        return repr(float(value))
    if abs(value) > float(np.finfo(np.float32).max):
        raise InputError.at("precision", f"The number {value:g} is too large for float.")
    return f"{np.float32(value)!s}f"


def _initialiser(values: Iterable[Any], single: bool) -> str:
    items = [
        _initialiser(value, single) if isinstance(value, Iterable) else _literal(value, single)
        for value in values
    ]
    step = _NUMBERS_IN_A_LINE // (2 if items and items[0].startswith("{") else 1)
    lines = (", ".join(items[start : start + step]) for start in range(0, len(items), step))
    return "{" + ",\n     ".join(lines) + "}"
