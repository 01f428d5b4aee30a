"""Designs in loops whose answers are known."""

from itertools import product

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


def table_design(inputs, output=(-1, 1), sign=1):
    """Three triangles across each input's range, and a full table whose output is their mean."""

    def variable(name, low, high):
        half = (high - low) / 2
        peaks = {str(n): low + (n + 1) * half for n in (-1, 0, 1)}
        corners = {key: [x - half, x, x, x + half] for key, x in peaks.items()}
        sets = [{"name": key, "shape": "trapezoid", "upper": x} for key, x in corners.items()]
        return {"name": name, "range": [low, high], "sets": sets}

    middle, half = sum(output) / 2, (output[1] - output[0]) / 2
    rules = [
        {
            "if": dict(zip(inputs, map(str, cell), strict=True)),
            "then": {"u": middle + sign * half * sum(cell) / len(cell)},
        }
        for cell in product((-1, 0, 1), repeat=len(inputs))
    ]
    return parse_design(
        {
            "format": 1,
            "name": "Table",
            "inputs": [variable(name, *ends) for name, ends in inputs.items()],
            "outputs": [{"name": "u", "range": list(output)}],
            "rules": rules,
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
