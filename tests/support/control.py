"""Designs in loops whose answers are known."""

from it2studio.design import parse_design
from it2studio.examples import load_example

SLUGGISH = {"sample_time": 2, "error_gain": 0.06, "rate_gain": 1.6, "integral_gain": 3.5}


def linear_design(plant, loop, *scenarios, pid=None):
    """One rule, U = error + rate, so that the fuzzy loop is a linear one."""
    inputs = [
        {"name": n, "range": [-1, 1], "out_of_range": "extrapolate", "sets": []}
        for n in ("e", "de")
    ]
    named = [{"name": f"s{number}", **each} for number, each in enumerate(scenarios)]
    return parse_design(
        {
            "format": 1,
            "name": "Linear",
            "inputs": inputs,
            "outputs": [{"name": "u", "range": [-1, 1]}],
            "rules": [{"if": {}, "then": {"u": {"slopes": {"e": 1, "de": 1}}}}],
            "control": {"plant": plant, "loop": loop, "pid": pid or {}, "scenarios": named},
        }
    )


def transfer_function(numerator, denominator, **more):
    return {"kind": "transfer_function", "numerator": numerator, "denominator": denominator, **more}


def example_with(name, **parts):
    """An example whose control has these parts: merged if objects, replaced if lists."""
    data = load_example(name).to_dict()
    for part, value in parts.items():
        data["control"][part] = value if isinstance(value, list) else data["control"][part] | value
    return parse_design(data)


def small_tanks():
    """Sluggish, and quick to tune on one easy scenario. A long delay is kept unseen."""
    step = {"duration": 300, "set_points": [[0, 15]]}
    scenarios = [{"name": "easy", **step}, {"name": "late", **step, "delay": 12, "role": "unseen"}]
    return example_with("tanks", scenarios=scenarios, loop=SLUGGISH)
