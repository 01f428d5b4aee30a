"""A rule base as a classifier: its scores, and their derivatives.

Its consequents are votes. Each rule votes for one class, with its weight, and the default rule
has a small vote for every class. A class's score is its share of all the votes, each times its
rule's firing. Only the default rule's votes are intervals: another's weight is its midpoint.
"""

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.inference import Firing
from it2studio.learning.readable.rule_base import RuleBase


class Votes(Firing):
    """The ``ends`` [end, class, row] of the scores at the points ``x`` [input, row].

    Type reduction needs no search: a score is least where the rules for its class take their
    lower firings and all others their upper ones, and greatest the other way round.
    """

    def __init__(self, base: RuleBase, x: Array) -> None:
        super().__init__(base, x)
        self._weights = base.consequents[:, :, 1:].mean(axis=0)  # [class, rule]
        default = base.consequents[:, :, :1]
        votes = self._weights @ self.firings[:, 1:]  # [bound, class, row]
        own, others = votes[::-1], votes.sum(axis=1, keepdims=True) - votes
        self.totals: Array = own + others + default[-1].sum()
        self.ends: Array = (own + default) / self.totals

    def jacobian(self, by_end: Array) -> Array:
        """The derivatives [parameter, row] of a function of each row's ``ends``, from those by
        the ends themselves."""
        base, rows = self.base, by_end.shape[2]
        by_vote = by_end / self.totals
        by_total = -by_vote * self.ends
        by_bound = (by_vote + by_total)[::-1] + by_total.sum(axis=1, keepdims=True) - by_total
        by_log_firing = self._weights.T @ by_bound * self.firings[:, 1:]
        by_grade = base.uses[:, 1:] @ by_log_firing  # [bound, set, row]

        by_consequent = np.zeros((*base.consequents.shape, rows))
        by_consequent[:, :, 0] = by_vote
        by_consequent[-1, :, 0] += by_total.sum(axis=(0, 1))
        by_weight = by_log_firing.mean(axis=0) / self._weights.sum(axis=0)[:, None]
        by_consequent[:, self._weights.argmax(axis=0), np.arange(1, len(base))] = by_weight
        parts = (
            self.log_grade_derivatives() * by_grade[:, :, None],
            by_grade / base.heights[..., None],
            by_consequent,
            np.zeros(rows),  # The default rule's weight is the sum of its votes.
        )
        return np.concatenate([part.reshape(-1, rows) for part in parts])
