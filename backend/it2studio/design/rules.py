"""Rules, and the forms that their antecedents and consequents take."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from it2studio.design.fields import FormulaText, Interval, Number, Part


class Not(Part):
    """The complement of a set."""

    name: str = Field(alias="not", strict=True, description="The name of the set to negate.")


class Line(Part):
    """A consequent that is linear in the inputs: constant + the sum of slope × input."""

    constant: Number = Field(0.0, description="The line's value where every input is 0.")
    slopes: dict[str, Number] = Field(
        default_factory=dict, description="The slope for each input, by name. A missing one is 0."
    )


class TwoLines(Part):
    """The interval between two lines, which may cross."""

    lower: Line = Field(description="The interval's left end, unless the lines have crossed.")
    upper: Line = Field(description="The interval's right end, unless the lines have crossed.")


class OneFormula(Part):
    """A consequent that is any formula in the inputs."""

    formula: FormulaText = Field(description="Such as 2*sin(x) + y^2, with the inputs' names.")


class TwoFormulas(Part):
    """The interval between two formulas, which may cross."""

    lower: OneFormula = Field(description="The interval's left end, unless the two have crossed.")
    upper: OneFormula = Field(description="The interval's right end, unless the two have crossed.")


FORMS: dict[type, str] = {
    str: "<set>",
    list: "<interval>",
    tuple: "<interval>",
    Not: "<not>",
    Line: "<line>",
    TwoLines: "<two lines>",
    OneFormula: "<formula>",
    TwoFormulas: "<two formulas>",
}


def _consequent_form(value: Any) -> str:
    if not isinstance(value, dict):
        return FORMS.get(type(value), "<number>")
    if "not" in value:
        return "<not>"
    if "lower" not in value and "upper" not in value:
        return "<formula>" if "formula" in value else "<line>"
    ends = value.get("lower"), value.get("upper")
    has_formula = any(isinstance(end, dict) and "formula" in end for end in ends)
    return "<two formulas>" if has_formula else "<two lines>"


def _antecedent_form(value: Any) -> str:
    return "<not>" if isinstance(value, dict | Not) else "<set>"


SetName = Annotated[str, Field(strict=True), Tag("<set>")]
Antecedent = Annotated[SetName | Annotated[Not, Tag("<not>")], Discriminator(_antecedent_form)]
Consequent = Annotated[
    Annotated[Number, Tag("<number>")]
    | Annotated[Interval, Tag("<interval>")]
    | Annotated[Line, Tag("<line>")]
    | Annotated[TwoLines, Tag("<two lines>")]
    | Annotated[OneFormula, Tag("<formula>")]
    | Annotated[TwoFormulas, Tag("<two formulas>")]
    | SetName
    | Annotated[Not, Tag("<not>")],
    Discriminator(_consequent_form),
]


def formulas_of(consequent: object) -> tuple[str, ...]:
    """The texts of a consequent's formulas: none, one, or the lower and the upper."""
    if type(consequent) is OneFormula:
        return (consequent.formula,)
    if type(consequent) is TwoFormulas:
        return consequent.lower.formula, consequent.upper.formula
    return ()


class Rule(Part):
    """An input that the rule leaves out is "don't care"."""

    antecedents: dict[str, Antecedent] = Field(
        alias="if", description="For each input that matters, by name: one of its sets, or NOT one."
    )
    consequents: dict[str, Consequent] = Field(
        alias="then",
        min_length=1,
        description="For each output, by name: one or two numbers, lines or formulas, or a set.",
    )
    weight: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=1)] = Field(
        1.0, description="What the firing interval is multiplied by, from 0 to 1."
    )
    connective: Literal["and", "or"] = Field(
        "and", description="How the conditions are joined: by the t-norm, or by the s-norm."
    )
