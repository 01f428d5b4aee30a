"""From type-1 to interval type-2 and back.

A blur widens the upper function as much as it narrows the lower one, so collapsing a blurred
set gives back the set that was blurred.
"""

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
from it2studio.design.edits.shapes import FALLING, RISING, upper_curve

Amount = Annotated[float, Field(ge=0, le=1)]

# At full blur: the share by which widths change, and by which the lower height falls.
WIDENING = 0.5
LOWERING = 0.25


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
    """Make the design type-1: each footprint, interval and pair of lines becomes its middle."""
    for variable in all_variables(draft):
        if "sets" in variable:
            variable["sets"] = [collapsed(fuzzy_set) for fuzzy_set in variable["sets"]]
        if "noise_sigma" in variable:
            variable["noise_sigma"] = middle(variable["noise_sigma"])
    for rule in draft["rules"]:
        for name, consequent in rule["then"].items():
            lines = lines_in(consequent)
            rule["then"][name] = mean_line(lines) if len(lines) == 2 else middle(consequent)


def collapsed(fuzzy_set: Draft) -> Draft:
    crisp = {key: value for key, value in fuzzy_set.items() if not key.startswith("lower")}
    if fuzzy_set["shape"] == "gaussian":
        return crisp | upper_curve(fuzzy_set)
    upper, lower = fuzzy_set["upper"], fuzzy_set.get("lower")
    if fuzzy_set["shape"] == "trapezoid":
        return crisp | {"upper": _between(upper, lower or upper)}
    if lower and lower["shape"] == upper["shape"] and _face_one_way(upper, lower):
        crisp["upper"] = {key: _between(value, lower[key]) for key, value in upper.items()}
    if "upper_height" in crisp:
        crisp["lower_height"] = crisp["upper_height"]
    return crisp


def _face_one_way(upper: Draft, lower: Draft) -> bool:
    return all(upper[key] * lower[key] > 0 for key in upper if key.endswith("slope"))


def _between(one: Any, other: Any) -> Any:
    if isinstance(one, list):
        # Rounding some corners and not others could put them out of order.
        return one if one == other else [middle([a, b]) for a, b in zip(one, other, strict=True)]
    return one if one == other else middle([one, other])


def blurred(fuzzy_set: Draft, amount: float) -> Draft:
    crisp = collapsed(fuzzy_set)
    if amount == 0:
        return crisp
    upper, lower = (_widened(upper_curve(crisp), sign * WIDENING * amount) for sign in (1, -1))
    if crisp["shape"] == "gaussian":
        return crisp | {"sigma": [lower["sigma"], upper["sigma"]]}
    height = tidy(crisp.get("upper_height", 1) * (1 - LOWERING * amount))
    if crisp["shape"] == "trapezoid":
        upper, lower = upper["points"], lower["points"]
    return crisp | {"upper": upper, "lower": lower, "lower_height": height}


def _widened(curve: Draft, share: float) -> Draft:
    """The curve with its flanks further out by ``share`` of their length."""
    changes = {key: curve[key] * (1 + share) for key in curve if key.endswith(("sigma", "width"))}
    if curve["shape"].startswith("sigmoid"):
        for key in (key for key in curve if key.endswith("center")):
            subtracted = curve["shape"] == "sigmoid_difference" and key == "right_center"
            shift = 2 * share / curve[key.replace("center", "slope")]
            changes[key] = curve[key] + (shift if subtracted else -shift)
    widened = curve | {key: tidy(value) for key, value in changes.items()}
    if "points" in curve:
        points = list(curve["points"])
        if curve["shape"] not in FALLING:
            points[0] -= share * (points[1] - points[0])
        if curve["shape"] not in RISING:
            points[-1] += share * (points[-1] - points[-2])
        widened["points"] = [tidy(point) for point in points]
    return widened
