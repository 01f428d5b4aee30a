"""The sets of an input with categories: one for each, or for each group of like ones."""

import numpy as np

from it2studio.design.limits import LONGEST_NAME
from it2studio.learning.parameters import Array
from it2studio.learning.prepare.categories import unused_name
from it2studio.learning.regression import LinearRegression
from it2studio.learning.rows import Indices, Rows, deviation
from it2studio.learning.state import Json

FEWEST_ROWS = 5  # In a set. Rarer categories are pooled.
SHRINKAGE = 3.0
LONGEST_LIST = 40


def category_sets(rows: Rows, most: int) -> dict[str, list[Json]]:
    """For each such input, up to ``most`` sets that together hold each category once."""
    if not rows.categories:
        return {}
    sets: dict[str, list[Json]] = {}
    effects = LinearRegression(rows, SHRINKAGE).effects
    for name, values, effect in zip(rows.inputs, rows.x.T, effects, strict=True):
        if names := rows.categories.get(name):
            counts = np.bincount(values.astype(np.intp), minlength=len(names))
            sets[name] = []
            for group in _groups(counts, effect / deviation(rows.ys), most):
                title = _title([names[n] for n in sorted(group, key=lambda n: -counts[n])])
                title = unused_name(title, (each["name"] for each in sets[name]))
                members = [names[n] for n in group]
                sets[name].append({"name": title, "shape": "categories", "members": members})
    return sets


def _groups(counts: Indices, effects: Array, most: int) -> list[list[int]]:
    """Rare categories are pooled, and then the groups whose effects are nearest are joined
    (Ward's criterion), until they are few enough and none is too small."""
    rare = np.flatnonzero(counts < FEWEST_ROWS).tolist()
    if len(rare) == len(counts):
        rare = []
    groups = [[n] for n in range(len(counts)) if n not in rare] + [rare] * bool(rare)
    weights = counts + 1e-9
    while len(groups) > 1:
        sizes = np.array([weights[group].sum() for group in groups])
        is_small = sizes < (FEWEST_ROWS if len(groups) > 2 else 1)
        if len(groups) <= most and not is_small.any():
            break
        means = np.array([weights[group] @ effects[group] for group in groups]) / sizes[:, None]
        losses = ((means[:, None] - means) ** 2).sum(axis=2) / (1 / sizes[:, None] + 1 / sizes)
        np.fill_diagonal(losses, np.inf)
        if is_small.any():
            losses[~is_small] = np.inf
        first, second = sorted(divmod(int(losses.argmin()), len(groups)))
        groups[first] = sorted(groups[first] + groups.pop(second))
    return groups


def _title(members: list[str]) -> str:
    whole = " or ".join(members)
    if len(members) == 1 or (len(members) <= 3 and len(whole) <= LONGEST_LIST):
        return whole[: LONGEST_NAME - 4]
    return f"{members[0][:LONGEST_LIST]} or {len(members) - 1} more"
