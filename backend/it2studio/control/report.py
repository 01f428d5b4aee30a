"""Responses and tunings as JSON, for the page and the command line."""

from dataclasses import asdict
from statistics import median

from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import Response
from it2studio.control.tuning import Tuning
from it2studio.control.verdict import LABELS
from it2studio.learning.state import Json


def measured(response: Response) -> Json:
    events = {name: getattr(response, name) for name in ("unstable", "unanswered", "fault")}
    return response.metrics | events


def summary(tuning: Tuning, settings: TuneSettings) -> Json:
    """Each controller's costs by seed, with their medians, and the verdict."""
    controllers = {}
    for name, trials in tuning.trials.items():
        costs = {
            "tuning": [trial.tuning for trial in trials],
            "unseen": [trial.unseen for trial in trials if trial.unseen is not None],
        }
        controllers[name] = {"label": LABELS[name]} | {
            role: {"median": median(values), "seeds": values} if values else None
            for role, values in costs.items()
        }
    return asdict(tuning.verdict) | {
        "recommended": "it2" if tuning.verdict.decision == "use_it2" else "t1",
        "criterion": settings.criterion,
        "controllers": controllers,
    }
