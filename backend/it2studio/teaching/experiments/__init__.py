"""The lessons' experiments. Each really runs, and repeats exactly for a seed."""

from functools import lru_cache

from it2studio.teaching.experiments.outcome import Outcome


@lru_cache(maxsize=100)
def run_experiment(name: str, seed: int) -> Outcome:
    # The optimisers are slow to import, and most lessons need none.
    from it2studio.teaching.experiments import blurring, delay

    experiments = {
        "random_blurs": blurring.random_blurs,
        "two_steps": blurring.in_two_steps,
        "unseen_delay": delay.unseen_delay,
        "tuned_delay": delay.tuned_delay,
    }
    return experiments[name](seed)
