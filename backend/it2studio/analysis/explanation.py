"""Every number on the way from one input point to one output."""

import math
from collections.abc import Sequence
from typing import Any, get_args

import numpy as np

from it2studio.analysis.classes import decision_at
from it2studio.analysis.comparison import method_variants
from it2studio.analysis.fired_sets import draw_zadeh_rules, fired_sets
from it2studio.analysis.missed_sets import missed_sets
from it2studio.analysis.recommendations import is_type_2
from it2studio.analysis.reduction import Algorithm, Search, steps_of
from it2studio.design import FuzzySet, GaussianSet, Input, TrapezoidSet, edits, ends
from it2studio.design.methods import method_named
from it2studio.design.variables import numeric_sets
from it2studio.engine import System, Trace, layout
from it2studio.engine.layout import Array, Integers
from it2studio.engine.output_sets import sample_points

Json = dict[str, Any]


def explain(system: System, point: Sequence[float], output: int | None, most_rules: int) -> Json:
    """Rules that fire are listed strongest first, up to ``most_rules``.

    ``output`` is by default the first or, in a classifier, the class that wins.
    """
    design, packed, trace = system.design, system.packed, system.trace(point)
    decision = decision_at(trace, output) if design.classifier else None
    output = decision["explained"] if decision else output or 0
    used = packed.order[output, 0, : packed.plans[output, layout.COUNT]]
    fired = np.sort(used[trace.log_firing[used, 1] > -np.inf])
    listed = fired[np.argsort(-trace.log_firing[fired, 1], kind="stable")][:most_rules]
    crisp = System(edits.collapse(design)).trace(point) if is_type_2(system) else None
    rules = [
        {
            "rule": rule,
            "firing": trace.firing[rule],
            "consequent": trace.consequents[rule, output],
            "type_1_firing": crisp and crisp.firing[rule, 0],
        }
        for rule in listed.tolist()
    ]
    explanation = {
        "inputs": [
            _input(variable, trace, number) for number, variable in enumerate(design.inputs)
        ],
        "rules": rules,
        "rules_fired": len(fired),
        "underflows": bool(len(fired) and trace.firing[fired].max() < 1e-250),
        **{key: getattr(trace, key)[output] for key in ("left", "right", "no_rule_fired")},
        "output": trace.outputs[output],
        "type_1_output": crisp and crisp.outputs[output],
        "methods": {
            variant.inference.method: System(variant).evaluate(point)[0, output]
            for variant in method_variants(design)
        },
        "missed": [
            f"{each.message}."
            for each in missed_sets(system)
            if each.output == output and trace.log_firing[each.rules, 1].max() > -np.inf
        ],
        "undefined_rules": np.flatnonzero(trace.undefined_rules[:, output]),
        "footprint": None,
        "sums": None,
        "reduction": None,
        **({"decision": decision} if decision else {}),
    }
    if trace.no_rule_fired[output] or trace.undefined[output]:
        return explanation
    log_weights, values, items = trace.log_firing[fired], trace.consequents[fired, output], fired
    if (packed.terms[output, fired] >= 0).all():
        draw_zadeh_rules(system, trace, output, fired, explanation)
        if packed.settings[layout.JOINS]:
            places = sample_points(packed, output)
            joined = fired_sets(system, trace, output, fired, places)[1]
            items = np.flatnonzero(joined[1] > -np.inf)
            log_weights, values = joined.T[items], np.column_stack([places, places])[items]
    if method_named(design.inference.method).has_switch_points:
        explanation["reduction"] = [
            _search(items, values[:, end], log_weights, end) for end in (0, 1)
        ]
    explanation["sums"] = _sums(values, log_weights)
    return explanation


def _input(variable: Input, trace: Trace, number: int) -> Json:
    x = float(trace.point[number])
    return {
        "value": x,
        "missing": trace.missing[number],
        "out_of_range": trace.out_of_range[number],
        "grades": trace.grades[number],
        "working": [
            [None if variable.noise_sigma else _working(each, bound, x) for bound in (0, 1)]
            for each in numeric_sets(variable)
        ],
    }


def _working(fuzzy_set: FuzzySet, bound: int, x: float) -> Json | None:
    """The numbers in a grade's formula, where it has a short one."""
    height = 1.0 if bound else fuzzy_set.lower_height
    if isinstance(fuzzy_set, GaussianSet):
        left, right = ends(fuzzy_set.mean)
        distance = max(left - x, x - right, 0) if bound else max(x - left, right - x)
        return {"height": height, "distance": distance, "sigma": ends(fuzzy_set.sigma)[bound]}
    if isinstance(fuzzy_set, TrapezoidSet):
        a, b, c, d = fuzzy_set.upper if bound else fuzzy_set.lower or fuzzy_set.upper
        if a < x < b or c < x < d:
            return {
                "height": height,
                "rise": [x, a] if x < b else [d, x],
                "run": [b, a] if x < b else [d, c],
            }
    return None


def _search(items: Integers, values: Array, log_weights: Array, end: int) -> Json:
    """One end's rules or samples in the order of raising, and each algorithm's steps."""
    sign = -1 if end else 1
    order = np.argsort(sign * values, kind="stable")
    search = Search(sign * values[order], *log_weights[order].T)
    return {
        "items": items[order],
        "values": values[order],
        # Relative to the strongest, so that there is something to draw after an underflow.
        "weights": np.exp(log_weights[order] - log_weights.max()),
        "derivatives": sign * search.derivatives() + 0.0,
        "steps": {
            algorithm: [
                {"raised": step.raised, "average": sign * step.average + 0.0, "total": step.total}
                for step in steps_of(algorithm, search, is_right_end=bool(end))
            ]
            for algorithm in get_args(Algorithm)
        },
    }


def _sums(values: Array, log_weights: Array) -> list[Json]:
    """For the lower and the upper weights: their total, and the average of the midpoints."""
    sums = []
    for logarithms in log_weights.T:
        greatest = logarithms.max()
        average = math.nan
        if greatest > -np.inf:
            average = np.average(values.mean(axis=1), weights=np.exp(logarithms - greatest))
        sums.append({"total": np.exp(logarithms).sum(), "average": average})
    return sums
