"""Ranges, readable sets and whole designs, drawn up from data."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from it2studio.design import Design, parse_design
from it2studio.design.edits.names import GRADED_NAMES
from it2studio.design.limits import LONGEST_NAME
from it2studio.engine import System
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.settings import FitSettings
from it2studio.learning.state import Json

# An antecedent: pairs of an input's number and the number of one of its sets.
Antecedent = frozenset[tuple[int, int]]

SIGMA = 0.6  # Of the distance between neighbours, which then cross at a grade of 0.7.
MARGIN = 0.1  # New rows often lie a little beyond the old, and should not be clamped.
NOISE = 0.1  # A non-singleton input's first width, as a share of the input's deviation.


def range_of(values: Array) -> list[float]:
    """A little more than the values span, in round numbers, and not below 0 if they are not."""
    low, high = float(values.min()), float(values.max())
    span = high - low or abs(high) or 1.0
    digits = 1 - math.floor(math.log10(span))
    step = 10.0**-digits
    start = round(math.floor((low - MARGIN * span) / step) * step, digits)
    end = round(math.ceil((high + MARGIN * span) / step) * step, digits)
    return [max(start, 0.0) if low >= 0 else start, end]


def centres_of(values: Array, count: int) -> Array:
    """Ordered centres that lean towards where the data is, without crowding."""
    distinct = np.unique(values)
    if len(distinct) <= count:
        return distinct if len(distinct) > 1 else np.array(range_of(values))
    low, high = np.quantile(values, [0.02, 0.98])
    low, high = (low, high) if low < high else distinct[[0, -1]]
    quantiles = np.quantile(values, np.linspace(0.02, 0.98, count))
    return np.asarray(0.7 * quantiles + 0.3 * np.linspace(low, high, count))


def set_names(count: int) -> list[str]:
    return GRADED_NAMES.get(count, " ".join(f"S{n + 1}" for n in range(count))).split()


def sets_at(centres: Array, limits: Sequence[float], shape: str) -> list[Json]:
    """Overlapping sets at these centres. Straight-sided ones end in shoulders."""
    names = set_names(len(centres))
    if shape == "gaussian":
        return gaussians(centres, SIGMA * np.gradient(centres))
    places = centres.tolist()
    plateau = 0.0 if shape == "triangle" else 0.15
    tops = [
        (here - plateau * (here - before), here + plateau * (after - here))
        for before, here, after in zip(
            [places[0], *places], places, [*places[1:], places[-1]], strict=False
        )
    ]
    # The shoulders reach well past the range, for inputs that are not clamped to it.
    beyond = 10 * (limits[1] - limits[0])
    first, last = limits[0] - beyond, limits[1] + beyond
    tops[0], tops[-1] = (first, tops[0][1]), (tops[-1][0], last)
    edges = [(first, first), *tops, (last, last)]
    return [
        {"name": name, "shape": "trapezoid", "upper": [edges[n][1], *tops[n], edges[n + 2][0]]}
        for n, name in enumerate(names)
    ]


def gaussians(means: Array, sigmas: Array) -> list[Json]:
    return [
        {"name": name, "shape": "gaussian", "mean": mean, "sigma": sigma}
        for name, mean, sigma in zip(
            set_names(len(means)), means.tolist(), sigmas.tolist(), strict=True
        )
    ]


def partitioned(rows: Rows, settings: FitSettings, count: int) -> Json:
    """A design with ``count`` sets on each input that has so many values, and no rules yet."""
    inputs = []
    for name, values, spread in zip(rows.inputs, rows.x.T, deviation(rows.x), strict=True):
        limits = range_of(values)
        sets = sets_at(centres_of(values, count), limits, settings.shape)
        variable: Json = {"name": name, "range": limits, "sets": sets}
        if settings.non_singleton:
            variable["noise_sigma"] = NOISE * float(spread)
        if rows.horizon:  # A series may drift out of the range that it had so far.
            variable["out_of_range"] = "extrapolate"
        inputs.append(variable)
    return {
        "format": 1,
        "name": f"Fit of {rows.target}"[:LONGEST_NAME],
        "inputs": inputs,
        "outputs": [{"name": rows.target, "range": range_of(rows.y)}],
        "rules": [],
        "inference": {"t_norm": settings.t_norm, "method": settings.method},
    }


def grades_of(draft: Json, rows: Rows) -> list[Array]:
    """For each input, [row, set]."""
    return [grades[..., 1] for grades in System(parse_design(draft)).grades(rows.x)]


def flat_consequent(rows: Rows, settings: FitSettings) -> float | Json:
    mean = float(rows.y.mean())
    slopes = dict.fromkeys(rows.inputs, 0.0)
    return mean if settings.consequents == "number" else {"constant": mean, "slopes": slopes}


def with_rules(draft: Json, rules: Iterable[tuple[Antecedent, object]]) -> Design:
    """The draft with these rules, the short ones first."""
    inputs, target = draft["inputs"], draft["outputs"][0]["name"]

    def order(rule: tuple[Antecedent, object]) -> tuple[object, ...]:
        terms = sorted(rule[0])
        return len(terms), [number for number, _ in terms], terms

    written = [
        {
            "if": {inputs[n]["name"]: inputs[n]["sets"][s]["name"] for n, s in sorted(antecedent)},
            "then": {target: consequent},
        }
        for antecedent, consequent in sorted(rules, key=order)
    ]
    return parse_design({**draft, "rules": written})


def widened(design: Design, rows: Rows) -> Design:
    """The design with ranges that also hold these rows."""
    data = design.to_dict()
    for variable, values in zip(
        [*data["inputs"], *data["outputs"]], [*rows.x.T, rows.y], strict=True
    ):
        # An output's sets are sampled over its range, so that one has to stay.
        if variable in data["inputs"] or not variable.get("sets"):
            (low, high), (least, most) = variable["range"], range_of(values)
            variable["range"] = [min(low, least), max(high, most)]
    return parse_design(data)
