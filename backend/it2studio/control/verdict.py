"""What a tuning showed: on the tuning scenarios, and apart from those, on the unseen ones."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from statistics import median
from typing import Literal

from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import setup_of, simulate
from it2studio.design import Design
from it2studio.formats.text import quoted

LABELS = {"pid": "PID", "t1": "Type-1 (T1)", "it2": "Type-2 (IT2)"}
_NAMES = {"pid": "PID", "t1": "T1", "it2": "IT2"}
MARGIN = 0.02  # A smaller share of the cost is not worth a more complex controller.
MUCH_WORSE = 2.0

Decision = Literal["use_it2", "keep_t1", "too_close", "stopped"]


@dataclass(frozen=True)
class Trial:
    """One controller from one seed. ``objective`` is what was minimised, with its penalties;
    ``tuning`` and ``unseen`` are plain weighted costs, and ``faults`` what went wrong where."""

    objective: float
    tuning: float
    unseen: float | None
    unseen_costs: dict[str, float]
    faults: list[str]


@dataclass(frozen=True)
class Verdict:
    decision: Decision
    sentence: str
    findings: list[str]
    warnings: list[str]


def tried(design: Design, pid: bool, objective: float, settings: TuneSettings) -> Trial:
    totals: dict[str, float] = {}
    unseen, faults = {}, []
    for scenario, response in zip(setup_of(design).scenarios, simulate(design, pid), strict=True):
        cost = response.metrics[settings.criterion] or 0.0
        totals[scenario.role] = totals.get(scenario.role, 0.0) + scenario.weight * cost
        where = f"in the {scenario.role} scenario {quoted(scenario.name)}"
        if scenario.role == "unseen":
            unseen[scenario.name] = cost
        if response.unstable:
            faults.append(f"is unstable {where}")
            continue
        if response.unanswered:
            faults.append(f"has moments when no rule fires {where}")
        for name, limit in (("overshoot", settings.overshoot), ("effort", settings.effort)):
            slack = 0.1 if name == "overshoot" else 0.005 * (limit or 0.0)
            if limit is not None and (response.metrics[name] or 0.0) > limit + slack:
                faults.append(f"breaks the limit on {name} {where}")
    return Trial(objective, totals["tuning"], totals.get("unseen"), unseen, faults)


def judge(trials: dict[str, list[Trial]], stopped: bool) -> Verdict:
    if stopped:
        sentence = "Stopped early, so there is no verdict. The best designs so far are kept."
        return Verdict("stopped", sentence, [], [])
    pairs = list(zip(trials["t1"], trials["it2"], strict=True))
    gains = [_gain(t1.objective, it2.objective) for t1, it2 in pairs]
    unseen = [(t1.unseen, it2.unseen or 0.0) for t1, it2 in pairs if t1.unseen is not None]
    findings = [_finding("tuning", [(t1.tuning, it2.tuning) for t1, it2 in pairs])]
    findings += [_finding("unseen", unseen)] if unseen else []
    fragile = sum(len(it2.faults) - len(t1.faults) for t1, it2 in pairs) > 0

    decision: Decision = "too_close"
    if median(gains) < MARGIN:
        decision, sentence = (
            "keep_t1",
            "Keep the T1: type-2 gained too little on the tuning scenarios.",
        )
    elif fragile or (unseen and median(_gain(*pair) for pair in unseen) < -MARGIN):
        sentence = "Too close to call: the IT2 gains where it was tuned, but not outside that."
    elif len(gains) < 2:
        sentence = "Too close to call: the IT2 is ahead, but one seed cannot tell that from luck."
    elif min(gains) <= 0:
        sentence = "Too close to call: the IT2 is ahead with some seeds, and behind with others."
    else:
        decision, sentence = "use_it2", "Use the IT2: it beats the T1 with every seed."

    costs = {name: median(trial.objective for trial in each) for name, each in trials.items()}
    lead = _gain(costs["pid"], min(costs["t1"], costs["it2"]))
    findings.append(
        f"The better fuzzy controller's tuning cost is {lead:.0%} below the PID's."
        if lead >= MARGIN
        else "The ordinary PID does at least as well on the tuning scenarios, and is simpler."
    )
    return Verdict(decision, sentence, findings, _warnings(trials))


def _gain(before: float, after: float) -> float:
    return (before - after) / before if before > 0 else 0.0


def _finding(role: str, pairs: list[tuple[float, float]]) -> str:
    gain = _gain(*(median(costs) for costs in zip(*pairs, strict=True)))
    change = (
        f"{abs(gain):.1%} {'below' if gain > 0 else 'above'}" if abs(gain) >= 5e-4 else "level with"
    )
    wins = sum(it2 < t1 for t1, it2 in pairs)
    seeds = f" (ahead with {wins} of {len(pairs)} seeds)" * (len(pairs) > 1)
    return f"On the {role} scenarios the IT2's cost is {change} the T1's{seeds}."


def _warnings(trials: dict[str, list[Trial]]) -> list[str]:
    """Each fault once, with the controllers that have it."""
    scenarios, seeds = trials["pid"][0].unseen_costs, len(trials["pid"])
    culprits: dict[str, list[str]] = defaultdict(list)
    for name, each in trials.items():
        for fault, count in Counter(fault for trial in each for fault in trial.faults).items():
            often = f" ({count} of {seeds} seeds)" * (count < seeds)
            culprits[fault].append(f"the {_NAMES[name]}{often}")
    for scenario in scenarios:
        where = f"in the unseen scenario {quoted(scenario)}"
        costs = {n: median(t.unseen_costs[scenario] for t in each) for n, each in trials.items()}
        poor = [name for name, cost in costs.items() if cost > MUCH_WORSE * min(costs.values())]
        if poor and f"is unstable {where}" not in culprits:
            culprits[f"costs over twice the best {where}"] = [f"the {_NAMES[n]}" for n in poor]
    warnings = [
        f"The loop {fault} with {' and '.join(names)}." for fault, names in culprits.items()
    ]
    if not scenarios:
        warnings.append("No scenario is unseen, so nothing shows how these do in other conditions.")
    return warnings
