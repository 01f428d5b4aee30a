"""What a fit returns."""

from dataclasses import dataclass, field
from typing import Any

from numpy.typing import ArrayLike, NDArray

from it2studio.design import Design
from it2studio.learning.judge.coverage import Intervals
from it2studio.learning.judge.curve import Point
from it2studio.learning.judge.verdict import Verdict
from it2studio.learning.rows import Rows
from it2studio.learning.scores import Score
from it2studio.learning.tune.selection import Recipe

STOPPED = "Stopped early, so there is no verdict. The best design so far is kept."
UNTUNED = (
    "There was too little time to tune both types, so there is no verdict, and the T1 is kept. "
    "Allow more seconds to find out whether type-2 helps."
)
UNTESTED = "There were too few rows to test on, so there is no verdict. The design is type-1."


@dataclass(frozen=True)
class Fit:
    """The designs that `fit` found, their scores, and its verdict on type-2.

    Attributes
    ----------
    design : Design
        The one to use: `it2` if the verdict says so or there is a coverage, and otherwise `t1`.
    t1 : Design
        The best type-1 design.
    it2 : Design or None
        The best interval type-2 design, unless the fit ended before that step.
    verdict : Verdict or None
        Has the ``decision`` (``"use_it2"``, ``"keep_t1"`` or ``"too_close"``), and type-2's
        ``gain`` in test RMSE with its 95% interval from ``low`` to ``high``. None if the fit
        was cancelled, had no time to tune the type-2 design, or was asked for a coverage.
    scores : dict of str to Score
        For ``"linear"`` regression, ``"t1"``, ``"t1_longer"`` and ``"it2"``, on the first target.
        For a classifier, ``"linear"`` is logistic regression.
    tested : dict of str to Design
        ``"t1"`` and ``"it2"`` as they were scored, before they learnt from the test rows too.
    test : Rows
        The rows that were set aside, with stand-ins in their missing cells.
    outputs : list of int
        Which of the designs' outputs stands for each target. `output` is the first.
    recipe : Recipe or None
        The size and the penalties that cross-validation chose.
    notes : list of str
        Whatever else should be known, such as rows that were left out.
    withheld : str or None
        What is said in the place of a verdict, if there is none.
    other_scores : dict
        For each further target, by name, the same as `scores`.
    linear_is_better : bool
        Whether linear regression beat every design on the test rows.
    sizes : list
        The size curve, by rising number of rules. Each point has its ``kind`` (``"t1"`` or
        ``"it2"``), ``rules``, ``parameters``, ``validation_rmse``, test ``rmse``, whether it is of
        the ``chosen`` size, and its ``design``, which has not seen the test rows.
    linear_validation_rmse : float or None
        Linear regression's error on the curve's validation rows.
    intervals : Intervals or None
        With a coverage: which band was ``kept``, and for each of the ``targets`` the ``coverage``
        and mean ``width`` on the test rows, of the ``design`` and of the ``constant`` band.
    sentence : str
        The verdict in words.

    Examples
    --------
    >>> import numpy as np
    >>> from it2studio.learning import FitSettings, Rows, fit
    >>> x = np.linspace(0, 3, 40).reshape(-1, 1)
    >>> result = fit(Rows.of(x, np.sin(x[:, 0])), FitSettings(sets=3, generations=1))
    >>> result.verdict.decision
    'keep_t1'
    >>> result.design is result.t1
    True
    """

    design: Design = field(repr=False)
    t1: Design = field(repr=False)
    it2: Design | None = field(repr=False)
    verdict: Verdict | None
    scores: dict[str, Score]
    tested: dict[str, Design] = field(repr=False)
    test: Rows = field(repr=False)
    outputs: list[int]
    recipe: Recipe | None
    notes: list[str]
    withheld: str | None = None
    other_scores: dict[str, dict[str, Score]] = field(default_factory=dict)
    linear_is_better: bool = False
    sizes: list[Point] = field(default_factory=list, repr=False)
    linear_validation_rmse: float | None = None
    intervals: Intervals | None = field(default=None, repr=False)

    @property
    def output(self) -> int:
        return self.outputs[0]

    @property
    def sentence(self) -> str:
        """The verdict in words."""
        return self.verdict.sentence if self.verdict else str(self.withheld)

    def predict(self, x: ArrayLike) -> NDArray[Any]:
        """Predict the target with the recommended design.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            A row per point, with the columns that were fitted.

        Returns
        -------
        ndarray, shape (n,), or (n, targets) for several
            The design's output, which is NaN where no rule fires; or a classifier's label.

        Examples
        --------
        >>> import numpy as np
        >>> from it2studio.learning import FitSettings, Rows, fit
        >>> x = np.linspace(0, 3, 40).reshape(-1, 1)
        >>> result = fit(Rows.of(x, x[:, 0] ** 2), FitSettings(sets=3, generations=1))
        >>> result.predict([[1.0], [2.0]]).round(1)
        array([1., 4.])
        """
        if self.design.classifier:
            return self.design.classify(x).labels
        return self.design.evaluate(x)[:, self.outputs if self.test.more_targets else self.output]
