"""In how many of their seeds the lessons' experiments show what the lessons expect.

python -m benchmarks.lesson_effects
"""

import statistics
import time

from it2studio.teaching.experiments import SEEDS, run_experiment

AT_90_PERCENT, AT_FULL_BLUR = 4, 10
# For each experiment and setting: what is expected of its numbers.
EFFECTS = {
    ("own_sets", 0): {"Each method does best on its own tuning": lambda n: n["own_best"] == 3},
    ("fewer_rules", 0): {
        "Type-1 needs over twice the rules": lambda n: n["match_rules"] > 2 * n["it2_rules"],
        "Type-2 wins at equal parameters": lambda n: n["it2_error"] < n["peer_error"] / 1.1,
    },
    ("separate_inputs", 0): {
        "Type-1 needs fewer parameters": lambda n: n["match_parameters"] < n["it2_parameters"],
    },
    ("blurred_interval", AT_FULL_BLUR): {
        "The widest blur holds under 80%": lambda n: n["held"] < 80,
    },
    ("constant_band", AT_90_PERCENT): {
        "The 90% interval holds 85% to 95%": lambda n: 85 <= n["held"] <= 95,
        "In light traffic it is under half as wide as a constant band": lambda n: (
            2 * n["width_light"] < n["constant_width"]
        ),
        "In heavy traffic it holds more": lambda n: n["held_heavy"] > n["constant_held_heavy"],
    },
    ("undecided", 0): {
        "Undecided labels are wrong over twice as often": lambda n: (
            n["open_wrong"] * n["decided"] > 2 * n["decided_wrong"] * n["open"]
        ),
    },
    ("margin", 0): {
        "A type-1 margin leaves as many wrong labels, within 15%": lambda n: (
            abs(n["as_many_wrong"] - n["it2_decided_wrong"]) <= 0.15 * n["it2_decided_wrong"]
        ),
    },
}


def main() -> None:
    for (name, setting), effects in EFFECTS.items():
        runs, seconds = [], []
        for seed in range(SEEDS):
            began = time.process_time()
            runs.append(run_experiment(name, seed, setting).numbers)
            seconds.append(time.process_time() - began)
        print(f"{name}: {statistics.median(seconds):.1f} s of processor time for a run")
        for words, holds in effects.items():
            print(f"  {words}: {sum(map(holds, runs))} of {SEEDS}", flush=True)


if __name__ == "__main__":
    main()
