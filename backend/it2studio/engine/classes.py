"""From the scores of a classifier's classes to its decision."""

from typing import NamedTuple

import numpy as np

from it2studio.design import Design
from it2studio.design.classes import TIE
from it2studio.engine.layout import Array, Integers
from it2studio.engine.results import Classification, Evaluation, Flags
from it2studio.errors import InputError

NO_CLASS = -1


class Decision(NamedTuple):
    winners: Integers
    """The position of each point's class among the outputs, or NO_CLASS."""
    probabilities: Array
    undecided: Flags


def decide(scores: Array, left: Array, right: Array) -> Decision:
    """The decision at each point, from arrays whose last axis is the class.

    NaN is a score where no rule fires, and an end where the method gives no interval.
    """
    # Classes first: NumPy is slow to reduce along a short last axis.
    scores, left, right = (np.moveaxis(each, -1, 0).copy() for each in (scores, left, right))
    scores = np.fmax(scores, 0)
    left, right = (np.where(np.isnan(end), scores, end) for end in (left, right))
    highest = scores.max(axis=0)
    margin, has_label = TIE * highest, highest > 0
    winners = (scores >= highest - margin).argmax(axis=0)[np.newaxis]
    np.put_along_axis(right, winners, -np.inf, axis=0)
    overlap = right.max(axis=0) >= np.take_along_axis(left, winners, axis=0)[0] - margin
    probabilities = scores / np.where(has_label, scores.sum(axis=0), np.nan)
    return Decision(
        np.where(has_label, winners[0], NO_CLASS),
        np.moveaxis(probabilities, 0, -1).copy(),
        overlap & has_label,
    )


def classification(design: Design, result: Evaluation) -> Classification:
    """What ``result``, of a classifier, says of each point's class."""
    if not design.classifier:
        raise InputError.at("classifier", "This design is no classifier: it gives numbers.")
    names = tuple(each.name for each in design.outputs)
    winners, probabilities, undecided = decide(result.outputs, result.left, result.right)
    labels = np.array([*names, None], dtype=object)[winners]  # NO_CLASS picks the last.
    return Classification(labels, probabilities, undecided, names)
