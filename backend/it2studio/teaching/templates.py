"""The expressions and templates in lesson files: Jinja, in its sandbox."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from jinja2 import StrictUndefined, Template
from jinja2.environment import TemplateExpression
from jinja2.sandbox import ImmutableSandboxedEnvironment


def shown(value: Any) -> str:
    """A value as a lesson prints it: numbers to four decimals or four digits, pairs in brackets."""
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(shown, value))}]"
    if isinstance(value, float) and math.isnan(value):
        return "none"
    if isinstance(value, float) and abs(value) < 1000:
        return f"{round(value, 4) + 0:.4g}".replace("-", "−")
    if isinstance(value, int | float):
        return f"{value:,.0f}".replace("-", "−")
    return str(value)


def _on_scale(value: float, size: float) -> str:
    """To about a ten-thousandth of `size`, for a design whose units may be tiny or huge."""
    return f"{round(value, 4 - round(math.log10(size))) + 0:,.12g}".replace("-", "−")


def _near(value: float, wanted: float, within: float) -> bool:
    return abs(value - wanted) <= within


_JINJA = ImmutableSandboxedEnvironment(undefined=StrictUndefined, finalize=shown)
_JINJA.globals |= {"near": _near, "abs": abs, "min": min, "max": max}
_JINJA.filters["on_scale"] = _on_scale


@lru_cache(maxsize=2000)
def template(text: str) -> Template:
    return _JINJA.from_string(text)


@lru_cache(maxsize=2000)
def expression(text: str) -> TemplateExpression:
    return _JINJA.compile_expression(text, undefined_to_none=False)


def render(text: str, names: Mapping[str, Any]) -> str:
    return template(text).render(names).strip()


def evaluate(text: str, names: Mapping[str, Any]) -> Any:
    return expression(text)(names)
