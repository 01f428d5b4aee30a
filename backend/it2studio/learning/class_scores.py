"""The measures of a classifier's decisions."""

from dataclasses import dataclass

import numpy as np

from it2studio.design import Design
from it2studio.engine.classes import NO_CLASS, decide, standing
from it2studio.engine.results import Flags
from it2studio.learning.parameters import Array

LEAST_PROBABILITY = 1e-15  # Keeps the log loss finite.
UNDECIDED_SHARES = np.linspace(0, 0.8, 41)


@dataclass(frozen=True)
class ClassScore:
    r"""How a classifier did on rows of known class.

    Attributes
    ----------
    accuracy : float
        The share of the rows whose label is right. An undecided row has a label too.
    balanced_accuracy : float
        The mean of that share over the classes that have rows.
    log_loss : float
        The mean of minus the natural logarithm of the true class's probability.
    undecided : float
        The share of the rows that are undecided, or have no label.
    decided_accuracy : float or None
        The accuracy on the other rows, if there are any.
    confusion : list of list of int
        The number of rows for each true class, and within it for each label.
    unanswered : int
        Rows where no rule fired. They count as wrong, with all classes equally likely.
    abstention : list of (float, float)
        Shares of the rows, and the accuracy on the rest if the closest calls are left undecided.

    Notes
    -----
    .. math:: \text{log loss} = -\frac{1}{n} \sum_k \ln \max(p_{y_k}(x_k), 10^{-15})

    Examples
    --------
    >>> import numpy as np
    >>> from it2studio.learning import FitSettings, Rows, fit
    >>> rows = Rows.of(np.r_[0:20, 40:60].reshape(-1, 1), ["low"] * 20 + ["high"] * 20)
    >>> result = fit(rows, FitSettings(rules=2, generations=1))
    >>> result.scores["t1"].classification.confusion
    [[4, 0], [0, 4]]
    """

    accuracy: float
    balanced_accuracy: float
    log_loss: float
    undecided: float
    decided_accuracy: float | None
    confusion: list[list[int]]
    unanswered: int
    abstention: list[tuple[float, float]]


def class_score(known: Array, scores: Array, left: Array, right: Array) -> ClassScore:
    """From each row's class, by position, and the scores [row, class] with their intervals."""
    true, count = known.astype(np.intp), scores.shape[1]
    winners, probabilities, undecided = decide(scores, left, right)
    is_right, has_label = winners == true, winners != NO_CLASS
    confusion = np.zeros((count, count), int)
    np.add.at(confusion, (true[has_label], winners[has_label]), 1)
    sizes, decided = np.bincount(true, minlength=count), has_label & ~undecided
    own = np.nan_to_num(probabilities[np.arange(len(true)), true], nan=1 / count)
    clearance = np.where(has_label, standing(scores, left, right).clearance, -np.inf)
    return ClassScore(
        float(is_right.mean()),
        float(np.mean(confusion.diagonal()[sizes > 0] / sizes[sizes > 0])),
        float(np.mean(-np.log(np.maximum(own, LEAST_PROBABILITY)))),
        float(np.mean(~decided)),
        float(is_right[decided].mean()) if decided.any() else None,
        confusion.tolist(),
        int((~has_label).sum()),
        _abstention(is_right, clearance, int((~decided).sum())),
    )


def class_score_of(design: Design, x: Array, known: Array) -> ClassScore | None:
    """None for a design that is no classifier."""
    if not design.classifier:
        return None
    result = design.infer(x)
    return class_score(known, result.outputs, result.left, result.right)


def _abstention(is_right: Flags, clearance: Array, undecided: int) -> list[tuple[float, float]]:
    """Rows that are equally close go together. The design's own ``undecided`` rows are a point."""
    order, rows = np.argsort(clearance), len(clearance)
    wanted = np.append(UNDECIDED_SHARES * rows, undecided % rows).astype(np.intp)
    cuts = np.unique(np.searchsorted(clearance[order], clearance[order[wanted]]))
    return [(cut / rows, float(is_right[order[cut:]].mean())) for cut in cuts.tolist()]


def worst_calls(known: Array, scores: Array, most: int) -> list[tuple[int, float | None]]:
    """Rows whose label is wrong, each with that label's position: those without a label first,
    and then those whose true class is least likely."""
    true = known.astype(np.intp)
    winners, probabilities, _ = decide(scores, scores, scores)
    wrong = np.flatnonzero(winners != true)
    own = np.nan_to_num(probabilities[wrong, true[wrong]], nan=-1.0)
    rows = wrong[np.argsort(own, kind="stable")[:most]].tolist()
    return [(row, None if winners[row] == NO_CLASS else float(winners[row])) for row in rows]
