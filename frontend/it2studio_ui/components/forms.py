"""The fields of a report's form."""

import math
import re
from typing import Any

import dash_mantine_components as dmc

_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<mark>[\s,'])\d{3}((?P=mark)\d{3})*((?!(?P=mark))[.,]\d+)?"
)


def choice(field_id: str | dict[str, Any], label: str, **settings: Any) -> dmc.Select:
    """A drop-down list that always has a value. ``settings`` are Mantine's."""
    return dmc.Select(id=field_id, label=label, allowDeselect=False, **settings)


def number_field(field_id: str, label: str, **settings: Any) -> dmc.TextInput:
    """A box that hands over its text on Enter or on leaving. Read it with ``parse_number``.

    Mantine's NumberInput would not take 2e-6.
    """
    return dmc.TextInput(id=field_id, label=label, debounce=True, autoComplete="off", **settings)


def parse_number(text: str) -> float:
    """A typed number, with a decimal point or comma. A ValueError's text is fit to show."""
    text = text.strip().replace("−", "-")
    if _MAYBE_THOUSANDS.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise ValueError(f'"{text}" could be {whole} or {decimal}. Type one of those.')
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped["mark"], "")
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError("Type a number, such as 0.5.")
    return value
