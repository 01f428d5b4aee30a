"""Plain linear regression, with a term for each category: the yardstick of every fit."""

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows, deviation

CHUNK = 5000
MOST_TERMS_SEEN = 4_000_000  # Rows times terms. More rows would cost time, and change nothing.


class LinearRegression:
    """The least-squares plane through complete rows, for each target.

    ``shrinkage`` pulls each category's effect towards 0, as that many average rows would.
    """

    def __init__(self, rows: Rows, shrinkage: float = 0.0) -> None:
        self._counts = [len(rows.categories.get(name, ())) for name in rows.inputs]
        sizes = np.maximum(self._counts, 1)
        self._firsts = np.cumsum(sizes)[:-1]
        rows = rows.sample(max(MOST_TERMS_SEEN // sizes.sum(), CHUNK))
        terms = self._terms(rows.x)
        is_category = np.repeat(self._counts, sizes) > 0
        self._middle, self._mean = terms.mean(axis=0), rows.ys.mean(axis=0)
        self._spread = np.where(is_category, 1.0, deviation(terms))
        terms = (terms - self._middle) / self._spread
        gram = terms.T @ terms + np.diag(shrinkage * is_category)
        self._slopes = np.linalg.lstsq(gram, terms.T @ (rows.ys - self._mean), rcond=1e-13)[0]

    @property
    def effects(self) -> list[Array]:
        """For each input, [category, target]; or, for a number, the effect of one deviation."""
        return np.split(self._slopes, self._firsts)

    @property
    def parameters(self) -> int:
        """A constant, and a slope for each number and for each category but one, per target."""
        return len(self._mean) * (1 + sum(max(count - 1, 1) for count in self._counts))

    def predict(self, x: Array) -> Array:
        """[row, target]"""
        chunks = (self._terms(x[first : first + CHUNK]) for first in range(0, len(x), CHUNK))
        changes = [(terms - self._middle) / self._spread @ self._slopes for terms in chunks]
        return np.asarray(self._mean + np.vstack(changes))

    def _terms(self, x: Array) -> Array:
        pairs = zip(x.T[:, :, None], self._counts, strict=True)
        return np.hstack([x == np.arange(count) if count else x for x, count in pairs], dtype=float)


def linear_regression(training: Rows, x: Array) -> Array:
    """The predictions at ``x``, with a column for each target if there are several."""
    return LinearRegression(training).predict(x).reshape(len(x), *training.y.shape[1:])
