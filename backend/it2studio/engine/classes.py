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


class Standing(NamedTuple):
    """Who leads at each point, and by how much. Both leads are 0 where there is NO_CLASS."""

    winners: Integers
    margin: Array
    """The winner's score less the next highest."""
    clearance: Array
    """The winner's left end less the others' highest right end. Undecided unless above 0."""


def standing(scores: Array, left: Array, right: Array) -> Standing:
    """From arrays whose last axis is the class.

    NaN is a score where no rule fires, and an end where the method gives no interval.
    """
    # Classes first: NumPy is slow to reduce along a short last axis.
    scores, left, right = (np.moveaxis(each, -1, 0).copy() for each in (scores, left, right))
    scores = np.fmax(scores, 0)
    left, right = (np.where(np.isnan(end), scores, end) for end in (left, right))
    highest = scores.max(axis=0)
    rounding, has_label = TIE * highest, highest > 0
    winners = (scores >= highest - rounding).argmax(axis=0)[np.newaxis]
    for others in (scores, right):
        np.put_along_axis(others, winners, 0, axis=0)
    clearance = np.take_along_axis(left, winners, axis=0)[0] - right.max(axis=0) - rounding
    return Standing(
        np.where(has_label, winners[0], NO_CLASS),
        highest - scores.max(axis=0),
        np.where(has_label, clearance, 0),
    )


def decide(scores: Array, left: Array, right: Array) -> Decision:
    """The decision at each point, from the arrays that ``standing`` takes."""
    winners, _, clearance = standing(scores, left, right)
    scores = np.fmax(scores, 0)
    totals = scores.sum(axis=-1, keepdims=True)
    probabilities = scores / np.where(totals > 0, totals, np.nan)
    return Decision(winners, probabilities, (clearance <= 0) & (winners != NO_CLASS))


def classification(design: Design, result: Evaluation) -> Classification:
    """What ``result``, of a classifier, says of each point's class."""
    if not design.classifier:
        raise InputError.at("classifier", "This design is no classifier: it gives numbers.")
    names = tuple(each.name for each in design.outputs)
    winners, probabilities, undecided = decide(result.outputs, result.left, result.right)
    labels = np.array([*names, None], dtype=object)[winners]  # NO_CLASS picks the last.
    return Classification(labels, probabilities, undecided, names)
