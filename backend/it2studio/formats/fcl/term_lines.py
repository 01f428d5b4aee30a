"""Writing a variable's terms: lists of points, singletons and functions."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from it2studio.formats.fcl.functions import written_formula
from it2studio.formats.fcl.identifiers import Identifiers
from it2studio.formats.fcl.memberships import Membership, clamped, hedged, of_function
from it2studio.formats.fcl.outlines import outline, widened
from it2studio.formats.fis.lines import number
from it2studio.formats.fis.losses import Losses
from it2studio.formats.fis.shapes import split_set
from it2studio.formats.text import quoted

_TOLERANCE = 0.003


class Terms:
    """``names`` gives the identifier of each set, by its name in the design."""

    def __init__(self, variable: Mapping[str, Any], is_input: bool, losses: Losses) -> None:
        self._variable, self._is_input, self._losses = variable, is_input, losses
        self._identifiers = Identifiers("term", losses)
        self.sets = {each["name"]: split_set(each)[0] for each in variable.get("sets") or ()}
        self.names: dict[str, str] = {}
        self.lines: list[str] = []
        self._made: dict[tuple[str, str], str] = {}

    def add_sets(self) -> None:
        for name, function in self.sets.items():
            self.add(name, self._points(name, of_function(function)))

    def add(self, name: str, definition: str) -> None:
        self.names[name] = self._identifiers.of(name)
        self.lines.append(f"TERM {self.names[name]} := {definition};")

    def made(self, definition: str, name: str = "") -> str:
        """The identifier of a term that the design does not have."""
        if (name, definition) not in self._made:
            identifier = self._identifiers.new(name or f"value{len(self._made) + 1}")
            self._made[name, definition] = identifier
            self.lines.append(f"TERM {identifier} := {definition};")
        return self._made[name, definition]

    def complement(self, name: str) -> str:
        """FCL has no NOT in a conclusion."""
        points = self._points(name, hedged("not", of_function(self.sets[name])))
        return self.made(points, f"not {name}")

    def position(self, name: str) -> float | None:
        """Where a set stands, if it is a singleton."""
        function = self.sets[name]
        return function.declared.singleton(function.declared.values(function.to_curve()))

    def _points(self, name: str, membership: Membership) -> str:
        low, high = self._variable["range"]
        span, place = (low, high), f"{quoted(name)} of {quoted(self._variable['name'])}"
        # The end grades of a list hold beyond it, so one that stops at the range's ends clamps.
        if self._is_input and self._variable.get("out_of_range") == "extrapolate":
            span = widened(span)
        elif self._is_input or not membership.is_straight:
            membership = clamped(membership, span)
        points, error = outline(membership, span, _TOLERANCE)
        if error or not membership.is_straight:
            self._losses.add(
                "outputs", "Curves become lists of points, the one shape in FCL", place
            )
            digits = 8 - math.floor(math.log10(high - low))
            points = [(round(x, digits), float(f"{grade:.5g}")) for x, grade in points]
        if self._is_input and any(one[0] == other[0] for one, other in pairwise(points)):
            message = "Exactly on a vertical edge, other programs may not take the greater grade"
            self._losses.add("elsewhere", message, place)
        if len(points) == 1:
            points = [(low, points[0][1]), (high, points[0][1])]
        return " ".join(f"({number(x)}, {number(grade)})" for x, grade in points)


def written_value(value: Any, inputs: Mapping[str, str], place: str, losses: Losses) -> str:
    """A number, a line or a formula as a term. ``inputs`` gives their identifiers."""
    if not isinstance(value, dict):
        return number(value)
    if "formula" in value:
        message = "Other programs lack some functions, and may read signs and powers differently"
        losses.add("elsewhere", message, place)
        text = written_formula(value["formula"], inputs)
    else:
        slopes = [(inputs[name], slope) for name, slope in value.get("slopes", {}).items() if slope]
        constant = value.get("constant", 0)
        if not slopes:
            return number(constant)
        # Neither engine reads a leading minus, and fuzzylite no exponent.
        text = _signed(constant).removeprefix("+ ") if constant >= 0 else f"0 {_signed(constant)}"
        text += "".join(f" {_signed(slope)} * {name}" for name, slope in slopes)
    message = (
        "Lines and formulas are Function terms, which the standard lacks but both engines read"
    )
    losses.add("elsewhere", message, place)
    return f"Function {text}"


def _signed(value: float) -> str:
    return f"{'-' if value < 0 else '+'} {np.format_float_positional(abs(value), trim='-')}"
