"""The lessons' experiments. Each really runs, and repeats exactly for a seed."""

import threading
from functools import cache, lru_cache
from importlib import import_module

from it2studio import budget
from it2studio.errors import InputError
from it2studio.teaching.experiments.outcome import Outcome, Posed

# Few enough that a class soon finds every run cached.
SEEDS = 20
# Each name's module and function. They import the optimisers, which most lessons never need.
EXPERIMENTS = {
    "random_blurs": ("blurring", "random_blurs"),
    "two_steps": ("blurring", "in_two_steps"),
    "unseen_delay": ("delay", "unseen_delay"),
    "tuned_delay": ("delay", "tuned_delay"),
    "own_sets": ("methods", "own_sets"),
    "fewer_rules": ("rule_counts", "fewer_rules"),
    "fewer_parameters": ("rule_counts", "fewer_parameters"),
    "separate_inputs": ("rule_counts", "separate_inputs"),
    "blurred_interval": ("intervals", "blurred_interval"),
    "calibration": ("intervals", "calibration"),
    "constant_band": ("intervals", "constant_band"),
    "undecided": ("classes", "undecided"),
    "margin": ("classes", "margin"),
}
# The function in `problems` that poses each module's problem, unless an experiment has its own.
_PROBLEMS = {
    "blurring": "curve",
    "methods": "curve",
    "delay": "plant",
    "rule_counts": "diagonal_surface",
    "separate_inputs": "dead_zone_surface",
    "intervals": "deliveries",
    "classes": "fruit",
}
_SECONDS = 5
_TURNS: dict[tuple[str, int], threading.Lock] = {}


@cache
def problem_of(name: str) -> Posed:
    """What the experiment's first run, of seed 0, has to learn from."""
    budget.spend(1)  # For the imports.
    function = _PROBLEMS.get(name) or _PROBLEMS[EXPERIMENTS[name][0]]
    posed: Posed = getattr(import_module(f"{__name__}.problems"), function)()
    return posed


def run_experiment(name: str, seed: int, setting: int = 0) -> Outcome:
    """The outcome at that stop of the experiment's slider, counted from 0.

    One run gives every stop's. A class that presses Run together waits for it, and shares it.
    """
    with _TURNS.setdefault((name, seed), threading.Lock()):
        outcomes = _run(name, seed)
    if not 0 <= setting < len(outcomes):
        message = f"This experiment's settings count from 0 to {len(outcomes) - 1}."
        raise InputError.at("setting", message)
    return outcomes[setting]


@lru_cache(maxsize=SEEDS * len(EXPERIMENTS))
def _run(name: str, seed: int) -> list[Outcome]:
    budget.spend(_SECONDS)
    module, function = EXPERIMENTS[name]
    with budget.under(None):  # Others wait for this run, so it goes on if its client leaves.
        outcomes: list[Outcome] = getattr(import_module(f"{__name__}.{module}"), function)(seed)
    return outcomes
