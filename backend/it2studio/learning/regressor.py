"""The fit as a scikit-learn regressor. Needs the ``sklearn`` extra."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import RegressorMixin

from it2studio.errors import InputError
from it2studio.learning.estimator import FuzzyEstimator
from it2studio.learning.parameters import Array


class FuzzyRegressor(RegressorMixin, FuzzyEstimator):  # type: ignore[misc]
    """Fit a type-1 and a type-2 design, and predict with the one that the verdict names.

    Parameters
    ----------
    seconds : float, default 20
        The most time for one fit.
    generations : int, optional
        Generations for each step. With it, a fit that ends within `seconds` repeats exactly.
        Without it, the fit searches as time allows.
    random_state : int, RandomState or None, default 0
        Seeds the split and the search.
    settings : dict, optional
        Any fields of `FitSettings`.
    start, sets, shape, consequents, method, t_norm, non_singleton, optimiser : optional
        The fields of `FitSettings` that are worth a grid search. One that is given wins over
        `settings`.
    rules, readable, coverage : optional
        The most rules, whether they are to be readable, and the share of new rows that
        `predict_interval` is to hold. These too win over `settings`.

    Attributes
    ----------
    design_ : Design
        The design that predicts.
    result_ : Fit
        Both designs, the verdict and the scores.
    columns_ : list of int
        The columns that are the design's inputs. Constant ones, and free text, are left out.

    Notes
    -----
    Where `it2studio.learning.fit` would refuse the rows as too few to test on, the design is
    type-1, and `result_` has no verdict and no scores. With a `coverage`, too few are refused.

    Examples
    --------
    >>> import numpy as np
    >>> from sklearn.model_selection import GridSearchCV, ShuffleSplit
    >>> from it2studio.learning.regressor import FuzzyRegressor
    >>> X = np.linspace(0, 12, 60).reshape(-1, 1)
    >>> folds = ShuffleSplit(1, random_state=0)
    >>> search = GridSearchCV(FuzzyRegressor(generations=1), {"sets": [2, 7]}, cv=folds)
    >>> search.fit(X, np.sin(X[:, 0])).best_params_
    {'sets': 7}
    """

    def __init__(
        self,
        seconds: float = 20.0,
        generations: int | None = None,
        random_state: Any = 0,
        settings: dict[str, Any] | None = None,
        *,
        start: str | None = None,
        sets: int | None = None,
        shape: str | None = None,
        consequents: str | None = None,
        method: str | None = None,
        t_norm: str | None = None,
        non_singleton: bool | None = None,
        optimiser: str | None = None,
        rules: int | None = None,
        readable: bool | None = None,
        coverage: float | None = None,
    ) -> None:
        self.seconds = seconds
        self.generations = generations
        self.random_state = random_state
        self.settings = settings
        self.start = start
        self.sets = sets
        self.shape = shape
        self.consequents = consequents
        self.method = method
        self.t_norm = t_norm
        self.non_singleton = non_singleton
        self.optimiser = optimiser
        self.rules = rules
        self.readable = readable
        self.coverage = coverage

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.multi_output = True
        return tags

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        """Fit the designs to the data.

        Parameters
        ----------
        X : array_like, shape (n, features)
            The inputs, with NaN for a missing one. A data frame's column names become the
            design's, and its columns of text become inputs with categories.
        y : array_like, shape (n,) or (n, targets)
            The target, or several.

        Returns
        -------
        FuzzyRegressor
            This estimator, fitted.

        Examples
        --------
        >>> from it2studio.learning.regressor import FuzzyRegressor
        >>> regressor = FuzzyRegressor(generations=1).fit([[0, 7], [1, 7], [2, 7]], [1, 3, 5])
        >>> [variable.name for variable in regressor.design_.inputs]
        ['x1']
        """
        x, ys = self._validated(X, y, y_numeric=True, multi_output=True)
        ys = np.reshape(ys, (len(x), -1)).astype(float)
        targets = [f"y{n + 1}" for n in range(ys.shape[1])] if ys.shape[1] > 1 else ["y"]
        self._learn(x, ys if len(targets) > 1 else ys[:, 0], targets)
        return self

    def predict(self, X: ArrayLike) -> Array:
        """Predict the target with `design_`.

        Parameters
        ----------
        X : array_like, shape (n, features)
            The inputs, with the columns that `fit` was given.

        Returns
        -------
        ndarray, shape (n,), or (n, targets) for several
            The design's output for each row.

        Examples
        --------
        >>> from it2studio.learning.regressor import FuzzyRegressor
        >>> regressor = FuzzyRegressor(generations=1).fit([[0], [1], [2], [3]], [1, 3, 5, 7])
        >>> regressor.predict([[1.5]]).round(1)
        array([4.])
        """
        x = self._inputs(X)
        return self.result_.predict(x)

    def predict_interval(self, X: ArrayLike) -> Array:
        """Give the prediction intervals of a regressor that was fitted with a `coverage`.

        Parameters
        ----------
        X : array_like, shape (n, features)
            The inputs, with the columns that `fit` was given.

        Returns
        -------
        ndarray, shape (n, 2), or (n, targets, 2) for several
            The low and the high end for each row. `predict` gives their midpoint.

        Examples
        --------
        >>> import numpy as np
        >>> from it2studio.learning.regressor import FuzzyRegressor
        >>> X, noise = np.linspace(0, 9, 80)[:, None], np.random.default_rng(0).normal(size=80)
        >>> regressor = FuzzyRegressor(generations=1, sets=2, coverage=0.9).fit(X, X[:, 0] + noise)
        >>> [[low, high]] = regressor.predict_interval([[5]])
        >>> print(2 < low < 4.5, 5.5 < high < 8)
        True True
        """
        x = self._inputs(X)
        if not self.result_.intervals:
            raise InputError.at("coverage", "Fit with a coverage, such as 0.9, to get intervals.")
        found = self.design_.infer(x)
        ends = np.stack([found.left, found.right], axis=-1)
        return ends if self.result_.test.more_targets else ends[:, 0]
