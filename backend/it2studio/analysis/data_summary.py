"""The summary of where a table's rows lie, for a design that was fitted to them.

The rows are cut into clusters, and each becomes an ellipsoid along its principal components. The
limit is the distance that covers nearly all rows in cross-validation, and the number of clusters
is the one that covers them with the least volume.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from it2studio.design import Design, Input, limits, parse_design
from it2studio.design.data_summary import CENTRE, LOADINGS, SPREAD
from it2studio.engine.data_distance import cluster_distances
from it2studio.engine.layout import Array, Integers
from it2studio.engine.points import as_points, is_outside

COVERAGE = 0.995
MOST_NUMBERS = 480
MOST_ROWS = 3000
# So that no cluster describes a single row of the user's.
LEAST_ROWS_IN_CLUSTER = 5
# In standard deviations of the input. Without it, a step off a column's few values would be far.
LEAST_SPREAD = 0.08
_FOLDS = 4


def with_data_summary(design: Design, x: ArrayLike) -> Design:
    """The design with a summary of these rows, which are given as to ``evaluate``."""
    points = as_points(x, design.inputs)
    rows = np.random.default_rng(0).permutation(len(points))[:MOST_ROWS]
    sample = np.where(np.isfinite(points[rows]), points[rows], np.nan)
    numeric = [
        number
        for number, variable in enumerate(design.inputs)
        if not variable.categories and not np.isnan(sample[:, number]).all()
    ]
    summary = {"rows": len(points), "clusters": {}, "limit": 1.0}
    if numeric and len(sample) >= 2 * LEAST_ROWS_IN_CLUSTER:
        variables = [design.inputs[number] for number in numeric]
        middle, scale = _standardisation(sample[:, numeric], variables)
        standard = (sample[:, numeric] - middle) / scale
        clusters, limit = _tightest(standard)
        sample = sample[_typical_rows(standard, clusters, limit)]
        clusters *= scale[:, None]
        clusters[..., CENTRE] += middle
        summary["limit"] = round(limit, 2)
        summary["clusters"] = {
            variable.name: _rounded(clusters[:, number], scale[number])
            for number, variable in enumerate(variables)
        }
    summary["typical"] = {
        variable.name: _typical(known, variable)
        for variable, values in zip(design.inputs, sample.T, strict=True)
        if len(known := values[~np.isnan(values) & ~is_outside(values, variable)])
    }
    return parse_design(design.to_dict() | {"data": summary})


def _standardisation(x: Array, variables: Sequence[Input]) -> tuple[Array, Array]:
    least = [1e-3 * np.ptp(variable.range) for variable in variables]
    return np.nanmedian(x, axis=0), np.maximum(np.nanstd(x, axis=0), least)


def _tightest(x: Array) -> tuple[Array, float]:
    rows, inputs = x.shape
    counts = [
        count
        for count in (1, 2, 4, 8, limits.MOST_CLUSTERS)
        if count == 1 or count <= min(MOST_NUMBERS / (3 * inputs), rows / 25)
    ]
    choices = [(_clusters(x, count), _limit(x, count)) for count in counts]
    return min(choices, key=lambda choice: _log_volume(*choice))


def _limit(x: Array, count: int) -> float:
    folds = np.arange(len(x)) % _FOLDS
    distances = [
        cluster_distances(_clusters(x[folds != fold], count), x[folds == fold]).min(axis=0)
        for fold in range(_FOLDS)
    ]
    # Few rows say little of the tail, so it is at least what a Gaussian cluster would need.
    return max(float(np.quantile(np.hstack(distances), COVERAGE)), math.sqrt(x.shape[1]) + 2)


def _log_volume(clusters: Array, limit: float) -> float:
    loadings, identity = clusters[..., LOADINGS:], np.eye(clusters.shape[1])
    covariances = loadings @ loadings.mT + identity * clusters[..., SPREAD, None] ** 2
    halves = np.linalg.slogdet(covariances).logabsdet / 2
    return float(np.logaddexp.reduce(halves)) + len(identity) * math.log(limit)


def _clusters(x: Array, count: int) -> Array:
    """[cluster, input, number], for at most ``count`` clusters of standardised rows."""
    filled, inputs = np.nan_to_num(x), x.shape[1]
    components = min(inputs - 1, limits.MOST_LOADINGS, MOST_NUMBERS // (count * inputs) - 2)
    labels = _k_means(filled, count)
    large = np.flatnonzero(np.bincount(labels) >= LEAST_ROWS_IN_CLUSTER)
    return np.array([_ellipsoid(filled[labels == label], components) for label in large])


def _k_means(x: Array, count: int) -> Integers:
    """Lloyd's iterations, from centres that are spread out as in k-means++."""
    random, centres = np.random.default_rng(0), x[:1]

    def squares() -> Array:
        return np.asarray((x**2).sum(1)[:, None] - 2 * x @ centres.T + (centres**2).sum(1))

    for _ in range(count - 1):
        weights = squares().min(axis=1).clip(1e-12)
        centres = np.vstack([centres, random.choice(x, p=weights / weights.sum())])
    for _ in range(8):
        labels = squares().argmin(axis=1)
        members = labels == np.unique(labels)[:, None]
        centres = members @ x / members.sum(axis=1, keepdims=True)
    return np.asarray(labels)


def _ellipsoid(x: Array, components: int) -> Array:
    """Probabilistic PCA's loadings, with what they leave of each input's variance as its spread."""
    centre = x.mean(axis=0)
    covariance = (x - centre).T @ (x - centre) / (len(x) - 1)
    variances, axes = np.linalg.eigh(covariance)
    minor = len(variances) - components
    loadings = axes[:, minor:] * np.sqrt((variances[minor:] - variances[:minor].mean()).clip(0))
    rest = (covariance.diagonal() - (loadings**2).sum(axis=1)).clip(0)
    return np.column_stack([centre, np.sqrt(rest + LEAST_SPREAD**2), loadings])


def _typical_rows(x: Array, clusters: Array, limit: float) -> Integers:
    """All rows, unless their median lies between clusters: then those of the nearest one."""
    from_median = cluster_distances(clusters, np.zeros((1, x.shape[1])))[:, 0]
    nearest = np.flatnonzero(cluster_distances(clusters, x).argmin(axis=0) == from_median.argmin())
    return nearest if from_median.min() > limit / 2 and len(nearest) else np.arange(len(x))


def _typical(values: Array, variable: Input) -> float | str:
    if variable.categories:
        return variable.categories[np.bincount((values + 0.5).astype(int)).argmax()]
    return float(np.quantile(values, 0.5, method="lower"))


def _rounded(numbers: Array, scale: float) -> list[list[float]]:
    decimals = 2 - math.floor(math.log10(scale))
    return [[round(number, decimals) + 0.0 for number in row] for row in numbers.tolist()]
