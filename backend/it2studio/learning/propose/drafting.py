"""Variables, named sets and whole designs, drawn up from data."""

from collections.abc import Iterable, Sequence

import numpy as np

from it2studio.design import Design, parse_design
from it2studio.design.classes import SCORE_RANGE
from it2studio.design.edits.names import GRADED_NAMES
from it2studio.design.limits import LONGEST_NAME
from it2studio.engine import System
from it2studio.learning.parameters import Array
from it2studio.learning.propose.category_sets import category_sets
from it2studio.learning.propose.ranges import range_of
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.settings import FitSettings
from it2studio.learning.state import Json

# An antecedent: pairs of an input's number and the number of one of its sets.
Antecedent = frozenset[tuple[int, int]]

SIGMA = 0.6  # Of the distance between neighbours, which then cross at a grade of 0.7.
NOISE = 0.1  # A non-singleton input's first width, as a share of the input's deviation.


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


def outline(rows: Rows, settings: FitSettings) -> Json:
    """A design with the rows' variables, and no sets or rules yet."""
    inputs = []
    for name, values, spread in zip(rows.inputs, rows.x.T, deviation(rows.x), strict=True):
        variable: Json = {"name": name, "sets": []}
        categories = rows.categories.get(name)
        if name in rows.stand_ins:
            stand_in = rows.stand_ins[name]
            variable["missing_as"] = categories[int(stand_in)] if categories else stand_in
        if categories:
            variable["categories"] = list(categories)
        else:
            variable["range"] = range_of(values)
            if settings.non_singleton:
                variable["noise_sigma"] = NOISE * float(spread)
            if rows.horizon:  # A series may drift out of the range that it had so far.
                variable["out_of_range"] = "extrapolate"
        inputs.append(variable)
    if rows.classes:
        outputs = [{"name": name, "range": list(SCORE_RANGE)} for name in rows.classes]
    else:
        targets = zip(rows.targets, rows.ys.T, strict=True)
        outputs = [{"name": name, "range": range_of(y)} for name, y in targets]
    return {
        "format": 1,
        "name": f"Fit of {', '.join(rows.targets)}"[:LONGEST_NAME],
        "inputs": inputs,
        "outputs": outputs,
        "classifier": {"target": rows.target} if rows.classes else None,
        "rules": [],
        "inference": {"t_norm": settings.t_norm, "method": settings.method},
    }


def partitioned(rows: Rows, settings: FitSettings, count: int) -> Json:
    """The outline with ``count`` sets on each input that has so many values.

    Categories cannot be interpolated between, so they get up to twice as many.
    """
    draft = outline(rows, settings)
    groups = category_sets(rows, min(2 * count, max(settings.rules or 2 * count, 2)))
    for variable, values in zip(draft["inputs"], rows.x.T, strict=True):
        variable["sets"] = groups.get(variable["name"]) or sets_at(
            centres_of(values, count), variable["range"], settings.shape
        )
    return draft


def grades_of(draft: Json, rows: Rows) -> list[Array]:
    """For each input, [row, set]."""
    return [grades[..., 1] for grades in System(parse_design(draft)).grades(rows.x)]


def flat_consequents(rows: Rows, settings: FitSettings) -> Json:
    """For each target, its mean: as a number, or as a level line over the inputs of numbers."""
    slopes = {name: 0.0 for name in rows.inputs if name not in rows.categories}
    is_line = settings.consequents == "line" and slopes
    means = zip(rows.targets, rows.ys.mean(axis=0).tolist(), strict=True)
    return {name: {"constant": mean, "slopes": slopes} if is_line else mean for name, mean in means}


def with_rules(draft: Json, rules: Iterable[tuple[Antecedent, Json]]) -> Design:
    """The draft with these rules, the short ones first. Each has its consequents by output."""
    inputs = draft["inputs"]

    def order(rule: tuple[Antecedent, object]) -> tuple[object, ...]:
        terms = sorted(rule[0])
        return len(terms), [number for number, _ in terms], terms

    written = [
        {
            "if": {inputs[n]["name"]: inputs[n]["sets"][s]["name"] for n, s in sorted(antecedent)},
            "then": consequents,
        }
        for antecedent, consequents in sorted(rules, key=order)
    ]
    return parse_design({**draft, "rules": written})


def without_unused_sets(design: Design) -> Design:
    """The design with only the sets that its rules name. Its rules have no negations."""
    data = design.to_dict()
    for side, clause in (("inputs", "if"), ("outputs", "then")):
        for variable in (each for each in data[side] if each.get("sets")):
            named = [rule[clause].get(variable["name"]) for rule in data["rules"]]
            variable["sets"] = [each for each in variable["sets"] if each["name"] in named]
    return parse_design(data)
