"""Inference with NumPy alone. Everything below the imports is copied into exported Python files."""

from functools import partial, reduce
from typing import Any

import numpy as np

from it2studio.design.limits import LARGEST_VALUE
from it2studio.design.methods import JOINING_METHODS
from it2studio.formats.code.portable_grades import combine, complement, ends, grade_pair
from it2studio.formats.code.portable_methods import least_average, reducer_named
from it2studio.formats.code.portable_points import read_points

VALUES_AT_ONCE = 500_000
# The function for each formula's text.
FORMULAS: dict[str, Any] = {}


def term_grades(grades: dict[str, Any], term: Any) -> Any:
    return grades[term] if isinstance(term, str) else complement(grades[term["not"]][::-1])


def input_grades(fuzzy_set: dict[str, Any], variable: dict[str, Any], x: Any, t_norm: str) -> Any:
    if fuzzy_set["shape"] != "categories":
        return grade_pair(fuzzy_set, x, variable.get("noise_sigma"), t_norm)
    held = np.isin(x, [variable["categories"].index(name) for name in fuzzy_set["members"]])
    return np.where([held, held], 0.0, -np.inf)


def fire(design: dict[str, Any], point: dict[str, Any], count: int) -> Any:
    """Each rule's firing, as [lower or upper, point]."""
    inference = design.get("inference", {})
    t_norm, s_norm = inference.get("t_norm", "product"), inference.get("s_norm", "maximum")
    grades = {
        variable["name"]: {
            each["name"]: input_grades(each, variable, point[variable["name"]], t_norm)
            for each in variable["sets"]
        }
        for variable in design["inputs"]
    }
    for rule in design["rules"]:
        join = partial(combine, s_norm if rule.get("connective") == "or" else t_norm)
        terms = [term_grades(grades[name], term) for name, term in rule["if"].items()]
        yield reduce(join, terms or [np.zeros((2, count))]) + np.log(rule.get("weight", 1))


def end_at(end: dict[str, Any], point: dict[str, Any]) -> Any:
    """A line's or a formula's value, which is infinite where it is undefined."""
    if "formula" in end:
        value = FORMULAS[end["formula"]](list(point.values()))
        return np.where(abs(value) <= LARGEST_VALUE, value, np.inf)
    slopes = end.get("slopes", {}).items()
    return sum((slope * point[name] for name, slope in slopes), end.get("constant", 0))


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
    method, samples = inference.get("method", "center_of_sets"), inference.get("samples", 101)
    reduced, joins_sets = reducer_named(method), method in JOINING_METHODS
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
                end_at(consequent.get(end, consequent), point) for end in ("lower", "upper")
            ]
        if consequent is not None and not np.isnan(ends(consequent)[0]).all():
            weights.append(firing)
            values.append(np.sort([end + np.zeros(count) for end in ends(consequent)], axis=0))
    if joins_sets:
        return reduced(inference, joined, places, places)
    if not weights:
        return np.full((3, count), np.nan)
    firing, pairs = np.stack(weights, axis=-1), np.stack(values, axis=-1)
    # A rule that is undefined and does not fire takes values that others have, and so does nothing.
    undefined = pairs[1] == np.inf
    highest = np.where(undefined, -LARGEST_VALUE, pairs).max(axis=-1, keepdims=True)
    found = reduced(inference, firing, *np.where(undefined, highest, pairs))
    return np.where((undefined & (firing[1] > -np.inf)).any(axis=-1), np.inf, found)


def infer_design(design: dict[str, Any], narrow: dict[str, Any], x: Any) -> tuple[Any, ...]:
    """The outputs, the left and right ends, and where a formula is undefined."""
    inputs = design["inputs"]
    outputs = [output | narrow.get(output["name"], {}) for output in design["outputs"]]
    x = read_points(x, inputs)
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
    values = np.where(np.isnan(results[0]), defaults, results[0])
    undefined = results[0] == np.inf
    return *np.where(undefined, np.nan, [values, results[1], results[2]]), undefined
