"""How far points lie from the data that a design was fitted to."""

import numpy as np

from it2studio import budget
from it2studio.design import Design
from it2studio.design.data_summary import CENTRE, LOADINGS, SPREAD
from it2studio.engine.layout import Array

_ROWS_AT_ONCE = 2048
# Keeps every square finite. A point this many spreads away is far by any limit.
_FARTHEST = 1e100


def seconds_per_distance(design: Design) -> float:
    """The cost of a point, at its worst: one with a missing value."""
    tables = design.data.clusters.values() if design.data else ()
    return 1e-7 + 2e-8 * sum(len(table) * len(table[0]) for table in tables)


def distance_from_data(design: Design, points: Array) -> Array:
    """Each point's distance from the nearest cluster, as a multiple of the summary's limit.

    It is 0 where the design has no summary. Missing values are left out of it.
    """
    summary, distances = design.data, np.zeros(len(points))
    if summary is None or not summary.clusters:
        return distances
    names = [variable.name for variable in design.inputs]
    columns = [names.index(name) for name in summary.clusters]
    clusters = np.array(list(summary.clusters.values())).swapaxes(0, 1)
    for start in budget.paced(range(0, len(points), _ROWS_AT_ONCE)):
        rows = slice(start, start + _ROWS_AT_ONCE)
        distances[rows] = cluster_distances(clusters, points[rows, columns]).min(axis=0)
    return distances / summary.limit


def cluster_distances(clusters: Array, x: Array) -> Array:
    """Mahalanobis distances, as [cluster, row], for clusters as [cluster, input, number].

    In units of the spreads, with loadings W, the squared distance of an offset r is the least
    |r - W z|² + |z|² over z. A row's NaNs drop out of r and W, which gives the marginal distance.
    """
    known = ~np.isnan(x)
    holed = np.flatnonzero(~known.all(axis=1))
    distances = np.empty((len(clusters), len(x)))
    for number, cluster in enumerate(clusters):
        offsets = np.where(known, x - cluster[:, CENTRE], 0).clip(-_FARTHEST, _FARTHEST)
        offsets = (offsets / cluster[:, SPREAD]).clip(-_FARTHEST, _FARTHEST)
        loadings = cluster[:, LOADINGS:] / cluster[:, SPREAD, None]
        # Far beyond any fit's, and small enough that the identity below is not lost in rounding.
        loadings, identity = loadings.clip(-1e5, 1e5), np.eye(loadings.shape[1])
        projected = offsets @ loadings
        factors = projected @ np.linalg.inv(identity + loadings.T @ loadings)
        grams = identity + (loadings.T * known[holed, None]) @ loadings
        factors[holed] = np.linalg.solve(grams, projected[holed, :, None])[..., 0]
        residuals = (offsets - factors @ loadings.T) * known
        distances[number] = np.sqrt((residuals**2).sum(axis=1) + (factors**2).sum(axis=1))
    return distances
