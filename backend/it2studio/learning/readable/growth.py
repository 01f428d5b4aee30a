"""The search for rules: add one, replace one, or give them footprints, and tune after each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from it2studio.learning.readable.beam import Gains, promising
from it2studio.learning.readable.conditions import Sets, addable, stock_of, with_rule
from it2studio.learning.readable.constraints import NARROWEST_FLANK
from it2studio.learning.readable.least_squares import Loss, LossOf, Tuned, descent
from it2studio.learning.readable.log_loss import LogLoss, VoteGains, without_rules
from it2studio.learning.readable.rule_base import FAR, RuleBase
from it2studio.learning.readable.sample import Sample

# In each round of a race: how many rule bases are left, and how many steps each is given.
Race = Sequence[tuple[int, int]]
ADDING: Race = ((10, 1), (3, 3), (1, 8))
REPLACING: Race = ((6, 1), (2, 3), (1, 4))
BLURRING: Race = ((3, 4), (1, 25))
# Starts for type-2: the share by which lower flanks are steeper, and the lower height. Footprints
# of no width would be a saddle point, and the best ones are often far wider than descent finds.
BLURS = ((0.1, 0.9), (0.0, 0.3), (0.6, 0.3))


class Growth:
    """Changes to readable rule bases of either type, judged on one sample. Once ``stop`` is true,
    each returns promptly with what it has."""

    def __init__(self, sample: Sample, most_sets: int, stop: Callable[[], bool]) -> None:
        self.sample, self.stop, self._most_sets = sample, stop, most_sets
        self.loss: LossOf = LogLoss if sample.has_classes else Loss

    @cached_property
    def _stock(self) -> Sets:
        return stock_of(self.sample)

    def start(self) -> Tuned:
        """The default rule alone."""
        sample = self.sample
        return self.tuned(
            without_rules(sample) if sample.has_classes else RuleBase.constant(len(sample.y))
        )

    def tuned(self, base: RuleBase, steps: int = 30) -> Tuned:
        """The rule base after at most so many steps."""
        return self._winner([base], [(1, steps)]) or Tuned(base, self.loss(base, self.sample).value)

    def grown(self, base: RuleBase) -> Tuned | None:
        """With the best rule that can be added, if any can."""
        return self._winner(self._extensions(base, self._stock, ADDING[0][0]), ADDING)

    def revised(self, current: Tuned, most: int | None = None) -> Iterator[Tuned]:
        """Try another rule in the place of each, or of the ``most`` that are least missed.

        Gives the best rule base after each try.
        """
        losses = {
            rule: self.loss(current.base.without_rule(rule), self.sample).value
            for rule in range(1, len(current.base))
        }
        waiting = sorted(losses, key=losses.__getitem__)[:most]
        while waiting and not self.stop():
            rule = waiting.pop(0)
            found = self._replaced(current.base, rule)
            if found and found.loss < current.loss:
                current, waiting = found, [n - (n > rule) for n in waiting]
            yield current

    def blurred(self, base: RuleBase) -> Tuned:
        """The best type-2 rule base that is found with a type-1's rules. It is never worse."""
        starts = [self._with_footprints(base, *blur) for blur in BLURS]
        crisp = self.tuned(self._with_footprints(base, 0.0, 1.0), 0)
        return min(crisp, self._winner(starts, BLURRING) or crisp, key=lambda each: each.loss)

    def _with_footprints(self, base: RuleBase, steeper: float, height: float) -> RuleBase:
        is_fuzzy, flanks = ~self.sample.categorical[base.inputs], base.flanks[0]
        room = np.where(is_fuzzy[:, None] & (flanks < FAR), flanks - NARROWEST_FLANK, 0)
        lower = base.corners[0].copy()
        lower[:, [0, 3]] += steeper * room * [1, -1]
        return replace(
            base,
            corners=np.stack([base.corners[0], lower]),
            heights=np.stack([base.heights[0], np.where(is_fuzzy, height, 1.0)]),
            consequents=np.repeat(base.consequents, 2, axis=0),
        )

    def _replaced(self, base: RuleBase, rule: int) -> Tuned | None:
        is_shared = base.uses.sum(axis=1) > base.uses[:, rule]
        # The rule's own sets go back into the stock, and the others are numbered anew.
        stock = self._stock + Sets.of(base.inputs, base.corners[0], self.sample)[~is_shared]
        near = np.flatnonzero(base.uses[is_shared, rule]).tolist()
        rest = base.without_rule(rule)
        return self._winner(self._extensions(rest, stock, REPLACING[0][0], near), REPLACING)

    def _extensions(
        self, base: RuleBase, stock: Sets, count: int, near: Sequence[int] = ()
    ) -> list[RuleBase]:
        """Rule bases with one more rule. Sets that crowd their neighbours promise more than they
        keep once room is made, so half the places go to rules that need no room."""
        present = Sets.of(base.inputs, base.corners[0], self.sample)
        gains = (VoteGains if self.sample.has_classes else Gains)(base, self.sample)
        taken = {tuple(base.sets_of(rule)) for rule in range(len(base))}
        found: dict[bytes, RuleBase] = {}
        for allowed in addable(stock, present, self.sample.categorical, self._most_sets):
            new = stock[allowed]
            ranked = promising(gains, present + new, len(present), near) if present or new else []
            for rule in islice((each for each in ranked if each[0] not in taken), count // 2):
                grown = with_rule(base, new, *rule)
                found[grown.corners.tobytes() + grown.conditions.tobytes()] = grown
        return list(found.values())

    def _winner(self, bases: list[RuleBase], race: Race) -> Tuned | None:
        """The best after a race, unless none can be made readable."""
        paths = [descent(base, self.sample, self.loss) for base in bases]
        runners = [(start, path) for path in paths if (start := next(path, None))]
        for count, steps in race:
            runners = [(self._advanced(*runner, steps), runner[1]) for runner in runners[:count]]
            runners.sort(key=lambda runner: runner[0].loss)
        return runners[0][0] if runners else None

    def _advanced(self, found: Tuned, path: Iterator[Tuned], steps: int) -> Tuned:
        for _ in range(steps):
            if not self.stop():
                found = next(path, found)
        return found
