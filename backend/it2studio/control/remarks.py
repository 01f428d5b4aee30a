"""The findings and warnings that stand under a tuning's headline."""

from collections import Counter, defaultdict
from statistics import median

from it2studio.control.trials import UNSTABLE, Trial, best_of, gain
from it2studio.errors import quoted

NAMES = {"pid": "PID", "t1": "T1", "it2": "IT2"}
MUCH_WORSE = 2.0


def findings_of(trials: dict[str, list[Trial]], collapsed: list[Trial]) -> list[str]:
    pairs = list(zip(trials["t1"], trials["it2"], strict=True))
    unseen = [(t1.unseen, it2.unseen or 0.0) for t1, it2 in pairs if t1.unseen is not None]
    findings = [_type_2("tuning", [(t1.tuning, it2.tuning) for t1, it2 in pairs])]
    findings += [_type_2("unseen", unseen)] if unseen else []
    seed = best_of(trials["it2"])
    change = _change(collapsed[seed].tuning, trials["it2"][seed].tuning)
    findings.append(f"The best IT2's tuning cost is {change} that of its own collapse.")
    least = {name: each[best_of(each)].tuning for name, each in trials.items()}
    change = _change(least["pid"], min(least["t1"], least["it2"]))
    return [*findings, f"The best fuzzy controller's tuning cost is {change} the PID's."]


def warnings_of(trials: dict[str, list[Trial]]) -> list[str]:
    """Each fault once, with the controllers that have it."""
    scenarios, seeds = trials["pid"][0].unseen_costs, len(trials["pid"])
    culprits: dict[str, list[str]] = defaultdict(list)
    for name, each in trials.items():
        for fault, count in Counter(fault for trial in each for fault in trial.faults).items():
            often = f" ({count} of {seeds} seeds)" * (count < seeds)
            culprits[fault].append(f"the {NAMES[name]}{often}")
    for scenario in scenarios:
        where = f"in the unseen scenario {quoted(scenario)}"
        costs = {n: median(t.unseen_costs[scenario] for t in each) for n, each in trials.items()}
        poor = [name for name, cost in costs.items() if cost > MUCH_WORSE * min(costs.values())]
        if poor and f"{UNSTABLE} {where}" not in culprits:
            culprits[f"costs over twice the best {where}"] = [f"the {NAMES[n]}" for n in poor]
    warnings = [
        f"The loop {fault} with {' and '.join(names)}." for fault, names in culprits.items()
    ]
    if not scenarios:
        warnings.append("No scenario is unseen, so nothing shows how these do in other conditions.")
    return warnings


def _type_2(role: str, pairs: list[tuple[float, float]]) -> str:
    change = _change(*(median(costs) for costs in zip(*pairs, strict=True)))
    wins = sum(it2 < t1 for t1, it2 in pairs)
    seeds = f" (ahead with {wins} of {len(pairs)} seeds)" * (len(pairs) > 1)
    return f"On the {role} scenarios the IT2's cost is {change} the T1's{seeds}."


def _change(before: float, after: float) -> str:
    saved = gain(before, after)
    if saved < -1:
        return f"{after / before:.3g} times"
    if abs(saved) < 5e-4:
        return "level with"
    return f"{abs(saved):.1%} {'below' if saved > 0 else 'above'}"
