"""Responses and tunings as JSON, for the page and the command line."""

from dataclasses import asdict
from statistics import median

from it2studio.control.idle import FAINT
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import Response
from it2studio.control.trials import Trial
from it2studio.control.tuning import Tuning
from it2studio.learning.state import Json

LABELS = {
    "pid": "PID",
    "t1": "Type-1 (T1)",
    "it2": "Type-2 (IT2)",
    "collapsed": "The IT2, collapsed",
    "nothing": "Doing nothing",
}


def measured(response: Response) -> Json:
    events = {name: getattr(response, name) for name in ("unstable", "unanswered", "fault")}
    return response.metrics | events


def summary(tuning: Tuning, settings: TuneSettings) -> Json:
    """The verdict, each controller's costs by seed with their medians, and the rules' firing."""
    verdict = asdict(tuning.verdict)
    rejected = verdict.pop("rejected")
    return verdict | {
        "recommended": "it2" if tuning.design is tuning.it2 else "t1",
        "criterion": settings.criterion,
        "controllers": {
            name: _costs(name, trials) | {"rejected": rejected.get(name)}
            for name, trials in tuning.trials.items()
        },
        "references": {name: _costs(name, trials) for name, trials in tuning.references.items()},
        "exercised": tuning.exercised,
        "idle_rules": [rule for rule, firing in enumerate(tuning.exercised) if firing < FAINT],
    }


def _costs(name: str, trials: list[Trial]) -> Json:
    costs = {
        "tuning": [trial.tuning for trial in trials],
        "unseen": [trial.unseen for trial in trials if trial.unseen is not None],
    }
    return {"label": LABELS[name]} | {
        role: {"median": median(values), "seeds": values} if values else None
        for role, values in costs.items()
    }
