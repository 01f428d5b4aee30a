"""A system with fewer rules that gives the same outputs while some inputs are held.

The held conditions of an AND rule are one fixed firing interval. Where that is zero, the rule is
dropped. Under the product, rules that differ in nothing else are one rule, whose interval is the
sum of theirs, or their maximum if output sets are joined by the maximum.
"""

from collections.abc import Sequence

import numpy as np

from it2studio.design import TrapezoidSet
from it2studio.engine import layout, shapes
from it2studio.engine.kernels import entry
from it2studio.engine.layout import LOWER, UPPER, Array, Integers, Packed
from it2studio.engine.points import with_stand_ins
from it2studio.engine.system import System

# Rules times points below which the search for a section costs more than it can save.
LEAST_WORK = 300_000
# A firing with a smaller logarithm is not safe as a plain number.
_UNDERFLOW = -600.0


def section(system: System, point: Sequence[float], axes: Sequence[int]) -> System:
    """``system`` for points that equal ``point`` but for the inputs numbered in ``axes``."""
    packed = system.packed
    held = [number for number in range(len(point)) if number not in axes]
    # Wu and Mendel's bounds depend on the consequents of rules that do not fire.
    if not held or packed.settings[layout.METHOD] == layout.WU_MENDEL:
        return system
    used = with_stand_ins(np.array([point], dtype=np.float64), system.outline.inputs)[0]
    used = used.clip(packed.inputs[:, layout.LOW], packed.inputs[:, layout.HIGH])
    log_firing = _held_firing(packed, used, axes)
    has_or = bool(packed.rules[:, -1].any())
    kept = np.flatnonzero((log_firing[:, UPPER] > -np.inf) | (packed.rules[:, -1] > 0))
    logs, join = log_firing[kept], _join(packed)
    if not len(kept):
        return system
    if join and not has_or and logs[logs > -np.inf].min() > _UNDERFLOW:
        firsts, groups = _alike(packed, kept, axes)
        firing = np.zeros((len(firsts), 2))
        join.at(firing, groups, np.exp(logs))
        kept = kept[firsts]
        span = [*system.outline.inputs[held[0]].range, used[held[0]]]
        smaller = _with_held_firing(_only(packed, kept), firing, held, (min(span), max(span)))
    else:
        smaller = _only(packed, kept)
    if len(kept) == len(packed.rules):
        return system
    rules = tuple(system.outline.rules[number] for number in kept.tolist())
    part = system.variant(smaller, lambda: system.design)
    part.outline = system.outline.model_copy(update={"rules": rules})  # For the cost model.
    return part


def _held_firing(packed: Packed, point: Array, axes: Sequence[int]) -> Array:
    """[rule, bound]: the logarithm of each AND rule's firing without its conditions on the axes."""
    rules = packed.rules.copy()
    rules[:, axes] = 2 * packed.settings[layout.INPUT_SETS]
    log_firing = np.empty((len(rules), 2))
    consequents = np.empty((len(rules), len(packed.outputs), 2))
    entry.trace(packed._replace(rules=rules), point, log_firing, consequents)
    return log_firing


def _join(packed: Packed) -> np.ufunc | None:
    """What makes one firing of those of rules that are alike, where that is exact."""
    if packed.settings[layout.T_NORM] != layout.PRODUCT:
        return None
    if not packed.settings[layout.JOINS]:
        return np.add
    return np.maximum if packed.settings[layout.AGGREGATION] == layout.MAXIMUM else None


def _alike(packed: Packed, rules: Integers, axes: Sequence[int]) -> tuple[Integers, Integers]:
    """Group rules by their conditions on the axes and their consequents.

    Gives the place of each group's first rule, and each rule's group.
    """
    consequents = packed.consequents[:, rules].swapaxes(0, 1).reshape(len(rules), -1)
    varying = consequents[:, (consequents != consequents[0]).any(axis=0)]
    keys = np.hstack([packed.rules[rules][:, axes], packed.terms.T[rules], varying], dtype=float)
    as_bytes = np.ascontiguousarray(keys).view(f"V{keys.itemsize * keys.shape[1]}")[:, 0]
    return np.unique(as_bytes, return_index=True, return_inverse=True)[1:]


def _only(packed: Packed, kept: Integers) -> Packed:
    """The arrays of some of the rules."""
    numbers = np.full(len(packed.rules), -1)
    numbers[kept] = np.arange(len(kept))
    plans, order = packed.plans.copy(), np.zeros((len(packed.outputs), 2, len(kept)), np.int64)
    for output, count in enumerate(packed.plans[:, layout.COUNT]):
        ranked = numbers[packed.order[output, :, :count]]
        ranked = np.array([each[each >= 0] for each in ranked])
        plans[output, layout.COUNT] = ranked.shape[1]
        order[output, :, : ranked.shape[1]] = ranked
    return packed._replace(
        consequents=packed.consequents.take(kept, axis=1),
        weights=packed.weights[kept],
        rules=packed.rules[kept],
        terms=packed.terms.take(kept, axis=1),
        plans=plans,
        order=order,
    )


def _with_held_firing(
    packed: Packed, firing: Array, held: list[int], span: tuple[float, float]
) -> Packed:
    """Give each rule its ``firing`` in the place of its weight and its held conditions.

    A weight is one number, so it takes the upper firing. The lower one's share of that is the
    lower height of a new set on the first held input, which is level throughout ``span``.
    """
    shares, chosen = np.unique(firing[:, LOWER] / firing[:, UPPER], return_inverse=True)
    old, new = packed.settings[layout.INPUT_SETS], len(shares)
    codes, rows = shapes.pack_set(TrapezoidSet(name="held", shape="trapezoid", upper=(0, 0, 0, 0)))
    functions = np.zeros((new, *packed.functions.shape[1:]))
    functions[:, :, : len(rows[0])] = rows
    functions[:, :, : layout.HEIGHT] = np.repeat(span, 2)
    functions[:, LOWER, layout.HEIGHT] = shares
    rules, settings = packed.rules.copy(), packed.settings.copy()
    conditions = rules[:, :-1]
    conditions += new * (conditions // old if old else 2)
    conditions[:, held] = 2 * (old + new)
    conditions[:, held[0]] = old + chosen
    settings[layout.INPUT_SETS] += new
    return packed._replace(
        functions=np.insert(packed.functions, old, functions, axis=0),
        sets=np.insert(packed.sets, old, [[held[0], *codes]] * new, axis=0),
        weights=firing[:, UPPER].copy(),
        rules=rules,
        settings=settings,
    )
