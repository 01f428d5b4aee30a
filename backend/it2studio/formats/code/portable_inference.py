"""Inference with NumPy alone. Everything below the imports is copied into exported Python files."""

from functools import partial, reduce
from typing import Any

import numpy as np

from it2studio.formats.code.portable_grades import combine, complement, ends, grade_pair

# Below, `weights` is [lower or upper, point, rule or sample], as logarithms.
VALUES_AT_ONCE = 500_000
TIE = 1 - 1e-12


def average(weights: Any, values: Any) -> tuple[Any, Any]:
    """The weighted average (NaN with no weight), and the logarithm of the total weight."""
    greatest = weights.max(axis=-1, keepdims=True, initial=-np.inf)
    shares = np.exp(weights - np.where(greatest > -np.inf, greatest, 0))
    total = shares.sum(axis=-1)
    return (shares * values).sum(axis=-1) / total, greatest[..., 0] + np.log(total)


def least_average(weights: Any, values: Any) -> Any:
    """Karnik and Mendel's iteration: values below the average get their upper weight."""
    best = average(weights[1], values)[0]
    while True:
        below = values < (best - np.maximum(1e-13 * abs(best), 1e-300))[:, None]
        trial = average(np.where(below, weights[1], weights[0]), values)[0]
        if not (trial < best).any():
            return best
        best = np.fmin(best, trial)


def averages(weights: Any, values: Any) -> tuple[Any, Any, Any]:
    """The averages by lower and by upper weights, and the ratio of their totals."""
    (by_lower, by_upper), totals = average(weights, values)
    return np.where(np.isnan(by_lower), by_upper, by_lower), by_upper, np.exp(totals[0] - totals[1])


def wu_mendel_end(weights: Any, values: Any) -> Any:
    """The mean of Wu and Mendel's inner and outer bound on the least average."""
    by_lower, by_upper, ratio = averages(weights, values)
    under = np.maximum(by_lower - values.min(axis=-1), 0)
    over = np.maximum(values.max(axis=-1) - by_upper, 0)
    spread = ratio * under + over
    widening = np.where(spread > 0, (1 - ratio) * under * over / spread, 0)
    return np.minimum(by_lower, by_upper) - widening / 2


def least_sum(weights: Any, values: Any) -> Any:
    total = (np.exp(weights) * values).min(axis=0).sum(axis=-1)
    return np.where((weights[1] > -np.inf).any(axis=-1), total, np.nan)


def chosen_sample(method: str, weights: Any, places: Any) -> Any:
    grades = np.exp(weights - weights[1].max(axis=-1, keepdims=True)).sum(axis=0)
    running = grades.cumsum(axis=-1)
    if method == "bisector":
        chosen = running >= 0.5 * TIE * running[:, -1:]
    else:
        chosen = grades >= TIE * grades.max(axis=-1, keepdims=True)
    if method == "mean_of_maximum":
        return (chosen * places).sum(axis=-1) / chosen.sum(axis=-1)
    pick = np.fmax if method == "largest_of_maximum" else np.fmin
    return pick.reduce(np.where(chosen, places, np.nan), axis=-1)


def reduced(inference: dict[str, Any], weights: Any, left: Any, right: Any) -> Any:
    """The output and the two ends of its interval."""
    method, none = inference.get("method", "center_of_sets"), np.full(weights.shape[1], np.nan)
    if method in ("nie_tan", "bmm"):
        by_lower, by_upper, ratio = averages(weights, (left + right) / 2)
        if method == "nie_tan":
            return (ratio * by_lower + by_upper) / (ratio + 1), none, none
        alpha, beta = inference.get("alpha", 0.5), inference.get("beta", 0.5)
        return alpha * by_lower + beta * by_upper, none, none
    if method == "bisector" or method.endswith("_maximum"):
        return chosen_sample(method, weights, left), none, none
    least = {"wu_mendel": wu_mendel_end, "weighted_sum": least_sum}.get(method, least_average)
    low, high = least(weights, left), -least(weights, -right)
    return (low + high) / 2, low, high


def term_grades(grades: dict[str, Any], term: Any) -> Any:
    return grades[term] if isinstance(term, str) else complement(grades[term["not"]][::-1])


def fire(design: dict[str, Any], point: dict[str, Any], count: int) -> Any:
    """Each rule's firing, as [lower or upper, point]."""
    inference = design.get("inference", {})
    t_norm, s_norm = inference.get("t_norm", "product"), inference.get("s_norm", "maximum")
    grades = {
        variable["name"]: {
            each["name"]: grade_pair(
                each, point[variable["name"]], variable.get("noise_sigma"), t_norm
            )
            for each in variable["sets"]
        }
        for variable in design["inputs"]
    }
    for rule in design["rules"]:
        join = partial(combine, s_norm if rule.get("connective") == "or" else t_norm)
        terms = [term_grades(grades[name], term) for name, term in rule["if"].items()]
        yield reduce(join, terms or [np.zeros((2, count))]) + np.log(rule.get("weight", 1))


def line_at(line: dict[str, Any], point: dict[str, Any]) -> Any:
    slopes = line.get("slopes", {}).items()
    return sum((slope * point[name] for name, slope in slopes), line.get("constant", 0))


def centroid(fuzzy_set: dict[str, Any], term: Any, span: Any, samples: int) -> Any:
    if span[0] == span[1]:
        return span
    places = np.linspace(span[0], span[1], samples)
    footprint = term_grades({fuzzy_set["name"]: grade_pair(fuzzy_set, places)}, term)[:, None]
    return [least_average(footprint, places), -least_average(footprint, -places)]


def infer_output(
    design: dict[str, Any], output: dict[str, Any], point: dict[str, Any], firings: Any, count: int
) -> Any:
    inference = design.get("inference", {})
    method, samples = inference.get("method", ""), inference.get("samples", 101)
    joins_sets = method in ("centroid", "bisector") or method.endswith("_maximum")
    implication = inference.get("implication", inference.get("t_norm", "product"))
    low, high = output["range"]
    places = np.array(output.get("singletons", np.linspace(low, high, samples)))
    sets = {each["name"]: each for each in output.get("sets", ())}
    grades = {name: grade_pair(each, places) for name, each in sets.items() if joins_sets}
    joined = np.full((2, count, len(places) * joins_sets), -np.inf)
    weights, values = [], []
    for number, rule in enumerate(design["rules"]):
        consequent, firing = rule["then"].get(output["name"]), firings[number]
        if isinstance(consequent, str) or (isinstance(consequent, dict) and "not" in consequent):
            if joins_sets:
                footprint = term_grades(grades, consequent)[:, None]
                implied = combine(implication, firing[..., None], footprint)
                joined = combine(inference.get("aggregation", "maximum"), joined, implied)
                continue
            key = (consequent, False) if isinstance(consequent, str) else (consequent["not"], True)
            span = output.get("supports", {}).get(key, output["range"])
            consequent = centroid(sets[key[0]], consequent, span, samples)
        elif isinstance(consequent, dict):
            consequent = [
                line_at(consequent.get(end, consequent), point) for end in ("lower", "upper")
            ]
        if consequent is not None and not np.isnan(ends(consequent)[0]).all():
            weights.append(firing)
            values.append(np.sort([end + np.zeros(count) for end in ends(consequent)], axis=0))
    if joins_sets:
        return reduced(inference, joined, places, places)
    if not weights:
        return np.full((3, count), np.nan)
    return reduced(inference, np.stack(weights, axis=-1), *np.stack(values, axis=-1))


def infer_design(design: dict[str, Any], narrow: dict[str, Any], x: Any) -> tuple[Any, Any, Any]:
    inputs = design["inputs"]
    outputs = [output | narrow.get(output["name"], {}) for output in design["outputs"]]
    x = np.array(x, dtype=float)
    x = x.reshape(-1, len(inputs)) if x.ndim < 2 and len(inputs) in (1, x.size) else x
    if x.ndim != 2 or x.shape[1] != len(inputs):
        raise ValueError(f"Give an array shaped (n, {len(inputs)}), not {x.shape}.")
    if not np.isfinite(x).all():
        raise ValueError(f"Row {np.argwhere(~np.isfinite(x))[0, 0]} has NaN or infinity.")
    for column, variable in enumerate(inputs):
        if variable.get("out_of_range", "clamp") == "clamp":
            x[:, column] = x[:, column].clip(*variable["range"])

    results = np.empty((3, len(x), len(outputs)))
    widest = max(len(design["rules"]), design.get("inference", {}).get("samples", 101))
    step = VALUES_AT_ONCE // widest
    for start in range(0, len(x), step):
        rows = x[start : start + step]
        point = {variable["name"]: rows[:, column] for column, variable in enumerate(inputs)}
        with np.errstate(all="ignore"):
            firings = list(fire(design, point, len(rows)))
            for column, output in enumerate(outputs):
                found = infer_output(design, output, point, firings, len(rows))
                results[:, start : start + step, column] = found
    defaults = [output.get("default", np.nan) for output in outputs]
    return np.where(np.isnan(results[0]), defaults, results[0]), results[1], results[2]
