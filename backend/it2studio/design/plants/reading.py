"""Reads a transfer function as people write it, such as ``2e^(-1.5s)/((5s+1)(2s+1))``.

The formula language never implies a product, and people always do, so this has its own grammar.
"""

from typing import Any, NamedTuple

from pydantic import ValidationError

from it2studio import budget
from it2studio.design.messages import problems_of
from it2studio.design.plants.factored import VARIABLE, Factored, tidy
from it2studio.design.plants.linear import DiscreteTransferFunction, TransferFunction
from it2studio.design.plants.rational_parser import RationalParser
from it2studio.errors import InputError
from it2studio.formula.parsing import LONGEST
from it2studio.formula.tokens import FormulaError

CHARACTER_SECONDS = 1e-4


class Reading(NamedTuple):
    """A plant, and a sentence for each place where its text could have meant something else."""

    plant: TransferFunction | DiscreteTransferFunction
    notes: list[str]


def read_transfer_function(
    text: str, sample_time: float | None = None, path: str = "plant"
) -> Reading:
    """The plant that ``text`` describes, in s, or in z with a ``sample_time`` in seconds.

    Raises a ``FormulaError`` that points at the character, with ``path`` as its place.
    """
    if len(text) > LONGEST:
        reason = f"A transfer function may have at most {LONGEST:,} characters."
        raise FormulaError.pointing(path, text, LONGEST, reason)
    budget.spend(len(text) * CHARACTER_SECONDS)
    parser = RationalParser(text, path)
    first, whole = parser.ahead, parser.whole()
    with parser.blaming(first):
        if whole.delay < 0:
            raise ArithmeticError("A dead time has a minus in its exponent, as in e^(-2s).")
        if whole.powers and whole.is_polynomial:
            raise ArithmeticError(
                "A polynomial alone is improper, and no plant. If it is the denominator, write "
                "1/(...) around it."
            )
        if parser.variable != "z":
            plant = _checked(TransferFunction, "transfer_function", whole)
        elif sample_time is None:
            raise InputError.at("sample_time", "A transfer function in z needs its sample time.")
        else:
            kind, sampled = "discrete_transfer_function", _delay_taken_out(whole, sample_time)
            plant = _checked(DiscreteTransferFunction, kind, sampled, sample_time=sample_time)
    return Reading(plant, parser.notes)


def _delay_taken_out(whole: Factored, sample_time: float) -> Factored:
    """Poles at z = 0 become dead time, as long as the rest stays strictly proper."""
    surplus = -sum((len(each) - 1) * power for each, power in whole.powers.items())
    samples = max(min(-whole.powers.get(VARIABLE, 0), surplus - 1), 0)
    return whole * Factored(1.0, {VARIABLE: samples}, samples * sample_time)


def _checked(plant: Any, kind: str, whole: Factored, **more: float) -> Any:
    content = {
        "kind": kind,
        "numerator": [tidy(each) for each in whole.numerator()],
        "denominator": [tidy(each) for each in whole.denominator()],
        **({"dead_time": tidy(whole.delay)} if whole.delay else {}),
        **more,
    }
    try:
        return plant.model_validate(content)
    except ValidationError as error:
        problem = problems_of(error, content)[0]
        is_whole = problem.path in ("numerator", "denominator")
        raise ArithmeticError(problem.message if is_whole else str(problem)) from None
