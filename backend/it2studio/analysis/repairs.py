"""Changes that mend a finding."""

import math
from collections.abc import Collection, Iterable
from typing import Any

from it2studio.design import CategorySet, Design, Input
from it2studio.design.edits.drafts import Draft, on_draft, set_named_by, tidy, unused_name
from it2studio.design.edits.sets import category_set
from it2studio.design.edits.shapes import centre_of, function_of, written_for
from it2studio.design.methods import DEFAULT_METHOD, JOINING_METHODS
from it2studio.design.shapes import Role, Shape
from it2studio.engine import System

# How far a foot goes past a range's end or a vertical edge, as a share of the range.
OVERHANG = 0.05


@on_draft
def overlap_sets(draft: Draft, inputs: Iterable[int]) -> None:
    """Stretch each set's feet, lower ones too, to its neighbours' centres and past the ends."""
    for variable in (draft["inputs"][number] for number in inputs):
        low, high = variable["range"]
        overhang = OVERHANG * (high - low)
        sets = sorted(variable["sets"], key=centre_of)
        reaches = [low - overhang, *map(centre_of, sets), high + overhang]
        for fuzzy_set, left, right in zip(sets, reaches, reaches[2:], strict=False):
            reach = [left, right]
            for bound in (bound for bound in ("lower", "upper") if fuzzy_set.get(bound)):
                shape, values = function_of(fuzzy_set, bound)
                values = _reaching(shape, values, reach, overhang)
                fuzzy_set[bound] = written_for(fuzzy_set, shape, values)


def _reaching(
    shape: Shape, values: list[float], reach: list[float], overhang: float
) -> list[float]:
    """The values with the feet at least as far out as ``reach``, which grows to hold them."""
    if not shape.fades and Role.WIDTH in shape.roles(values):
        # It has a width in place of feet, so both sides go out together.
        centre, ends = shape.middle(values), shape.landmarks_of(values)
        scale = max(centre - reach[0], reach[1] - centre) / ((max(ends) - min(ends)) / 2)
        wider = shape.stretched(values, lambda x: centre + scale * (x - centre), scale)
        return list(map(tidy, wider)) if scale > 1 else values
    for foot, top in shape.feet(values):
        if foot < top:
            values[foot] = reach[0] = min(values[foot], reach[0], tidy(values[top] - overhang))
        else:
            values[foot] = reach[1] = max(values[foot], reach[1], tidy(values[top] + overhang))
    return values


def uncovered_categories(variable: Input) -> list[str]:
    """Those that are in none of the input's sets."""
    held = {
        name for each in variable.sets if isinstance(each, CategorySet) for name in each.members
    }
    return [name for name in variable.categories or () if name not in held]


@on_draft
def cover_categories(draft: Draft, variable: int, categories: Iterable[str]) -> None:
    sets = draft["inputs"][variable]["sets"]
    for name in categories:
        is_taken = any(each["name"] == name for each in sets)
        sets.append(category_set(unused_name("S", sets) if is_taken else name, name))


@on_draft
def remove_rules(draft: Draft, rules: Collection[int]) -> None:
    gone = set(rules)
    draft["rules"] = [rule for number, rule in enumerate(draft["rules"]) if number not in gone]


@on_draft
def remove_consequents(draft: Draft, rules: Collection[int], output: str) -> None:
    for number in rules:
        del draft["rules"][number]["then"][output]
    draft["rules"] = [rule for rule in draft["rules"] if rule["then"]]


@on_draft
def choose_inference(draft: Draft, /, **choices: object) -> None:
    draft["inference"] = draft.get("inference", {}) | choices


@on_draft
def use_singletons(draft: Draft) -> None:
    for variable in draft["inputs"]:
        variable.pop("noise_sigma", None)


def zadeh_to_tsk(design: Design) -> Design:
    """Replace each set that a rule gives by its centroid interval.

    The outputs stay the same, unless the method joined the sets: that becomes centre-of-sets.
    """
    return _with_centroids(design, System(design).packed.consequents[..., 0].tolist())


@on_draft
def _with_centroids(draft: Draft, centroids: list[Any]) -> None:
    for output, by_rule in zip(draft["outputs"], centroids, strict=True):
        output.pop("sets", None)
        # The sums leave a set that is centred on zero a little off it.
        noise = 1e-14 * (output["range"][1] - output["range"][0])
        for rule, ends in zip(draft["rules"], by_rule, strict=True):
            if set_named_by(rule["then"].get(output["name"])) is None:
                continue
            del rule["then"][output["name"]]
            # A set outside the range has no centroid (NaN), and said nothing.
            if not math.isnan(ends[0]):
                low, high = sorted(tidy(end) if abs(end) > noise else 0.0 for end in ends)
                rule["then"][output["name"]] = low if low == high else [low, high]
    draft["rules"] = [rule for rule in draft["rules"] if rule["then"]]
    if draft.get("inference", {}).get("method") in JOINING_METHODS:
        draft["inference"]["method"] = DEFAULT_METHOD.name
