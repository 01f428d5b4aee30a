"""How many numbers a design has to be tuned."""

from typing import Any

from it2studio.design import Design
from it2studio.design.edits.blurring import collapsed
from it2studio.design.edits.drafts import Draft, lines_in, set_named_by
from it2studio.design.edits.formulas import formulas_in
from it2studio.formula.arithmetic import literals


def _numbers_in(value: Any) -> int:
    if isinstance(value, dict | list):
        return sum(map(_numbers_in, value.values() if isinstance(value, dict) else value))
    return isinstance(value, float)


def _of_set(fuzzy_set: Draft) -> int:
    """A height of 1 is no choice, unless a lower trapezoid or curve has been given."""
    chosen = "lower" in fuzzy_set or fuzzy_set.get("lower_height", 1) < 1
    return _numbers_in(fuzzy_set | {"lower_height": None}) + chosen


def counts_of(design: Design) -> dict[str, int]:
    """``parameters`` counts each set once. ``parameters_if_unshared`` is the count that papers
    give: every rule has sets of its own, and an output set stands for its centroid."""
    draft = design.to_dict()
    inputs, outputs = (
        {v["name"]: {s["name"]: s for s in v.get("sets", [])} for v in draft[side]}
        for side in ("inputs", "outputs")
    )
    noise = sum(_numbers_in(variable.get("noise_sigma")) for variable in draft["inputs"])
    sets = [each for named in (*inputs.values(), *outputs.values()) for each in named.values()]
    numeric = own = 0
    for rule in draft["rules"]:
        own += sum(_of_set(inputs[name][set_named_by(term)]) for name, term in rule["if"].items())
        for name, consequent in rule["then"].items():
            if (set_name := set_named_by(consequent)) is not None:
                own += 1 + (collapsed(outputs[name][set_name]) != outputs[name][set_name])
            elif formulas := formulas_in(consequent):
                found = (number for each in formulas for number in literals(each["formula"]))
                numeric += sum(not number.is_whole_exponent for number in found)
            elif consequent != 0 or not design.classifier:  # A share of 0 is no choice.
                numeric += len(lines_in(consequent)) * (len(inputs) + 1) or _numbers_in(consequent)
    return {
        "rules": len(design.rules),
        "sets": len(sets),
        "parameters": sum(map(_of_set, sets)) + numeric + noise,
        "parameters_if_unshared": own + numeric + noise,
    }
