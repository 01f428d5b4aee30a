"""The record that a design's intervals are prediction intervals, and whether it still holds."""

import hashlib
import json
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field

from it2studio.design import limits
from it2studio.design.categories import CategorySet
from it2studio.design.fields import Part
from it2studio.design.formulas import parsed
from it2studio.design.rules import Line, Not, OneFormula, TwoFormulas, TwoLines
from it2studio.design.variables import Input, Output

if TYPE_CHECKING:
    from it2studio.design.model import Design

DIGITS = 16
Position = Annotated[int, Field(strict=True, ge=0, lt=limits.MOST_OUTPUTS)]


class Calibration(Part):
    """Says that type-reduced intervals are prediction intervals. It changes no output."""

    coverage: float = Field(
        strict=True, gt=0, lt=1, description="The share of new rows that an interval is to hold."
    )
    rows: int = Field(strict=True, ge=1, description="How many rows it was calibrated on.")
    outputs: tuple[Position, ...] = Field(
        min_length=1,
        max_length=limits.MOST_OUTPUTS,
        description="The calibrated outputs, by position from 0.",
    )
    fingerprint: str = Field(
        strict=True,
        pattern=f"^[0-9a-f]{{{DIGITS}}}$",
        description="A hash of all that decided the outputs then. The record holds while it fits.",
    )


def percent(coverage: float) -> str:
    return f"{100 * coverage:.10g}%"


def with_calibration(design: "Design", coverage: float, rows: int, outputs: list[int]) -> "Design":
    """The design with a record that holds for it as it is now."""
    claim = {"coverage": coverage, "rows": rows, "outputs": tuple(outputs)}
    record = Calibration.model_validate(claim | {"fingerprint": _fingerprint(design, claim)})
    return design.model_copy(update={"calibration": record})


def is_calibrated(design: "Design") -> bool:
    """Whether the design has a record, and no edit has voided it."""
    if not (record := design.calibration):
        return False
    return record.fingerprint == _fingerprint(design, record.model_dump(exclude={"fingerprint"}))


def _fingerprint(design: "Design", claim: dict[str, Any]) -> str:
    """Stored designs hold this, so it must never change for a design that is valid today.

    It takes no name, and no order of sets or rules. Fields at their defaults are left out, so
    that a field which is added later leaves it alone.
    """
    inputs = {each.name: _Variable(n, each) for n, each in enumerate(design.inputs)}
    outputs = {each.name: _Variable(n, each) for n, each in enumerate(design.outputs)}

    def term(variable: _Variable, value: Any) -> Any:
        if isinstance(value, str):
            return variable.sets[value]
        if isinstance(value, Not):
            return {"not": variable.sets[value.name]}
        if isinstance(value, TwoLines | TwoFormulas):
            return [term(variable, value.lower), term(variable, value.upper)]
        if isinstance(value, Line):
            slopes = {inputs[name].key: slope for name, slope in value.slopes.items() if slope}
            return slopes | {"constant": value.constant}
        if isinstance(value, OneFormula):
            return [
                [step.operation, step.operands, inputs[step.name].key if step.name else step.number]
                for step in parsed(value.formula, tuple(inputs)).steps
            ]
        return value

    def clause(variables: dict[str, _Variable], terms: dict[str, Any]) -> dict[str, Any]:
        return {variables[name].key: term(variables[name], each) for name, each in terms.items()}

    rules = [
        _numbers(rule, "antecedents", "consequents")
        | {"if": clause(inputs, rule.antecedents), "then": clause(outputs, rule.consequents)}
        for rule in design.rules
    ]
    variables = [[each.content for each in side.values()] for side in (inputs, outputs)]
    return _hashed([claim, variables, sorted(map(_hashed, rules)), _numbers(design.inference)])


class _Variable:
    """A variable without its names. ``sets`` has a hash of each set, by its name."""

    def __init__(self, position: int, variable: Input | Output) -> None:
        self.key = str(position)
        categories = getattr(variable, "categories", None) or ()
        self.sets = {
            each.name: _hashed(
                sorted(map(categories.index, each.members))
                if isinstance(each, CategorySet)
                else _numbers(each, "name")
            )
            for each in variable.sets
        }
        own = _numbers(variable, "name", "unit", "sets", "categories", "missing_as")
        self.content = [own, getattr(variable, "stand_in", None), sorted(self.sets.values())]


def _numbers(part: Part, *left_out: str) -> dict[str, Any]:
    return part.model_dump(exclude=set(left_out), exclude_defaults=True)


def _hashed(value: Any) -> str:
    text = json.dumps(_as_floats(value), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:DIGITS]


def _as_floats(value: Any) -> Any:
    """A browser writes 1.0 as 1, and -0.0 as 0."""
    if isinstance(value, dict):
        return {key: _as_floats(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_as_floats(each) for each in value]
    return value + 0.0 if isinstance(value, int | float) else value
