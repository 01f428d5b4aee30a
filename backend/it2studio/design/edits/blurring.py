"""From type-1 to interval type-2 and back.

A blur widens the upper function as much as it narrows the lower one, so collapsing a blurred
set gives back the set that was blurred.
"""

import math
from typing import Annotated, Any

from pydantic import Field

from it2studio.design.edits.drafts import (
    Draft,
    Index,
    Side,
    all_variables,
    lines_in,
    mean_line,
    middle,
    on_draft,
    set_at,
    tidy,
    variable_at,
)
from it2studio.design.edits.formulas import formulas_in, texts_of
from it2studio.design.edits.shapes import function_of, written_for
from it2studio.formula.arithmetic import weighted_sum
from it2studio.formula.parsing import LONGEST

Amount = Annotated[float, Field(ge=0, le=1)]

# At full blur: the share by which widths change, and by which the lower height falls.
WIDENING = 0.5
LOWERING = 0.25
# The blur of a new set among type-2 ones: the worked example's.
USUAL_BLUR = 1 / 3


@on_draft
def blur(draft: Draft, amount: Amount) -> None:
    """Give every set a footprint around its type-1 middle: none at 0, the widest at 1."""
    for variable in all_variables(draft):
        if "sets" in variable:
            variable["sets"] = [blurred(fuzzy_set, amount) for fuzzy_set in variable["sets"]]


@on_draft
def blur_set(draft: Draft, side: Side, variable: Index, set: Index, amount: Amount) -> None:
    """Like ``blur``, for one set."""
    owner = variable_at(draft, side, variable)
    owner["sets"][set] = blurred(set_at(owner, set), amount)


@on_draft
def collapse(draft: Draft) -> None:
    """Make the design type-1: each footprint, interval and other pair becomes its middle."""
    for variable in all_variables(draft):
        if "sets" in variable:
            variable["sets"] = [collapsed(fuzzy_set) for fuzzy_set in variable["sets"]]
        if "noise_sigma" in variable:
            variable["noise_sigma"] = middle(variable["noise_sigma"])
    for rule in draft["rules"]:
        for name, consequent in rule["then"].items():
            rule["then"][name] = _one_end(consequent)


def _one_end(consequent: Any) -> Any:
    if len(formulas_in(consequent)) == 2:
        mean = weighted_sum((0.5, text) for text in texts_of(consequent))
        # With type-1 sets, the pair gives the output that its mean would.
        return {"formula": mean} if len(mean) <= LONGEST else consequent
    return mean_line(lines) if len(lines := lines_in(consequent)) == 2 else middle(consequent)


def collapsed(fuzzy_set: Draft) -> Draft:
    if fuzzy_set["shape"] == "categories":
        return fuzzy_set
    crisp = {key: value for key, value in fuzzy_set.items() if not key.startswith("lower")}
    shape, upper = function_of(fuzzy_set)
    if fuzzy_set["shape"] == "gaussian":
        return crisp | shape.curve(upper)
    lower_shape, lower = function_of(fuzzy_set, "lower")
    if lower_shape is shape and lower != upper and (values := shape.between(upper, lower)):
        crisp["upper"] = written_for(crisp, shape, list(map(tidy, values)))
    if "upper_height" in crisp:
        crisp["lower_height"] = crisp["upper_height"]
    return crisp


def blurred(fuzzy_set: Draft, amount: float) -> Draft:
    crisp = collapsed(fuzzy_set)
    if amount == 0 or crisp["shape"] == "categories":
        return crisp
    shape, values = function_of(crisp)
    upper, lower = (
        list(map(tidy, shape.widened(values, sign * WIDENING * amount))) for sign in (1, -1)
    )
    if crisp["shape"] == "gaussian":
        return crisp | {"sigma": [shape.curve(each)["sigma"] for each in (lower, upper)]}
    return crisp | {
        "upper": written_for(crisp, shape, upper),
        "lower": written_for(crisp, shape, lower),
        "lower_height": tidy(crisp.get("upper_height", 1) * (1 - LOWERING * amount)),
    }


def blur_of(fuzzy_set: Draft) -> float:
    """The amount of blur that puts a set's two functions about as far apart as they are."""
    shape, values = function_of(collapsed(fuzzy_set))
    if fuzzy_set["shape"] == "gaussian":
        intervals = [fuzzy_set[key] for key in ("mean", "sigma")]
        apart = sum(each[1] - each[0] for each in intervals if isinstance(each, list))
    else:
        (_, upper), (lower_shape, lower) = (function_of(fuzzy_set, b) for b in ("upper", "lower"))
        if lower_shape is not shape or len(lower) != len(upper):
            return USUAL_BLUR
        apart = math.dist(upper, lower)
    widest = math.dist(*(shape.widened(values, sign * WIDENING) for sign in (1, -1)))
    return round(min(apart / widest, 1), 3) if widest else 0
