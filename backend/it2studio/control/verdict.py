"""Which controller to use. The simpler one stands until a more complex one clearly beats it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import Literal

from it2studio.control.remarks import NAMES, findings_of, warnings_of
from it2studio.control.trials import Trial, best_of, gain

MARGIN = 0.02  # A smaller share of the cost is not worth a more complex controller.
WORTHWHILE = 0.05  # The share of the cost of doing nothing that any controller has to save.

Decision = Literal["use_it2", "keep_t1", "too_close", "stopped"]
Winner = Literal["pid", "t1", "it2", "none"]
_SIMPLEST_FIRST: tuple[Winner, ...] = ("pid", "t1", "it2")


@dataclass(frozen=True)
class Verdict:
    """``decision`` is on type-2 alone, and ``rejected`` says why a controller cannot be used."""

    decision: Decision
    sentence: str
    findings: list[str]
    warnings: list[str]
    winner: Winner = "none"
    converged: bool = False
    rejected: dict[str, str] = field(default_factory=dict)


STOPPED = Verdict(
    "stopped", "Stopped early, so there is no verdict. The best designs so far are kept.", [], []
)


def judge(
    trials: dict[str, list[Trial]],
    collapsed: list[Trial],
    nothing: Trial,
    converged: bool,
    warnings: Sequence[str] = (),
) -> Verdict:
    """``trials`` has each controller's seeds, and ``collapsed`` each IT2 without its footprints."""
    best = {name: each[best_of(each)] for name, each in trials.items()}
    rejected = {name: why for name, each in best.items() if (why := _unfit(each, nothing))}
    doubt = _doubt_of_type_2(trials, collapsed, against_t1="t1" not in rejected)

    winner: Winner = "none"
    reasons = [f"The {NAMES[name]} {why}." for name, why in rejected.items()]
    for name in (name for name in _SIMPLEST_FIRST if name not in rejected):
        why = _shortfall(best[name], best[winner], NAMES[winner]) if winner != "none" else None
        if why := why or (doubt if name == "it2" else None):
            reasons.append(f"The {NAMES[name]} {why}.")
        else:
            winner = name
    if winner != "pid" and winner != "none" and "pid" not in rejected:
        saved = gain(best["pid"].objective, best[winner].objective)
        reasons.insert(0, f"It costs {saved:.0%} less than the PID.")
    if winner == "it2" and "t1" not in rejected:
        reasons.insert(0, "It beats the T1 with every seed, and its own collapse.")

    gains = [
        gain(a.objective, b.objective) for a, b in zip(trials["t1"], trials["it2"], strict=True)
    ]
    decision: Decision = "keep_t1" if median(gains) < MARGIN else "too_close"
    return Verdict(
        "use_it2" if winner == "it2" and converged else decision,
        " ".join([_headline(winner, converged), *reasons]),
        findings_of(trials, collapsed),
        [*warnings, *warnings_of(trials)],
        winner,
        converged,
        rejected,
    )


def _headline(winner: Winner, converged: bool) -> str:
    if converged:
        return (
            "Nothing works well enough to use." if winner == "none" else f"Use the {NAMES[winner]}."
        )
    standing = "nothing works" if winner == "none" else f"the {NAMES[winner]} wins"
    return f"The search had not converged, so tune for longer. So far {standing}."


def _unfit(trial: Trial, nothing: Trial) -> str | None:
    """Why a controller cannot be recommended, whatever the others do."""
    if trial.instability:
        return trial.instability
    if gain(nothing.tuning, trial.tuning) < WORTHWHILE:
        return "is no better than doing nothing"
    if nothing.unseen and trial.unseen is not None and trial.unseen >= nothing.unseen:
        return "is no better than doing nothing in the unseen scenarios"
    return None


def _shortfall(trial: Trial, simpler: Trial, name: str) -> str | None:
    """Why a controller is not worth having in place of a simpler one."""
    saved = gain(simpler.objective, trial.objective)
    if saved < MARGIN:
        return f"costs more than the {name}" if saved < -MARGIN else f"is level with the {name}"
    if simpler.unseen and trial.unseen and (1 - saved) * trial.unseen > simpler.unseen:
        return f"gains {saved:.0%} on the {name} where it was tuned, but loses more outside that"
    return None


def _doubt_of_type_2(
    trials: dict[str, list[Trial]], collapsed: list[Trial], against_t1: bool
) -> str | None:
    """Why the IT2's lead cannot be put down to its footprints."""
    seed = best_of(trials["it2"])
    own, flat = trials["it2"][seed], collapsed[seed]
    if gain(flat.objective, own.objective) < MARGIN and not flat.instability:
        return "does no better than its own collapse"
    if not against_t1:
        return None
    pairs = list(zip(trials["t1"], trials["it2"], strict=True))
    gains = [gain(t1.objective, it2.objective) for t1, it2 in pairs]
    unseen = [gain(t1.unseen, it2.unseen or 0.0) for t1, it2 in pairs if t1.unseen is not None]
    fragile = sum(len(it2.faults) - len(t1.faults) for t1, it2 in pairs) > 0
    if median(gains) < MARGIN:
        return "gains too little on the T1 with most seeds"
    if fragile or (unseen and median(unseen) < -MARGIN):
        return "gains on the T1 where it was tuned, but not outside that"
    if len(gains) < 2:
        return "is ahead, but one seed cannot tell that from luck"
    return "is ahead of the T1 with some seeds, and not with others" if min(gains) <= 0 else None
