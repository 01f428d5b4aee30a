"""What a rule base's conditions and sets cost, in units of twice the log-likelihood."""

import numpy as np

from it2studio.learning.parameters import Array
from it2studio.learning.readable.rule_base import RuleBase
from it2studio.learning.readable.sample import NARROWEST_SET, Sample

CONDITION_PRICE, SET_PRICE = 3.0, 4.0
SMOOTHING = 3.0  # The penalty on steep flanks, which can single out a few noisy rows.


class SetPenalty:
    def __init__(self, base: RuleBase, sample: Sample) -> None:
        self._base, self._smoothing = base, SMOOTHING / len(base.corners)
        # A flank across the whole input has a steepness of about 1. A category's does not count.
        self._steepness = ~sample.categorical[base.inputs, None] / (NARROWEST_SET * base.flanks)
        prices = CONDITION_PRICE * base.uses.sum() + SET_PRICE * len(base.inputs)
        self.value = float(self._smoothing * np.log1p(self._steepness).sum() + prices)

    def gradient(self) -> Array:
        """Of half the penalty, by each number of the rule base's vector."""
        base = self._base
        gradient = np.zeros(len(base.vector))
        corners = base.split(gradient)[0]
        corners[..., ::2] = self._smoothing / 2 / base.flanks * (1 - 1 / (1 + self._steepness))
        corners[..., 1::2] = -corners[..., ::2]
        return gradient
