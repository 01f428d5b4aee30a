"""The mathematics written down as it is defined, by brute force, to check the engine against."""

import math
from functools import reduce
from itertools import pairwise, product

import numpy as np

OPERATORS = {
    "product": np.multiply,
    "minimum": np.minimum,
    "maximum": np.maximum,
    "sum": np.add,
    "probabilistic_sum": lambda a, b: a + b - a * b,
}


def ends(value):
    return value if isinstance(value, list) else [value, value]


def bell(distance, sigma):
    return np.exp(-(distance**2) / (2 * sigma**2))


def sigmoid(x, center, slope):
    return 0.5 + 0.5 * np.tanh(slope * (x - center) / 2)


def rising(x, a, b):
    return (x >= b) * 1.0 if a == b else np.interp(x, [a, b], [0, 1])


def smooth(share):
    return np.where(share <= 0.5, 2 * share**2, 1 - 2 * (1 - share) ** 2)


def along(points, x):
    """The highest of the pieces that hold x. The two outer ones are level."""
    found = np.maximum(points[0][1] * (x <= points[0][0]), points[-1][1] * (x >= points[-1][0]))
    for (a, start), (b, end) in pairwise(points):
        piece = max(start, end) if a == b else np.interp(x, [a, b], [start, end])
        found = np.maximum(found, piece * ((a <= x) & (x <= b)))
    return found


def curve_at(curve, x):
    c, shape = curve, curve["shape"]
    if shape == "gaussian":
        return bell(x - c["mean"], c["sigma"])
    if shape == "two_gaussians":
        left = np.where(x < c["left_mean"], bell(x - c["left_mean"], c["left_sigma"]), 1)
        return left * np.where(x > c["right_mean"], bell(x - c["right_mean"], c["right_sigma"]), 1)
    if shape == "bell":
        return 1 / (1 + abs((x - c["center"]) / c["width"]) ** (2 * c["slope"]))
    if shape == "sigmoid":
        return sigmoid(x, c["center"], c["slope"])
    if shape.startswith("sigmoid"):
        left, right = (sigmoid(x, c[f"{s}_center"], c[f"{s}_slope"]) for s in ("left", "right"))
        return left * right if shape == "sigmoid_product" else abs(left - right)
    if shape == "cosine":
        angle = 2 * np.pi * (x - c["center"]) / c["width"]
        return np.where(abs(angle) < np.pi, (1 + np.cos(angle)) / 2, 0)
    if shape == "piecewise_linear":
        return along(c["points"], x)
    up, down = rising(x, *c["points"][:2]), rising(-x, -c["points"][-1], -c["points"][-2])
    return {
        "trapezoid": np.minimum(up, down),
        "pi_curve": smooth(up) * smooth(down),
        "s_curve": smooth(up),
        "z_curve": smooth(down),
        "rising_ramp": up,
        "falling_ramp": down,
    }[shape]


def grades(fuzzy_set, x):
    """[lower, upper] at x, a number or an array."""
    height = fuzzy_set.get("lower_height", 1)
    if fuzzy_set["shape"] == "gaussian":
        (left, right), (narrow, wide) = ends(fuzzy_set["mean"]), ends(fuzzy_set["sigma"])
        lower = height * np.minimum(bell(x - left, narrow), bell(x - right, narrow))
        return np.array([lower, bell(x - np.clip(x, left, right), wide)])
    pair = [fuzzy_set.get("lower", fuzzy_set["upper"]), fuzzy_set["upper"]]
    if fuzzy_set["shape"] == "trapezoid":
        pair = [{"shape": "trapezoid", "points": points} for points in pair]
    upper = fuzzy_set.get("upper_height", 1) * curve_at(pair[1], x)
    return np.array([np.minimum(height * curve_at(pair[0], x), upper), upper])


def noisy_grades(fuzzy_set, x, noise, t_norm):
    """The supremum, on a fine grid and then on finer ones around its best point."""
    found = []
    for bound, sigma in enumerate(ends(noise)):
        centre, reach = x, 8 * sigma
        for _ in range(3):
            line = np.linspace(centre - reach, centre + reach, 4001)
            met = OPERATORS[t_norm](grades(fuzzy_set, line)[bound], bell(line - x, sigma))
            centre, reach = line[met.argmax()], reach / 1000
        found.append(met.max())
    return np.array(found)


def term_grades(variable, term, x):
    name = term if isinstance(term, str) else term["not"]
    found = grades(next(each for each in variable["sets"] if each["name"] == name), x)
    return found if isinstance(term, str) else 1 - found[::-1]


def firing(design, rule, point):
    inference = design.get("inference", {})
    terms = [
        term_grades(variable, rule["if"][variable["name"]], x)
        for variable, x in zip(design["inputs"], point, strict=True)
        if variable["name"] in rule["if"]
    ]
    is_or = rule.get("connective") == "or"
    operator = inference.get("s_norm", "maximum") if is_or else inference.get("t_norm", "product")
    return rule.get("weight", 1) * (reduce(OPERATORS[operator], terms) if terms else np.ones(2))


def brute_force(weights, lefts, rights):
    """The least and greatest average over every corner of the box of weights."""
    corners = np.array([corner for corner in product(*weights) if sum(corner) > 0])
    totals = corners.sum(axis=1)
    return (corners @ lefts / totals).min(), (corners @ rights / totals).max()


def centroid(lower, upper, places):
    """The same for sorted places, where only the corners with one switch need be tried."""
    switches = [np.arange(len(places)) < count for count in range(len(places) + 1)]
    corners = [np.where(s, a, b) for s in switches for a, b in ((lower, upper), (upper, lower))]
    averages = [corner @ places / corner.sum() for corner in corners if corner.sum() > 0]
    return min(averages), max(averages)


def upper_curve(output, term):
    name = term if isinstance(term, str) else term["not"]
    found = next(each for each in output["sets"] if each["name"] == name)
    upper = found.get("upper", found)
    return {"points": upper} if isinstance(upper, list) else upper


def position(output, term):
    """Where the set that a term names lies, if it has no width."""
    points = upper_curve(output, term).get("points", [])
    return points[0] if len(points) == 4 and points[0] == points[3] else None


def set_centroid(output, term, places):
    if isinstance(term, str) and position(output, term) is not None:
        return [position(output, term)] * 2
    if not term_grades(output, term, places)[1].any():
        curve = upper_curve(output, term)
        if "points" in curve:
            support = curve["points"][0], curve["points"][-1]
        else:
            reach = ends(curve["sigma"])[1] * math.sqrt(2 * 745)
            support = ends(curve["mean"])[0] - reach, ends(curve["mean"])[1] + reach
        places = np.linspace(*support, len(places))
    return list(centroid(*term_grades(output, term, places), places))


def formula_at(text, values):
    """Python's own reading of a test's formula, which is NaN where that has no value."""
    names = vars(math) | {"abs": abs, "min": min, "max": max} | values
    try:
        value = float(eval(text.replace("^", "**"), {"__builtins__": {}}, names))
    except (ArithmeticError, TypeError, ValueError):
        return math.nan
    return value if abs(value) <= 1e150 else math.nan


def consequent_ends(design, consequent, point):
    def value(line):
        named = zip((each["name"] for each in design["inputs"]), point, strict=True)
        if "formula" in line:
            return formula_at(line["formula"], {name: float(x) for name, x in named})
        return line["constant"] + sum(line["slopes"].get(name, 0) * x for name, x in named)

    if isinstance(consequent, dict):
        return sorted(value(consequent.get(end, consequent)) for end in ("lower", "upper"))
    return ends(consequent)


def from_sets(inference, fired, footprints, places):
    implication = OPERATORS[inference.get("implication", inference.get("t_norm", "product"))]
    implied = [implication(f[:, None], each) for f, each in zip(fired, footprints, strict=True)]
    lower, upper = reduce(OPERATORS[inference.get("aggregation", "maximum")], implied)
    if not upper.any():
        return math.nan
    both = lower + upper
    maxima = places[both >= both.max() * (1 - 1e-12)]
    return {
        "centroid": np.mean(centroid(lower, upper, places)),
        "bisector": places[np.argmax(both.cumsum() >= both.sum() / 2 * (1 - 1e-12))],
        "mean_of_maximum": maxima.mean(),
        "smallest_of_maximum": maxima.min(),
        "largest_of_maximum": maxima.max(),
    }[inference["method"]]


def wu_mendel(lower, upper, lefts, rights):
    """Wu and Mendel's (2002) four bounds, averaged."""
    scale = (upper - lower).sum() / (upper.sum() * lower.sum())
    inner_left = min(lower @ lefts / lower.sum(), upper @ lefts / upper.sum())
    inner_right = max(lower @ rights / lower.sum(), upper @ rights / upper.sum())
    a, b = lower @ (lefts - lefts.min()), upper @ (lefts.max() - lefts)
    c, d = upper @ (rights - rights.min()), lower @ (rights.max() - rights)
    outer_left = inner_left - (scale * a * b / (a + b) if a + b else 0)
    outer_right = inner_right + (scale * c * d / (c + d) if c + d else 0)
    return (outer_left + inner_left + inner_right + outer_right) / 4


def plain_output(design, point):
    """The first output, for a singleton design at a point inside its ranges."""
    inference, output = design.get("inference", {}), design["outputs"][0]
    method = inference.get("method", "center_of_sets")
    fired = np.array([firing(design, rule, point) for rule in design["rules"]])
    consequents = [rule["then"][output["name"]] for rule in design["rules"]]
    lower, upper = fired.T
    if not upper.any():
        return math.nan
    if "sets" in output:
        places = np.linspace(*output["range"], inference.get("samples", 101))
        if method not in ("center_of_sets", "nie_tan", "bmm", "wu_mendel", "weighted_sum"):
            positions = {position(output, term) for term in consequents}
            places = places if None in positions else np.array(sorted(positions))
            footprints = [term_grades(output, term, places) for term in consequents]
            return from_sets(inference, fired, footprints, places)
        consequents = [set_centroid(output, term, places) for term in consequents]
    lefts, rights = np.array([consequent_ends(design, each, point) for each in consequents]).T
    if (undefined := np.isnan(lefts + rights)).any():
        if upper[undefined].any():
            return math.nan
        fired, lefts, rights = fired[~undefined], lefts[~undefined], rights[~undefined]
        lower, upper = fired.T
    middles = (lefts + rights) / 2
    if method == "nie_tan":
        return np.average(middles, weights=lower + upper)
    if method == "weighted_sum":
        return ((fired * lefts[:, None]).min(1).sum() + (fired * rights[:, None]).max(1).sum()) / 2
    if method == "center_of_sets":
        return np.mean(brute_force(fired, lefts, rights))
    if method == "wu_mendel":
        return wu_mendel(lower, upper, lefts, rights) if lower.any() else None
    assert method == "bmm", f"Write down the definition of {method}."
    by_lower, by_upper = (
        np.average(middles, weights=w) for w in (lower if lower.any() else upper, upper)
    )
    return inference.get("alpha", 0.5) * by_lower + inference.get("beta", 0.5) * by_upper
