"""A sparse rule base over shared sets, grown one family of rules at a time.

A family takes an antecedent and one more input, and has a rule for each of that input's sets. It
either replaces its parent or stands beside it. So rules stay short however many inputs there are,
and every point is covered. Each round ranks all families by how much of the present error they
could take up, fits the best few, and keeps the one with the highest evidence.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from it2studio.design import Design
from it2studio.learning.parameters import Array
from it2studio.learning.propose import drafting
from it2studio.learning.propose.drafting import Antecedent
from it2studio.learning.ridge import Ridge
from it2studio.learning.rows import Rows, deviation
from it2studio.learning.settings import FitSettings

LONGEST_RULE = 4
MOST_COEFFICIENTS = 520
FITTED_EACH_ROUND = 6
PATIENCE = 3
RULE_PRICE = 0.3  # In log evidence: a rule that adds next to nothing is not worth reading.

EVERYWHERE: Antecedent = frozenset()


@dataclass(frozen=True)
class RuleBase:
    """``strengths`` and ``errors`` have a row for each target."""

    rules: list[Antecedent]
    strengths: Array
    errors: Array
    score: float  # Minus the log evidence, plus the rules' price.


class Grower:
    def __init__(self, rows: Rows, settings: FitSettings, grades: list[Array]) -> None:
        self.grades = np.hstack(grades)
        self.counts = [each.shape[1] for each in grades]
        self.firsts = np.cumsum([0, *self.counts[:-1]])
        self.t_norm = np.multiply if settings.t_norm == "product" else np.minimum
        self.ys = ((rows.ys - rows.ys.mean(axis=0)) / deviation(rows.ys)).T
        x = rows.x[:, rows.is_number & (settings.consequents == "line")]
        self.terms = np.hstack([np.ones((len(rows), 1)), (x - x.mean(axis=0)) / deviation(x)])

    def firing(self, rule: Antecedent) -> Array:
        columns = [self.grades[:, self.firsts[number] + index] for number, index in sorted(rule)]
        return reduce(self.t_norm, columns, np.ones(len(self.terms)))

    def fitted(self, rules: list[Antecedent], strengths: Array, adapt: int = 0) -> RuleBase:
        firing = np.column_stack([self.firing(rule) for rule in rules]) + 1e-300
        weights = firing / firing.sum(axis=1, keepdims=True)
        basis = (weights[:, :, None] * self.terms[:, None, :]).reshape(len(weights), -1)
        gram, groups = basis.T @ basis, np.tile(np.arange(self.terms.shape[1]), len(rules))
        refined, errors, score = [], [], RULE_PRICE * len(rules)
        for y, first in zip(self.ys, strengths, strict=True):
            ridge, sums = Ridge(groups, first), (gram, basis.T @ y, float(y @ y))
            solution = ridge.solve(*sums)
            for _ in range(adapt):
                ridge = ridge.adapted(solution, len(y))
                solution = ridge.solve(*sums)
            refined.append(ridge.strengths)
            errors.append(y - basis @ solution.coefficients)
            score += ridge.neg_log_evidence(solution, len(y))
        return RuleBase(rules, np.array(refined), np.array(errors), score)

    def successors(self, base: RuleBase) -> list[list[Antecedent]]:
        """Every rule base that one more family gives, the most promising first."""
        total = sum(map(self.firing, base.rules)) + 1e-300
        shorter = {rule - {term} for rule in base.rules for term in rule}
        pulls, squares = self.terms * base.errors[:, :, None], self.terms**2
        ranked = []
        for parent in sorted({EVERYWHERE, *base.rules, *shorter}, key=sorted):
            if len(parent) >= LONGEST_RULE:
                continue
            children = self.t_norm(self.firing(parent)[:, None], self.grades)
            children /= np.asarray(total)[:, None] + children
            # Much of a child is in the rules already, so only part of its size counts against it.
            sizes = 0.3 * (children**2).T @ squares + base.strengths[:, None]
            gains = np.add.reduceat(
                ((children.T @ pulls) ** 2 / sizes).sum(axis=(0, 2)), self.firsts
            )
            for number in sorted(set(range(len(gains))) - {used for used, _ in parent}):
                family = [parent | {(number, index)} for index in range(self.counts[number])]
                new = [rule for rule in family if rule not in base.rules]
                if new and len(family) > 1:
                    if parent in base.rules:
                        others = [rule for rule in base.rules if rule != parent]
                        ranked.append((gains[number], others + new))
                    if base.rules != [EVERYWHERE]:
                        ranked.append((gains[number], base.rules + new))
        return [rules for _, rules in sorted(ranked, key=lambda pair: -pair[0])]


def grow(
    rows: Rows, settings: FitSettings, count: int, limits: Sequence[int], stop: Callable[[], bool]
) -> dict[int, Design]:
    """For each limit on the number of rules, the best rule base on the way that keeps to it."""
    draft = drafting.partitioned(rows, settings, count)
    grower = Grower(rows, settings, drafting.grades_of(draft, rows))
    terms = grower.terms.shape[1]
    allowed = settings.rules or math.inf
    most = min(max(limits), MOST_COEFFICIENTS // terms)
    strengths = np.tile(Ridge.first_strengths(terms - 1), (len(rows.targets), 1))
    base = plain = grower.fitted([EVERYWHERE], strengths)
    path: list[RuleBase] = []
    best = 0
    while not path or (len(path) - best <= PATIENCE and not stop()):
        size = min(most, allowed) if path else allowed
        choices = [rules for rules in grower.successors(base) if len(rules) <= size]
        fits: list[RuleBase] = []
        for rules in choices[: FITTED_EACH_ROUND if path else 2 * FITTED_EACH_ROUND]:
            fits.append(grower.fitted(rules, base.strengths))
            if stop():
                break
        if not fits:
            break
        base = grower.fitted(min(fits, key=_score).rules, base.strengths, adapt=2)
        path.append(base)
        best = len(path) - 1 if base.score < path[best].score else best

    flat = drafting.flat_consequents(rows, settings)
    designs = {}
    for limit in limits:
        within = [each for each in path if len(each.rules) <= limit]
        chosen = min(within or path[:1] or [plain], key=_score)
        designs[limit] = drafting.with_rules(draft, ((rule, flat) for rule in chosen.rules))
    return designs


def _score(base: RuleBase) -> float:
    return base.score
