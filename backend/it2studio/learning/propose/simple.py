"""The classic starts: a full grid, one rule per cluster, and Wang-Mendel."""

import math
import warnings
from itertools import product

import numpy as np

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.learning.propose import drafting
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.settings import FitSettings

MOST_COEFFICIENTS = 1300
MOST_CELLS = 256


def grid_size(rows: Rows, settings: FitSettings, count: int) -> int:
    draft = drafting.partitioned(rows, settings, count)
    return math.prod(len(variable["sets"]) for variable in draft["inputs"])


def grid_counts(rows: Rows, counts: list[int], settings: FitSettings) -> list[int]:
    """Those numbers of sets whose grid is small enough to fit."""
    per_rule = 1 + int(rows.is_number.sum()) * (settings.consequents == "line")
    most = min(MOST_CELLS, MOST_COEFFICIENTS // per_rule, settings.rules or MOST_CELLS)
    sizes = {count: grid_size(rows, settings, count) for count in counts}
    if min(sizes.values()) > most:
        raise InputError.at(
            "start",
            f"A grid over {len(rows.inputs)} inputs has at least {min(sizes.values()):,} rules; "
            f"at most {most} can be fitted. Choose the sparse start, or fewer inputs.",
        )
    return [count for count in counts if sizes[count] <= most]


def grid(rows: Rows, settings: FitSettings, count: int) -> Design:
    """A rule for every combination of sets."""
    draft = drafting.partitioned(rows, settings, count)
    cells = product(*(range(len(variable["sets"])) for variable in draft["inputs"]))
    flat = drafting.flat_consequents(rows, settings)
    return drafting.with_rules(draft, ((frozenset(enumerate(cell)), flat) for cell in cells))


def clusters(rows: Rows, settings: FitSettings, count: int) -> Design:
    """A rule for each k-means cluster of inputs and target, with Gaussian sets of its own."""
    from scipy.cluster.vq import kmeans2

    joint = np.column_stack([rows.x, rows.ys])
    joint = (joint - joint.mean(axis=0)) / deviation(joint)
    count = min(count, len(np.unique(joint, axis=0)), settings.rules or count)
    with warnings.catch_warnings(action="ignore"):  # An empty cluster is simply left out.
        _, labels = kmeans2(joint, count, minit="++", rng=np.random.default_rng(settings.seed))
    members = [rows.x[labels == label] for label in np.unique(labels)]
    means = np.array([cluster.mean(axis=0) for cluster in members])
    # Wider with more inputs, as a product of many grades would make the rules all but crisp.
    spreads = np.maximum([cluster.std(axis=0) for cluster in members], 0.3 * deviation(rows.x))
    sigmas = spreads * math.sqrt(max(len(rows.inputs) / 2, 1))

    draft = drafting.partitioned(rows, settings, 2)
    orders = np.argsort(means, axis=0, kind="stable").T
    for number, (variable, order) in enumerate(zip(draft["inputs"], orders, strict=True)):
        variable["sets"] = drafting.gaussians(means[order, number], sigmas[order, number])
    flat = drafting.flat_consequents(rows, settings)
    ranks = np.argsort(orders, axis=1).T.tolist()
    return drafting.with_rules(draft, ((frozenset(enumerate(rank)), flat) for rank in ranks))


def wang_mendel(rows: Rows, settings: FitSettings, count: int) -> Design:
    """Zadeh rules: each row proposes the sets that suit it best, and in each cell the proposal
    with the highest degree wins. Of too many cells, those with the most rows are kept."""
    draft = drafting.partitioned(rows, settings, count)
    grades = drafting.grades_of(draft, rows)
    for output, y in zip(draft["outputs"], rows.ys.T, strict=True):
        low, high = (y.min(), y.max()) if np.ptp(y) else output["range"]
        centres = np.linspace(low, high, 7)
        sigmas = 0.45 * np.gradient(centres)
        output["sets"] = drafting.gaussians(centres, sigmas)
        grades.append(np.exp(-(((y[:, None] - centres) / sigmas) ** 2) / 2))
        if rows.categories:  # No rule fires for a combination of them that no row had.
            output["default"] = float(y.mean())

    proposals = np.column_stack([each.argmax(axis=1) for each in grades])
    degrees = np.prod([each.max(axis=1) for each in grades], axis=0)
    proposals = proposals[np.argsort(-degrees, kind="stable")]
    cells, thens = np.hsplit(proposals, [len(rows.inputs)])
    _, winners, support = np.unique(cells, axis=0, return_index=True, return_counts=True)
    rules = []
    for row in winners[np.argsort(-support, kind="stable")[:MOST_CELLS][: settings.rules]]:
        named = zip(draft["outputs"], thens[row], strict=True)
        then = {output["name"]: output["sets"][number]["name"] for output, number in named}
        rules.append((frozenset(enumerate(cells[row].tolist())), then))
    return drafting.with_rules(draft, rules)
