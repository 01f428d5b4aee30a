"""The coding of a classifier, whose votes become rules with weights."""

import numpy as np

from it2studio.learning.readable.coding import Coding, Conditions
from it2studio.learning.readable.jitter import jittered
from it2studio.learning.readable.rule_base import RuleBase
from it2studio.learning.readable.sample import Sample
from it2studio.learning.rows import Rows
from it2studio.learning.state import Json

SHARE_DECIMALS = 3


class ClassCoding(Coding):
    def sample(self, rows: Rows) -> Sample:
        return jittered(super().sample(rows))

    def objective(self, loss: float) -> float:
        """The loss as a log loss."""
        return loss / 2

    def _add_rules(self, draft: Json, base: RuleBase, conditions: Conditions) -> None:
        """By class, the heaviest first, and then the default rule."""
        classes, votes = self._rows.classes, base.consequents.mean(axis=0)
        default = base.consequents[:, :, 0]
        weights = np.append(default[-1].sum(), votes[:, 1:].sum(axis=0))
        chosen = votes.argmax(axis=0)
        order = 1 + np.lexsort((-weights[1:], chosen[1:]))

        # No class's share is rounded to nothing, and the right ends still add up to 1.
        shares = (default / weights[0]).round(SHARE_DECIMALS).clip(10.0**-SHARE_DECIMALS)
        shares[-1, shares[-1].argmax()] += 1 - shares[-1].sum()
        ends = np.minimum(shares, shares[-1]).round(SHARE_DECIMALS).T.tolist()
        otherwise = {c: e[0] if e[0] == e[-1] else e for c, e in zip(classes, ends, strict=True)}
        draft["rules"] = [
            {
                "if": dict(conditions[n] for n in base.sets_of(rule)),
                "then": {classes[chosen[rule]]: 1.0} if rule else otherwise,
                "weight": float(f"{weights[rule] / weights.max():.2g}"),
            }
            for rule in [*order.tolist(), 0]
        ]
