import json

import numpy as np
import pytest

from it2studio.control.report import summary
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import simulate
from it2studio.control.tuning import tune
from it2studio.design import parse_design
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.learning.study import Study
from tests.support.control import SLUGGISH, example_with, small_tanks
from tests.support.reference import FOLDER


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
        ends = {stage: study.history[f"{seed} {stage}"][-1] for stage in ("t1", "it2", "t1_longer")}
        assert ends["it2"][1] <= ends["t1"][1] * (1 + 1e-9) < 0.3 * before
        assert ends["t1_longer"][0] == ends["it2"][0]
        assert ends["t1"][1] <= study.history["gains"][-1][1] * (1 + 1e-9)
    # The design that is handed over, gains and all, is the one that was measured.
    for design, name in ((result.t1, "t1"), (result.it2, "it2"), (result.it2, "pid")):
        cost = simulate(design, pid=name == "pid")[0].metrics["itae"]
        assert cost == pytest.approx(min(trial.tuning for trial in result.trials[name]))


def test_a_controller_that_fails_where_it_was_not_tuned_is_warned_of(tuned):
    assert any('unstable in the unseen scenario "late"' in w for w in tuned[0].verdict.warnings)
    assert "unstable" in tuned[0].verdict.rejected["pid"]
    assert tuned[0].verdict.winner not in tuned[0].verdict.rejected


def test_symmetric_tuning_keeps_the_surface_odd(tuned):
    system, x = System(tuned[0].it2), np.random.default_rng(0).uniform(-1, 1, (20, 2))
    np.testing.assert_allclose(system.evaluate(x), -system.evaluate(-x), atol=1e-9)


def test_unseen_scenarios_have_no_say_and_a_resumed_tuning_repeats():
    checkpoints = []
    study = Study(watch=lambda _: checkpoints.append(json.dumps(study.checkpoint())))
    expected = tune(small_tanks(), quick(generations=5), study)
    for saved in (checkpoints[3], checkpoints[-7]):  # In the PID's search, and in step 2.
        assert tune(small_tanks(), quick(generations=5), Study(json.loads(saved))) == expected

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


def weak_plant(plant=None, **parts):
    """Its 49 rules are slow to tune, so the nine of an example take their place."""
    control = json.loads((FOLDER / "weak_plant.json").read_text())["control"] | parts
    control["plant"] |= plant or {}
    return parse_design(load_example("fuzzy-pid-t1").to_dict() | {"control": control})


def least(tuning):
    return {name: min(each.tuning for each in trials) for name, trials in tuning.trials.items()}


def test_the_weak_plant_gets_its_known_pid_and_nothing_worse():
    design = parse_design(json.loads((FOLDER / "weak_plant.json").read_text()))
    result = tune(design, quick(generations=4))
    gains = [gain for _, gain in result.pid.control.pid]
    assert gains == pytest.approx([1452, 126.3, 2357], rel=0.02)
    assert least(result)["pid"] == pytest.approx(9.62, abs=0.01)
    assert least(result)["t1"] < 1.25 * 9.62
    assert least(result)[result.verdict.winner] < 9.63
    assert not result.verdict.converged


def test_neither_the_plants_gain_and_sign_nor_the_stored_gains_matter():
    loop = {"sample_time": 0.1, "derivative_filter": 100, "error_gain": -70, "rate_gain": 0}
    other = weak_plant({"gain": -3.7e5}, loop=loop, pid={"proportional": 0})
    found, expected = (least(tune(each, quick(generations=4))) for each in (other, weak_plant()))
    assert found == pytest.approx(expected, rel=1e-3)


def test_where_the_actuator_is_too_weak_nothing_wins():
    design = weak_plant(loop={"sample_time": 0.5, "limits": [-1, 1]})
    verdict = tune(design, quick(generations=2)).verdict
    assert verdict.winner == "none" and "no better than doing nothing" in verdict.sentence


def test_what_never_fires_is_reported_and_left_alone():
    data = weak_plant().to_dict()
    data["inputs"][0]["sets"].append({"name": "Far", "shape": "trapezoid", "upper": [5, 6, 6, 7]})
    data["outputs"][0]["sets"] = [{"name": "Odd", "shape": "gaussian", "mean": 0.3, "sigma": 0.1}]
    data["rules"] += [{"if": {"E": "Far"}, "then": {"U": then}} for then in (0.123, "Odd")]
    design, settings = parse_design(data), quick(generations=6, symmetric=False)
    result = tune(design, settings)
    assert {9, 10} <= set(summary(result, settings)["idle_rules"])
    assert max(result.exercised) == 1
    for tuned in (result.t1, result.it2):
        assert tuned.rules[9:] == design.rules[9:]
        assert tuned.inputs[0].sets[3] == design.inputs[0].sets[3]
        assert tuned.outputs == design.outputs


def test_a_price_on_activity_calms_the_control_signal():
    design = weak_plant(scenarios=[{"name": "noisy", "duration": 40, "noise": 0.005}])

    def travel(activity, pid):
        tuned = tune(design, quick(generations=3, activity=activity)).t1
        return np.abs(np.diff(simulate(tuned, pid)[0].control)).sum()

    for pid in (True, False):
        assert travel(0.1, pid) < 0.3 * travel(0, pid)


def test_gains_that_are_held_stay_as_stored():
    design = small_tanks()
    assert tune(design, quick(generations=2, gains=False)).t1.control.loop == design.control.loop


@pytest.mark.parametrize("example", ["scheduled-pid", "spring"])
def test_schedulers_and_three_inputs_start_from_the_pid_too(example):
    costs = least(tune(load_example(example), quick(generations=3)))
    assert costs["t1"] < 1.25 * costs["pid"]
