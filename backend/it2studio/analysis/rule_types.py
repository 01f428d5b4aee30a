"""From Mamdani (Zadeh) rules, which give sets, to Sugeno (TSK) rules, and back."""

import math
from collections import defaultdict
from itertools import pairwise
from statistics import fmean
from typing import Any, Literal

from it2studio.analysis.change import output_change
from it2studio.analysis.repairs import zadeh_to_tsk
from it2studio.design import Design
from it2studio.design.edits.drafts import (
    Draft,
    middle,
    on_draft,
    set_named_by,
    tidy,
    unused_name,
)
from it2studio.design.edits.formulas import as_lines, centre_of_rule
from it2studio.design.edits.names import Scheme, set_names
from it2studio.design.edits.rules import NEW_OUTPUT_SETS
from it2studio.design.edits.sets import even_sets
from it2studio.design.methods import method_named

RuleType = Literal["mamdani", "sugeno"]
Interval = tuple[float, float]

# Consequents that differ by less than this share of the spread of them all count as one.
ALIKE = 2e-4
# More different consequents than this share sets.
MOST_NEW_SETS = 25
# A triangle reaches at least this share of the range to each side, so that the samples find it,
LEAST_REACH = 0.05
# and at least this many times as far as its interval, so that its lower function can be seen.
REACH_PER_RADIUS = 3


def with_rule_type(design: Design, to: RuleType) -> tuple[Design, str]:
    """The design with rules of that type, and a few sentences on what changed and by how much."""
    converted = zadeh_to_tsk(design) if to == "sugeno" else tsk_to_zadeh(design)
    said = [
        "Sugeno: each rule gives its set's centroid."
        if to == "sugeno"
        else "Mamdani: each rule gives a set.",
        output_change(design, converted).sentence,
    ]
    if (method := converted.inference.method) != design.inference.method:
        said.append(f"The method is now {method_named(method).in_words}.")
    said += [
        f"The range of {new.name} is now {new.range[0]:.10g} to {new.range[1]:.10g}, "
        "to hold the sets."
        for old, new in zip(design.outputs, converted.outputs, strict=True)
        if new.range != old.range
    ]
    return converted, " ".join(said)


@on_draft
def tsk_to_zadeh(draft: Draft) -> None:
    """Replace each number or interval that a rule gives by a triangle with that centroid.

    A line or a formula counts as its value at the centres of the rule's sets. The output's range
    grows to hold the triangles whole, since one that it cut off would have another centroid.
    """
    for output in draft["outputs"]:
        name = output["name"]
        rules = [r for r in draft["rules"] if set_named_by(r["then"].get(name, "")) is None]
        if rules:
            intervals = [_interval_of(rule["then"][name], rule, draft) for rule in rules]
            set_for = _add_sets(output, _groups(set(intervals)))
            for rule, interval in zip(rules, intervals, strict=True):
                rule["then"][name] = set_for[interval]
        elif not output.get("sets"):
            output["sets"] = even_sets(
                output, NEW_OUTPUT_SETS, "triangle", draft["inputs"][0]["sets"]
            )


def _interval_of(consequent: Any, rule: Draft, draft: Draft) -> Interval:
    lines = as_lines(consequent, rule, draft)
    place = centre_of_rule(rule, draft["inputs"]) if lines else {}
    values = [
        line.get("constant", 0)
        + sum(slope * place[name] for name, slope in line.get("slopes", {}).items() if slope)
        for line in lines
    ] or (consequent if isinstance(consequent, list) else [consequent])
    return tidy(min(values)), tidy(max(values))


def _groups(intervals: set[Interval]) -> list[list[Interval]]:
    """The intervals that share a set, from left to right."""
    ordered = sorted(intervals, key=lambda each: (sum(each), each))
    reach = ALIKE * (max(map(max, ordered)) - min(map(min, ordered)))
    alike: list[list[Interval]] = []
    for each in ordered:
        if group := next((g for g in alike if math.dist(g[0], each) <= reach), None):
            group.append(each)
        elif len(alike) < MOST_NEW_SETS:
            alike.append([each])
        else:
            return _even_groups(ordered)
    return alike


def _even_groups(ordered: list[Interval]) -> list[list[Interval]]:
    """Each interval goes with the nearest of ``MOST_NEW_SETS`` evenly spaced values."""
    first, last = sum(ordered[0]), sum(ordered[-1])
    groups = defaultdict(list)
    for each in ordered:
        groups[round((MOST_NEW_SETS - 1) * (sum(each) - first) / (last - first or 1))].append(each)
    return list(groups.values())


def _add_sets(output: Draft, groups: list[list[Interval]]) -> dict[Interval, str]:
    """Give the output a set for each group. Returns each interval's set."""
    means = [[fmean(ends) for ends in zip(*group, strict=True)] for group in groups]
    centres = list(map(middle, means))
    low, high = output["range"]
    width = max(high, *centres) - min(low, *centres)
    spaces = [b - a for a, b in pairwise(centres)] or [width / 2]
    balance = sum((centre > 0) - (centre < 0) for centre in centres)
    scheme: Scheme = "signed" if balance == 0 else "graded"
    sets = output.setdefault("sets", [])
    set_for: dict[Interval, str] = {}
    for number, name in enumerate(set_names(scheme, len(groups))):
        radius = (means[number][1] - means[number][0]) / 2
        space = min(spaces[max(number - 1, 0) : number + 1])
        reach = max(space, LEAST_REACH * width, REACH_PER_RADIUS * radius)
        if any(each["name"] == name for each in sets):
            name = unused_name("S", sets)
        sets.append(_triangle(name, centres[number], reach, radius))
        set_for |= dict.fromkeys(groups[number], name)
        low, high = min(low, sets[-1]["upper"][0]), max(high, sets[-1]["upper"][-1])
    output["range"] = _rounded_outwards(output["range"], low, high)
    return set_for


def _triangle(name: str, centre: float, reach: float, radius: float) -> Draft:
    """A triangle whose centroid is centre ± radius.

    Its lower function is the upper one times h. With s = radius / reach, the moments about the
    switch point balance when h = (1 - s)^3 / ((1 - s)^3 + 6 s).
    """
    reach = float(f"{reach:.4g}")
    corners = [tidy(centre - reach), centre, centre, tidy(centre + reach)]
    triangle: Draft = {"name": name, "shape": "trapezoid", "upper": corners}
    share = radius / reach
    height = float(f"{(1 - share) ** 3 / ((1 - share) ** 3 + 6 * share):.4g}")
    return triangle | {"lower_height": height} if height < 1 else triangle


def _rounded_outwards(old: list[float], low: float, high: float) -> list[float]:
    """The range from ``low`` to ``high``, with each end that is new at a round number."""
    unit = 10 ** (math.floor(math.log10(high - low)) - 1)
    return [
        tidy(math.floor(tidy(low / unit)) * unit) if low < old[0] else low,
        tidy(math.ceil(tidy(high / unit)) * unit) if high > old[1] else high,
    ]
