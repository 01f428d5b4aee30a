"""Linear and logistic regression, with a term for each category: the yardsticks of every fit."""

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows, deviation

CHUNK = 5000
MOST_TERMS_SEEN = 4_000_000  # Rows times terms. More rows would cost time, and change nothing.
LOGISTIC_TERMS_SEEN, LOGISTIC_STEPS = 400_000, 200


class Terms:
    """A standardised term for each input of numbers, and a centred one for each category.

    ``rows`` is a sample with about ``most`` terms in all.
    """

    def __init__(self, rows: Rows, most: int) -> None:
        self._counts = [len(rows.categories.get(name, ())) for name in rows.inputs]
        self.sizes = np.maximum(self._counts, 1)
        self.rows = rows.sample(max(most // self.sizes.sum(), CHUNK))
        self.is_category = np.repeat(self._counts, self.sizes) > 0
        terms = self._unscaled(self.rows.x)
        self._middle = terms.mean(axis=0)
        self._spread = np.where(self.is_category, 1.0, deviation(terms))

    @property
    def parameters(self) -> int:
        """A constant, and a slope for each number and for each category but one."""
        return 1 + sum(max(count - 1, 1) for count in self._counts)

    def of(self, x: Array) -> Array:
        return np.asarray((self._unscaled(x) - self._middle) / self._spread)

    def times(self, x: Array, slopes: Array) -> Array:
        firsts = range(0, len(x), CHUNK)
        return np.vstack([self.of(x[first : first + CHUNK]) @ slopes for first in firsts])

    def _unscaled(self, x: Array) -> Array:
        pairs = zip(x.T[:, :, None], self._counts, strict=True)
        return np.hstack([x == np.arange(count) if count else x for x, count in pairs], dtype=float)


class LinearRegression:
    """The least-squares plane through complete rows, for each target.

    ``shrinkage`` pulls each category's effect towards 0, as that many average rows would.
    """

    def __init__(self, rows: Rows, shrinkage: float = 0.0) -> None:
        self._terms = Terms(rows, MOST_TERMS_SEEN)
        terms, ys = self._terms.of(self._terms.rows.x), self._terms.rows.ys
        self._mean = ys.mean(axis=0)
        gram = terms.T @ terms + np.diag(shrinkage * self._terms.is_category)
        self._slopes = np.linalg.lstsq(gram, terms.T @ (ys - self._mean), rcond=1e-13)[0]
        self.parameters = len(self._mean) * self._terms.parameters

    @property
    def effects(self) -> list[Array]:
        """For each input, [category, target]; or, for a number, the effect of one deviation."""
        return np.split(self._slopes, np.cumsum(self._terms.sizes)[:-1])

    def predict(self, x: Array) -> Array:
        """[row, target]"""
        return np.asarray(self._mean + self._terms.times(x, self._slopes))


class LogisticRegression:
    """Multinomial, on complete rows, with a standard normal prior on each slope."""

    def __init__(self, rows: Rows) -> None:
        # Imported here, as it takes long and only a classifier needs it.
        from scipy.optimize import minimize

        self._terms = Terms(rows, LOGISTIC_TERMS_SEEN)
        terms, ys = self._terms.of(self._terms.rows.x), self._terms.rows.ys

        def cost(vector: Array) -> tuple[float, Array]:
            constants, slopes = np.split(vector.reshape(-1, ys.shape[1]), [1])
            logs = _log_softmax(constants + terms @ slopes)
            misses = np.exp(logs) - ys
            gradient = np.vstack([misses.sum(axis=0), terms.T @ misses + slopes])
            return float(np.vdot(slopes, slopes) / 2 - np.vdot(ys, logs)), gradient.ravel()

        start = np.zeros((1 + terms.shape[1]) * ys.shape[1])
        options = {"maxiter": LOGISTIC_STEPS}
        best = minimize(cost, start, jac=True, method="L-BFGS-B", options=options).x
        self._constants, self._slopes = np.split(best.reshape(-1, ys.shape[1]), [1])
        self.parameters = (ys.shape[1] - 1) * self._terms.parameters

    def predict(self, x: Array) -> Array:
        """The probabilities [row, class]."""
        return np.exp(_log_softmax(self._constants + self._terms.times(x, self._slopes)))


def _log_softmax(values: Array) -> Array:
    shifted = values - values.max(axis=1, keepdims=True)
    return np.asarray(shifted - np.log(np.exp(shifted).sum(axis=1, keepdims=True)))


def baseline_for(rows: Rows) -> LinearRegression | LogisticRegression:
    return LogisticRegression(rows) if rows.classes else LinearRegression(rows)


def linear_regression(training: Rows, x: Array) -> Array:
    """The predictions at ``x``, with a column for each target if there are several."""
    return LinearRegression(training).predict(x).reshape(len(x), *training.y.shape[1:])
