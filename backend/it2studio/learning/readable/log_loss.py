"""What a classifier's search minimises, and what a new rule would gain on it."""

from dataclasses import replace

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.penalties import SetPenalty
from it2studio.learning.readable.rule_base import RuleBase
from it2studio.learning.readable.sample import Sample
from it2studio.learning.readable.votes import Votes
from it2studio.learning.rows import Indices

# What an undecided row costs, where a wrong one costs 1. With the log loss of the left end
# weighted by this, and that of the right end by the rest, the best intervals of two classes
# overlap just where the likelier has a probability below 1 - UNDECIDED_COST (Chow's rule).
UNDECIDED_COST = 0.25
# Ridges on the logarithms of the votes pull a rule's towards 1, and the default rule's towards a
# small one, so that every class keeps some probability everywhere.
RULE_RIDGE, DEFAULT_RIDGE, DEFAULT_VOTE = 0.5, 0.5, 0.02
# Of the penalties on conditions and sets. Rules that overlap smooth each other's boundaries, so a
# classifier gains from having more of them than a regression does.
PENALTY_SHARE = 1 / 3
TRIED_WEIGHTS = np.array([0.06, 0.25, 1.0])  # For a new rule.


def without_rules(sample: Sample) -> RuleBase:
    """The default rule alone, with votes that go by how common each class is."""
    classes = len(sample.y)
    votes = (DEFAULT_VOTE * classes * sample.y.mean(axis=1)).clip(*sample.consequent_limits)
    return replace(RuleBase.constant(classes), consequents=votes.reshape(1, -1, 1))


class LogLoss:
    """Twice the mean log loss, plus the penalties per row, and its derivatives.

    Half is the log loss of the probabilities, and half that of the ends of the true class's
    interval. For type-1 the two are the same.
    """

    def __init__(self, base: RuleBase, sample: Sample) -> None:
        self.base, self._sample, self._votes = base, sample, Votes(base, sample.x)
        self.count = len(sample) // sample.copies
        ends = self._votes.ends
        self._costs = np.array([UNDECIDED_COST, 1 - UNDECIDED_COST] if base.is_type2 else [1.0])
        self._true, self._sums = (ends * sample.y).sum(axis=1), ends.sum(axis=(0, 1))
        logs = np.log(self._true.sum(axis=0) / self._sums) + self._costs @ np.log(self._true)

        is_default, is_cast = np.arange(len(base)) == 0, base.consequents > 0
        self._ridges = is_cast * np.where(is_default, DEFAULT_RIDGE, RULE_RIDGE) / len(ends)
        self._cast = np.where(is_cast, base.consequents, 1.0)
        self._strays = np.log(self._cast / np.where(is_default, DEFAULT_VOTE, 1.0))
        self._sets = SetPenalty(base, sample)
        penalty = PENALTY_SHARE * self._sets.value + (self._ridges * self._strays**2).sum()
        self.value = float(penalty / self.count - logs.mean())

    def derivatives(self, free: Indices) -> tuple[Array, Array]:
        """The Hessian and the gradient, of the loss times half the number of rows.

        The Hessian is the sum of the outer products of the rows' gradients, which is
        Gauss-Newton's for the logarithm of a probability.
        """
        base, sample = self.base, self._sample
        by_true = 1 / self._true.sum(axis=0) + self._costs[:, None] / self._true
        jacobian = self._votes.jacobian((1 / self._sums - sample.y * by_true[:, None]) / 2)[free]
        curvature, gradient = np.zeros(len(base.vector)), PENALTY_SHARE * self._sets.gradient()
        base.split(gradient)[2][:] = self._ridges * self._strays / self._cast
        base.split(curvature)[2][:] = self._ridges / self._cast**2
        hessian = jacobian @ jacobian.T / sample.copies + np.diag(curvature[free])
        return hessian, gradient[free] + jacobian.sum(axis=1) / sample.copies


class VoteGains:
    """What a new rule would gain with its best class and weight, before anything else has moved.

    A row's gain is a logarithm of the rule's firing f. It is taken as a f + b sqrt(f), which is
    exact at firings of 0, 1/4 and 1, so that all rules are ranked by two matrix products.
    """

    def __init__(self, base: RuleBase, sample: Sample) -> None:
        votes = Votes(base, sample.x)
        totals = votes.totals.mean(axis=(0, 1))
        true = totals * (votes.ends.mean(axis=0) * sample.y).sum(axis=0)

        def exactly(firing: float) -> Array:
            """[row, weight and class]"""
            added = firing * TRIED_WEIGHTS[:, None, None]
            gains = sample.y * np.log1p(added / true) - np.log1p(added / totals)
            return np.asarray(2 / sample.copies * gains.reshape(-1, len(sample)).T, np.float32)

        whole, quarter, classes = exactly(1.0), exactly(0.25), len(sample.y)
        self._linear, self._root = 2 * whole - 4 * quarter, 4 * quarter - whole
        self._prices = np.repeat(RULE_RIDGE * np.log(TRIED_WEIGHTS) ** 2, classes)
        self._consequents = np.kron(TRIED_WEIGHTS[:, None], np.eye(classes))

    def of(self, firings: Array) -> tuple[Array, Array]:
        """The gains [rule] and the votes [rule, class] of rules with firings [rule, row].

        The gains are scaled for the beam, which charges the whole of each price.
        """
        gains = firings @ self._linear + np.sqrt(firings) @ self._root - self._prices
        return gains.max(axis=1) / PENALTY_SHARE, self._consequents[gains.argmax(axis=1)]
