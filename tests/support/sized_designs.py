"""Designs of any size, for trying the limits on work."""

from itertools import cycle, islice, product

import numpy as np


def even_sets(count, shape="gaussian", width=1.0):
    """Type-2 sets over [-1, 1]. At ``width`` 1, neighbours overlap as is usual."""
    half = width * 2 / max(count - 1, 1)

    def one(at):
        if shape == "gaussian":
            return {"shape": "gaussian", "mean": at, "sigma": [0.4 * half, 0.6 * half]}
        if shape == "bell":
            curve = {"shape": "bell", "center": at, "width": half / 2, "slope": 2}
            return {"shape": "curves", "upper": curve, "lower_height": 0.8}
        upper, lower = ([at - reach, at, at, at + reach] for reach in (half, 0.4 * half))
        return {"shape": "trapezoid", "upper": upper, "lower": lower}

    places = np.linspace(-1, 1, count).tolist()
    return [{"name": f"S{number}", **one(at)} for number, at in enumerate(places)]


def sized_design(
    inputs=2, sets=7, rules=None, outputs=1, shape="gaussian", width=1.0, then="number", **more
):
    """A full rule grid, or ``rules`` seeded ones. ``then`` is "number", "line" or "set".

    ``noise`` makes the inputs non-singleton; other keywords go to ``inference``.
    """
    random = np.random.default_rng(0)
    names = [f"x{number}" for number in range(inputs)]
    noise = {"noise_sigma": more.pop("noise")} if "noise" in more else {}
    if rules is None or rules == sets**inputs:
        cells = islice(product(range(sets), repeat=inputs), rules)
    else:
        cells = random.integers(sets, size=(rules, inputs)).tolist()

    def consequent():
        if then == "set":
            return f"S{random.integers(7)}"
        constant, *slopes = random.uniform(-1, 1, 1 + inputs * (then == "line")).round(3).tolist()
        if then == "line":
            return {"constant": constant, "slopes": dict(zip(names, slopes, strict=True))}
        return constant

    thens = cycle([{f"y{n}": consequent() for n in range(outputs)} for _ in range(101)])
    output_sets = {"sets": even_sets(7, "trapezoid")} if then == "set" else {}
    return {
        "format": 1,
        "name": "Sized",
        "inputs": [
            {"name": name, "range": [-1, 1], "sets": even_sets(sets, shape, width), **noise}
            for name in names
        ],
        "outputs": [{"name": f"y{n}", "range": [-1, 1], **output_sets} for n in range(outputs)],
        "rules": [
            {
                "if": {name: f"S{number}" for name, number in zip(names, cell, strict=True)},
                "then": next(thens),
            }
            for cell in cells
        ],
        "inference": more,
    }
