"""How one tuned controller does in every scenario, the unseen ones included."""

from dataclasses import dataclass

from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import setup_of, simulate
from it2studio.design import Design
from it2studio.errors import quoted

UNSTABLE, STOPS = "is unstable", "stops at an undefined formula"
# What a controller costs where the plant's equations break down under it, so JSON can hold it.
UNDEFINED = 1e300


@dataclass(frozen=True)
class Trial:
    """One controller from one seed. ``objective`` is what was minimised, with its penalties;
    ``tuning`` and ``unseen`` are plain weighted costs, and ``faults`` what went wrong where."""

    objective: float
    tuning: float
    unseen: float | None
    unseen_costs: dict[str, float]
    faults: list[str]

    @property
    def instability(self) -> str | None:
        """The first of its faults that is an instability, or as bad."""
        return next((fault for fault in self.faults if fault.startswith((UNSTABLE, STOPS))), None)


def tried(design: Design, pid: bool, objective: float, settings: TuneSettings) -> Trial:
    totals: dict[str, float] = {}
    unseen, faults = {}, []
    for scenario, response in zip(setup_of(design).scenarios, simulate(design, pid), strict=True):
        cost = response.metrics[settings.criterion]
        cost = UNDEFINED if cost is None else cost
        total = totals.get(scenario.role, 0.0) + scenario.weight * cost
        totals[scenario.role] = min(total, UNDEFINED)
        where = f"in the {scenario.role} scenario {quoted(scenario.name)}"
        if scenario.role == "unseen":
            unseen[scenario.name] = cost
        if response.unstable:
            faults.append(f"{STOPS if response.undefined else UNSTABLE} {where}")
            continue
        if response.unanswered:
            faults.append(f"has moments when no rule fires {where}")
        for name, limit in (("overshoot", settings.overshoot), ("effort", settings.effort)):
            slack = 0.1 if name == "overshoot" else 0.005 * (limit or 0.0)
            if limit is not None and (response.metrics[name] or 0.0) > limit + slack:
                faults.append(f"breaks the limit on {name} {where}")
    return Trial(min(objective, UNDEFINED), totals["tuning"], totals.get("unseen"), unseen, faults)


def best_of(trials: list[Trial]) -> int:
    """The seed whose design is handed over. The unseen scenarios have no say in it."""
    return min(range(len(trials)), key=lambda seed: trials[seed].objective)


def gain(before: float, after: float) -> float:
    """The share of the cost ``before`` that is saved."""
    return (before - after) / before if before > 0 else 0.0
