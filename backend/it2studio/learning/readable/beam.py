"""A beam search for the rules that promise most, if added to a rule base."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.conditions import Sets
from it2studio.learning.readable.inference import Inference
from it2studio.learning.readable.least_squares import EXACT, REGULARISATION
from it2studio.learning.readable.log_loss import VoteGains
from it2studio.learning.readable.penalties import CONDITION_PRICE, SET_PRICE
from it2studio.learning.readable.rule_base import MOST_CONDITIONS, RuleBase
from it2studio.learning.readable.sample import Sample

WIDTH = 6
FEWEST_ROWS = 3  # The least sum of a new rule's firings.

# The numbers of a rule's sets, in order.
Antecedent = tuple[int, ...]


class Gains:
    """What a new rule would gain with its best consequents, before any set has moved.

    A rule that takes the share s of a row's firing moves the output from y to y + s (c - y), so
    the squared error is a quadratic in c. As in orthogonal least squares, the part of that move
    which the present rules' consequents could undo is projected out.
    """

    def __init__(self, base: RuleBase, sample: Sample) -> None:
        inference = Inference(base, sample.x)
        outputs, errors = inference.outputs, sample.y - inference.outputs
        shares = inference.shares.mean(axis=(0, 1))
        gram = shares @ shares.T + (1 + REGULARISATION) * np.eye(len(base))
        basis = np.linalg.solve(np.linalg.cholesky(gram), shares)

        def columns(*rows: Array) -> Array:
            return np.vstack(rows).T.astype(np.float32)

        self._total = inference.firings.mean(axis=0).sum(axis=0).astype(np.float32)
        self._errors = columns(errors, (errors * outputs).sum(axis=0))
        self._powers = columns(np.ones(len(sample)), outputs, (outputs**2).sum(axis=0))
        self._basis = columns(basis, *(basis * each for each in outputs))
        self._variance = float((errors**2).mean()) + EXACT
        self._limits = sample.consequent_limits

    def of(self, firings: Array) -> tuple[Array, Array]:
        """The gains [rule] and the consequents [rule, target] of rules with firings [rule, row]."""
        shares = firings / (firings + self._total)
        linear, square = shares @ self._errors, (shares * shares) @ self._powers
        projected = (shares @ self._basis).reshape(len(shares), linear.shape[1], -1)
        of_one, of_outputs = projected[:, :1], projected[:, 1:]
        curvature = np.maximum(square[:, :1] - (of_one**2).sum(axis=2), 0)
        curvature += REGULARISATION * self._variance
        slopes = linear[:, :-1] + square[:, 1:-1] - (of_one * of_outputs).sum(axis=2)
        at_zero = 2 * linear[:, -1] + square[:, -1] - (of_outputs**2).sum(axis=(1, 2))
        consequents = (slopes / curvature).clip(*self._limits)
        gains = (consequents * (2 * slopes - curvature * consequents)).sum(axis=1) - at_zero
        return gains / self._variance, consequents


def promising(
    gains: Gains | VoteGains, sets: Sets, present: int, near: Sequence[int]
) -> list[tuple[Antecedent, Array]]:
    """Antecedents over these sets, with their consequents, the most promising first.

    The first ``present`` sets are paid for. The beam always holds the parts of the rule ``near``.
    """
    prices = CONDITION_PRICE + SET_PRICE * (np.arange(len(sets)) >= present)
    found: dict[Antecedent, tuple[float, Array]] = {}
    beam: list[Antecedent] = [()]
    for length in range(1, MOST_CONDITIONS + 1):
        longer = {}
        for stem in beam:
            firings = sets.grades * sets.grades[list(stem)].prod(axis=0)
            gain, consequents = gains.of(firings)
            gain = gain - prices - prices[list(stem)].sum()
            is_open = (sets.inputs[:, None] != sets.inputs[list(stem)]).all(axis=1)
            order = np.flatnonzero(is_open & (firings.sum(axis=1) >= FEWEST_ROWS))
            order = order[np.argsort(-gain[order])]
            # Only each input's best, or the beam would fill with variants of one rule.
            for n in order[np.unique(sets.inputs[order], return_index=True)[1]].tolist():
                longer[tuple(sorted((*stem, n)))] = float(gain[n]), consequents[n]
        found |= longer
        beam = sorted(longer, key=lambda rule: -longer[rule][0])[:WIDTH]
        beam += [stem for stem in combinations(near, length) if stem not in beam]
    return [(rule, found[rule][1]) for rule in sorted(found, key=lambda rule: -found[rule][0])]
