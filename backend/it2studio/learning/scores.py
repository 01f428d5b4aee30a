"""The measures of a model's error."""

import math
from dataclasses import dataclass

import numpy as np

from it2studio.design import Design
from it2studio.learning.class_scores import ClassScore
from it2studio.learning.parameters import Array


@dataclass(frozen=True)
class Score:
    r"""How one model did on the test rows.

    Attributes
    ----------
    label : str
        The model's name, for a table.
    rmse : float
        The root mean square error, in the target's unit. For a classifier it is that of the
        probabilities: the root of the Brier score per class.
    r_squared : float
        The share of the target's variance that is explained.
    parameters : int
        The design's size, as ``it2studio check`` counts it.
    objective : float or None
        What tuning minimised. None for linear regression.
    unanswered : int
        Test rows where no rule fired. They are scored as if the model had guessed the mean.
    classification : ClassScore or None
        For a classifier: its accuracy, log loss, confusion matrix and more.

    Notes
    -----
    .. math:: \mathrm{RMSE}^2 = \frac{1}{n} \sum_k (y_k - f(x_k))^2, \qquad
              R^2 = 1 - \mathrm{RMSE}^2 / \mathrm{var}(y)

    Examples
    --------
    >>> import numpy as np
    >>> from it2studio.learning import FitSettings, Rows, fit
    >>> x = np.linspace(0, 3, 40).reshape(-1, 1)
    >>> result = fit(Rows.of(x, x[:, 0] ** 2), FitSettings(sets=2, generations=1))
    >>> result.scores["linear"].parameters
    2
    """

    label: str
    rmse: float
    r_squared: float
    parameters: int
    objective: float | None = None
    unanswered: int = 0
    classification: ClassScore | None = None


def predictions_of(design: Design, x: Array) -> Array:
    """[row, output]: the outputs, or a classifier's probabilities."""
    return design.classify(x).probabilities if design.classifier else design.evaluate(x)


def rmse(errors: Array) -> float:
    return math.sqrt(float(errors @ errors) / len(errors))


def row_errors(misses: Array, units: Array) -> Array:
    """One error for each row of misses [..., target]: their root mean square, with each target
    scaled from its own unit to the first one's."""
    return np.asarray(units[0] * np.sqrt(np.mean((misses / units) ** 2, axis=-1)))
