"""Rules, and the forms that their antecedents and consequents take."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from it2studio.design.fields import Interval, Number, Part


class Not(Part):
    """The complement of a set."""

    name: str = Field(alias="not", strict=True)


class Line(Part):
    constant: Number = 0.0
    slopes: dict[str, Number] = Field(default_factory=dict)


class TwoLines(Part):
    """The interval between two lines, which may cross."""

    lower: Line
    upper: Line


FORMS: dict[type, str] = {
    str: "<set>",
    list: "<interval>",
    tuple: "<interval>",
    Not: "<not>",
    Line: "<line>",
    TwoLines: "<two lines>",
}


def _consequent_form(value: Any) -> str:
    if not isinstance(value, dict):
        return FORMS.get(type(value), "<number>")
    if "not" in value:
        return "<not>"
    return "<two lines>" if "lower" in value or "upper" in value else "<line>"


def _antecedent_form(value: Any) -> str:
    return "<not>" if isinstance(value, dict | Not) else "<set>"


SetName = Annotated[str, Field(strict=True), Tag("<set>")]
Antecedent = Annotated[SetName | Annotated[Not, Tag("<not>")], Discriminator(_antecedent_form)]
Consequent = Annotated[
    Annotated[Number, Tag("<number>")]
    | Annotated[Interval, Tag("<interval>")]
    | Annotated[Line, Tag("<line>")]
    | Annotated[TwoLines, Tag("<two lines>")]
    | SetName
    | Annotated[Not, Tag("<not>")],
    Discriminator(_consequent_form),
]


class Rule(Part):
    """An input that the rule leaves out is "don't care"."""

    antecedents: dict[str, Antecedent] = Field(alias="if")
    consequents: dict[str, Consequent] = Field(alias="then", min_length=1)
    weight: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=1)] = 1.0
    connective: Literal["and", "or"] = "and"
