"""The lessons' experiments. Each really runs, and repeats exactly for a seed."""

import threading
from functools import lru_cache

from it2studio import budget
from it2studio.teaching.experiments.outcome import Outcome

_SECONDS = 5
_TURNS: dict[tuple[str, int], threading.Lock] = {}


def run_experiment(name: str, seed: int) -> Outcome:
    """A class that presses Run together waits for one run, and shares it."""
    with _TURNS.setdefault((name, seed), threading.Lock()):
        return _run(name, seed)


@lru_cache(maxsize=100)
def _run(name: str, seed: int) -> Outcome:
    # The optimisers are slow to import, and most lessons need none.
    from it2studio.teaching.experiments import blurring, delay

    experiments = {
        "random_blurs": blurring.random_blurs,
        "two_steps": blurring.in_two_steps,
        "unseen_delay": delay.unseen_delay,
        "tuned_delay": delay.tuned_delay,
    }
    budget.spend(_SECONDS)
    with budget.under(None):  # Others wait for this run, so it goes on if its client leaves.
        return experiments[name](seed)
