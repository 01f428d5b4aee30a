"""The fit as a scikit-learn regressor. Needs the ``sklearn`` extra."""

from typing import Any, Self

from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils import check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from it2studio.learning.fitting import fit
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows, is_constant
from it2studio.learning.settings import FitSettings


class FuzzyRegressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """Fits a type-1 and a type-2 design, and predicts with the one that the verdict names.

    ``settings`` holds any further fields of ``FitSettings``. After ``fit``, ``design_`` is the
    design and ``result_`` has the verdict and the scores. Constant columns are ignored.
    """

    def __init__(
        self,
        seconds: float = 20.0,
        generations: int | None = None,
        random_state: Any = 0,
        settings: dict[str, Any] | None = None,
    ) -> None:
        self.seconds = seconds
        self.generations = generations
        self.random_state = random_state
        self.settings = settings

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        x, target = validate_data(self, X, y, y_numeric=True, dtype=float, ensure_min_samples=2)
        names = getattr(self, "feature_names_in_", [f"x{n + 1}" for n in range(x.shape[1])])
        self.columns_ = [number for number, values in enumerate(x.T) if not is_constant(values)]
        rows = Rows.of(x[:, self.columns_], target, [str(names[n]) for n in self.columns_])
        seed = self.random_state
        if not isinstance(seed, int):
            seed = int(check_random_state(seed).randint(2**31))
        chosen = {"seconds": self.seconds, "generations": self.generations, "seed": seed}
        self.result_ = fit(rows, FitSettings(**chosen | (self.settings or {})))
        self.design_ = self.result_.design
        return self

    def predict(self, X: ArrayLike) -> Array:
        check_is_fitted(self)
        x = validate_data(self, X, reset=False, dtype=float)
        return self.result_.predict(x[:, self.columns_])
