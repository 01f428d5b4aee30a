"""The fit as a scikit-learn classifier. Needs the ``sklearn`` extra."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import ClassifierMixin
from sklearn.utils.multiclass import check_classification_targets

from it2studio.learning.estimator import FuzzyEstimator
from it2studio.learning.parameters import Array


class FuzzyClassifier(ClassifierMixin, FuzzyEstimator):  # type: ignore[misc]
    """Fit readable type-1 and type-2 classifiers, and predict with the one that the verdict names.

    Parameters
    ----------
    seconds : float, default 20
        The most time for one fit.
    generations : int, optional
        With any number, a fit that ends within `seconds` repeats exactly. Without it, the steps
        of the fit share out the time.
    random_state : int, RandomState or None, default 0
        Seeds the split and the search.
    settings : dict, optional
        Any fields of `FitSettings`.
    rules, sets : int, optional
        The most rules, 15 by default, and the most sets of an input. These win over `settings`.

    Attributes
    ----------
    classes_ : ndarray
        The labels, in the order of the design's outputs.
    design_ : Design
        The design that predicts.
    result_ : Fit
        Both designs, the verdict and the scores.
    columns_ : list of int
        The columns that are the design's inputs. Constant ones, and free text, are left out.

    Notes
    -----
    On too few rows to test on, the design is type-1, and `result_` has no verdict and no scores.

    Examples
    --------
    >>> from it2studio.learning.classifier import FuzzyClassifier
    >>> FuzzyClassifier(rules=8).get_params()["rules"]
    8
    """

    def __init__(
        self,
        seconds: float = 20.0,
        generations: int | None = None,
        random_state: Any = 0,
        settings: dict[str, Any] | None = None,
        *,
        rules: int | None = None,
        sets: int | None = None,
    ) -> None:
        self.seconds = seconds
        self.generations = generations
        self.random_state = random_state
        self.settings = settings
        self.rules = rules
        self.sets = sets

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        """Fit the designs to the data.

        Parameters
        ----------
        X : array_like, shape (n, features)
            The inputs, with NaN for a missing one. A data frame's column names become the
            design's, and its columns of text become inputs with categories.
        y : array_like, shape (n,)
            Each row's label. There may be 2 to 32 different ones.

        Returns
        -------
        FuzzyClassifier
            This estimator, fitted.

        Examples
        --------
        >>> from it2studio.learning.classifier import FuzzyClassifier
        >>> classifier = FuzzyClassifier(rules=3).fit([[n] for n in range(12)], [0] * 6 + [1] * 6)
        >>> [output.name for output in classifier.design_.outputs]
        ['0', '1']
        """
        x, labels = self._validated(X, y)
        check_classification_targets(labels)
        self.classes_ = np.unique(labels)
        self._learn(x, labels, ["class"], classes=True)
        return self

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        """Give the likeliest class of each row.

        Parameters
        ----------
        X : array_like, shape (n, features)
            The inputs, with the columns that `fit` was given.

        Returns
        -------
        ndarray, shape (n,)
            One of `classes_` for each row, even an undecided one.

        Examples
        --------
        >>> from it2studio.learning.classifier import FuzzyClassifier
        >>> classifier = FuzzyClassifier(rules=3).fit([[n] for n in range(12)], [0] * 6 + [1] * 6)
        >>> classifier.predict([[1], [10]])
        array([0, 1])
        """
        winners = self.predict_proba(X).argmax(axis=1)
        return np.asarray(self.classes_[winners])

    def predict_proba(self, X: ArrayLike) -> Array:
        """Give the probability of each class: its score over the sum of the scores.

        Parameters
        ----------
        X : array_like, shape (n, features)
            The inputs, with the columns that `fit` was given.

        Returns
        -------
        ndarray, shape (n, classes)
            In the order of `classes_`.

        Examples
        --------
        >>> from it2studio.learning.classifier import FuzzyClassifier
        >>> classifier = FuzzyClassifier(rules=3).fit([[n] for n in range(12)], [0] * 6 + [1] * 6)
        >>> classifier.predict_proba([[1]]).round()
        array([[1., 0.]])
        """
        x = self._inputs(X)
        return self.design_.classify(x).probabilities
