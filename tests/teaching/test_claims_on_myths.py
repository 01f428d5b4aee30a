"""What lessons 10 and 11 say of their experiments, whichever way a run turns out."""

import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.teaching.experiments import run_experiment
from it2studio.teaching.templates import render
from tests.support.lesson_steps import marked, plain, step_at, why
from tests.support.plain_inference import plain_output


def error_of(experiment):
    design, xs = run_experiment(experiment, 0).design.to_dict(), np.linspace(-1, 1, 81)
    misses = [plain_output(design, [x]) - 0.6 * np.tanh(8 * x) - 0.5 * x**3 for x in xs]
    return np.sqrt(np.mean(np.square(misses)))


def test_10_1_random_footprints_do_not_help():
    said = why("10.1", answer=3, seed=0)
    assert f"0 of 200 beat the type-1 system's error of {error_of('random_blurs'):.3f}" in said
    assert marked("10.1", answer=3, seed=0) == "Few or none"


def test_10_2_step_2_ends_no_worse_than_step_1():
    type_1, type_2 = error_of("random_blurs"), error_of("two_steps")
    attempt = {"answer": run_experiment("two_steps", 0).numbers["gain"], "seed": 0}
    assert f"from {round(type_1, 4)} to {round(type_2, 4)}" in why("10.2", **attempt)
    assert marked("10.2", **attempt) == "No" and type_2 <= type_1


def test_11_a_delay_hurts_until_it_is_tuned_for():
    blind, both = (
        [each.metrics["itae"] for each in simulate(run_experiment(name, 0).design)]
        for name in ("unseen_delay", "tuned_delay")
    )
    attempt = {"answer": blind[1] / blind[0], "seed": 0}
    assert f"went from {round(blind[0], 4)} to {blind[1]:.4g}" in why("11.1", **attempt)
    assert "more than three times" in marked("11.1", **attempt) and blind[1] > 3 * blind[0]
    assert f"from {blind[1]:.4g} to {both[1]:.4g}" in why("11.2", answer=2, seed=0)
    assert both[1] < blind[1] and both[0] > blind[0]


BLURS = {"better": 0, "copies": 200, "type_1": 1, "median": 1}
STEPS = {"type_1": 1, "type_2": 1, "longer": 1, "extra": 12}
BLIND = {"blind_prompt": 1, "blind_delayed": 9}


@pytest.mark.parametrize(
    ("place", "words", "if_so", "if_not"),
    [
        ("10.1", "makes it worse", BLURS | {"share_better": 0.1}, {"share_better": 0.5}),
        ("10.2", "keep the simpler type-1", STEPS | {"gain": 0.3}, {"gain": 9.4}),
        ("11.1", "happened to cope", BLIND | {"blind_delayed": 2}, BLIND),
        (
            "11.2",
            "was paid for",
            BLIND | {"both_prompt": 2, "both_delayed": 3},
            {"both_delayed": 9},
        ),
    ],
)
def test_the_conclusion_follows_the_result(place, words, if_so, if_not):
    text = step_at(place)[1].why
    assert words in plain(render(text, {"result": if_so}))
    assert words not in plain(render(text, {"result": if_so | if_not}))
