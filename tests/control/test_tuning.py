import json

import numpy as np
import pytest

from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import simulate
from it2studio.control.tuning import tune
from it2studio.control.verdict import Trial, judge
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.learning.study import Study
from tests.support.control import SLUGGISH, example_with, small_tanks


def quick(**changes):
    return TuneSettings(**{"generations": 15, "seeds": 1, "seconds": 3000} | changes)


@pytest.fixture(scope="module")
def tuned():
    study = Study()
    return tune(small_tanks(), quick(generations=30, seeds=2), study), study


def test_tuning_improves_and_step_2_is_never_worse(tuned):
    result, study = tuned
    before = simulate(small_tanks())[0].metrics["itae"]
    for seed in "12":
        ends = {
            stage: study.history[f"{seed} {stage}"][-1]
            for stage in ("t1", "it2", "t1_longer", "pid")
        }
        assert ends["it2"][1] <= ends["t1"][1] * (1 + 1e-9) < 0.3 * before
        assert ends["t1_longer"][0] == ends["it2"][0]
        assert ends["pid"][0] == ends["t1"][0] + ends["it2"][0]
    # The design that is handed over, gains and all, is the one that was measured.
    for design, name in ((result.t1, "t1"), (result.it2, "it2"), (result.it2, "pid")):
        cost = simulate(design, pid=name == "pid")[0].metrics["itae"]
        assert cost == pytest.approx(min(trial.tuning for trial in result.trials[name]))


def test_a_controller_that_fails_where_it_was_not_tuned_is_warned_of(tuned):
    assert any('unstable in the unseen scenario "late"' in w for w in tuned[0].verdict.warnings)


def test_symmetric_tuning_keeps_the_surface_odd(tuned):
    system, x = System(tuned[0].it2), np.random.default_rng(0).uniform(-1, 1, (20, 2))
    np.testing.assert_allclose(system.evaluate(x), -system.evaluate(-x), atol=1e-9)


def test_unseen_scenarios_have_no_say_and_a_resumed_tuning_repeats():
    checkpoints = []
    study = Study(watch=lambda _: checkpoints.append(json.dumps(study.checkpoint())))
    expected = tune(small_tanks(), quick(generations=5), study)
    assert tune(small_tanks(), quick(generations=5), Study(json.loads(checkpoints[7]))) == expected

    seen = small_tanks().to_dict()["control"]["scenarios"][:1]
    alone = tune(example_with("tanks", scenarios=seen, loop=SLUGGISH), quick(generations=5))
    assert (alone.it2.inputs, alone.it2.rules) == (expected.it2.inputs, expected.it2.rules)
    assert "No scenario is unseen" in alone.verdict.warnings[-1]


@pytest.mark.parametrize(("metric", "limit"), [("overshoot", 0.05), ("effort", 6.6e5)])
def test_limits_are_kept(tuned, metric, limit):
    assert simulate(tuned[0].t1)[0].metrics[metric] > limit
    result = tune(small_tanks(), quick(generations=40, **{metric: limit}))
    assert simulate(result.it2)[0].metrics[metric] <= 1.005 * limit


def test_a_tuning_needs_a_scenario_to_tune_on():
    with pytest.raises(InputError, match="No scenario is for tuning"):
        tune(example_with("tanks", scenarios=[{"name": "a", "duration": 9, "role": "unseen"}]))


@pytest.mark.parametrize(
    ("it2", "unseen", "decision"),
    [
        ([90, 92, 91], 100, "use_it2"),
        ([99, 99.5, 99], 50, "keep_t1"),
        ([90, 92, 101], 100, "too_close"),
        ([90, 92, 91], 120, "too_close"),
        ([90], 100, "too_close"),
    ],
)
def test_decisions(it2, unseen, decision):
    def trials(costs, unseen):
        return [Trial(cost, cost, unseen, {"late": unseen}, []) for cost in costs]

    same = trials([100] * len(it2), 100)
    assert judge({"pid": same, "t1": same, "it2": trials(it2, unseen)}, False).decision == decision
