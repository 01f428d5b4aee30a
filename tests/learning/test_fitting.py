import json
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from it2studio.analysis.counts import counts_of
from it2studio.design import ends, parse_design
from it2studio.design.edits import change_shape
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.learning import FitSettings, Rows, fit, study
from it2studio.learning.optimisers import OPTIMISERS
from it2studio.learning.study import Study
from tests.support.learning import curved_rows, maker, quick, rows_made_by

NARROW, WIDE = maker(0.4), maker([0.2, 0.6], 0.5)


def error_on_new_rows(result):
    new = curved_rows(300, noise=0.0, seed=9)
    return np.sqrt(np.mean((result.predict(new.x) - new.y) ** 2))


@pytest.mark.parametrize(
    ("choices", "at_most"),
    [
        ({"sets": None}, 0.05),
        ({"start": "grid", "method": "nie_tan"}, 0.06),
        ({"start": "clustering", "sets": 5}, 0.15),
        ({"start": "wang_mendel", "sets": 5}, 0.25),
        ({"start": "wang_mendel", "method": "centroid"}, 0.4),
        ({"shape": "triangle", "t_norm": "minimum"}, 0.15),
        ({"shape": "trapezoid", "consequents": "number", "sets": 5, "method": "bmm"}, 0.2),
        ({"non_singleton": True}, 0.06),
        ({"step_one": "evolution", "plan": "one_step"}, 0.12),
    ],
    ids=str,
)
def test_each_way_of_fitting_learns_a_curve_that_a_plane_misses_by_0_6(choices, at_most):
    result = fit(curved_rows(), quick(**choices))
    assert error_on_new_rows(result) < at_most
    assert result.scores["linear"].rmse > 0.5


@pytest.mark.parametrize("optimiser", OPTIMISERS)
def test_step_2_is_never_worse_than_step_1(optimiser):
    watched = Study()
    settings = quick(optimiser=optimiser, step_one="evolution", generations=8)
    scores = fit(rows_made_by(WIDE, 100), settings, NARROW, watched).scores
    assert scores["it2"].objective <= scores["t1"].objective
    # It is the search that has the type-1 design among its candidates, not only the report.
    assert watched.history["it2"][0][1] <= scores["t1"].objective * (1 + 1e-9)


@pytest.mark.parametrize("start", [NARROW, None], ids=["same size", "from the data"])
@pytest.mark.parametrize("noise", [0.0, 0.05])
def test_data_from_a_type1_system_does_not_call_for_type2(start, noise):
    for seed in range(2):
        rows = rows_made_by(maker(0.3), 250, noise, seed)
        assert fit(rows, quick(generations=12, seed=seed), start).verdict.decision != "use_it2"


@pytest.mark.parametrize("seed", range(2))
def test_data_from_a_wide_type2_system_of_the_same_size_does(seed):
    result = fit(rows_made_by(WIDE, seed=seed), quick(generations=20, seed=seed), NARROW)
    assert result.verdict.decision == "use_it2"
    assert result.design == result.it2
    assert result.scores["it2"].rmse < 0.02  # The noise alone is 0.01.
    assert result.scores["t1"].parameters == 6 * 2 + 9 < result.scores["it2"].parameters


@pytest.mark.parametrize("shape", ["gaussian", "triangle"])
def test_parameters_are_counted_as_check_counts_the_designs_handed_over(shape):
    result = fit(curved_rows(60), quick(shape=shape, generations=2))
    for name, design in (("t1", result.t1), ("t1_longer", result.t1), ("it2", result.it2)):
        assert result.scores[name].parameters == counts_of(design)["parameters"]


def test_a_seed_repeats_exactly_even_through_any_checkpoint():
    checkpoints = []
    watched = Study(watch=lambda _: checkpoints.append(json.dumps(watched.checkpoint())))
    rows = curved_rows(80)
    expected = fit(rows, quick(), study=watched)
    for saved in [None, *checkpoints[5 :: len(checkpoints) // 5]]:
        again = fit(rows, quick(), study=Study(saved and json.loads(saved)))
        assert (again.t1, again.it2, again.verdict) == (expected.t1, expected.it2, expected.verdict)
    assert fit(rows, quick(seed=1)).t1 != expected.t1


def test_the_test_rows_have_no_say_in_the_designs_that_are_judged():
    rows = curved_rows(80)
    first = fit(rows, quick(sets=None))
    x, y = rows.x.copy(), rows.y.copy()
    x[first.test.lines - 1] *= 3
    y[first.test.lines - 1] += 50
    second = fit(replace(rows, x=x, y=y), quick(sets=None))
    assert second.tested == first.tested
    assert second.t1 != first.t1  # They do count once the verdict is in.


def test_a_dozen_inputs_give_few_short_rules_over_ordered_sets():
    random = np.random.default_rng(0)
    x = random.uniform(0, 1, (300, 12))
    y = np.sin(6 * x[:, 3]) + x[:, 7] + 0.05 * random.standard_normal(300)
    result = fit(Rows.of(x, y), quick(generations=2, sets=5))
    assert result.scores["t1"].rmse < 0.09
    assert len(result.design.rules) <= 15
    assert "x4" in result.design.rules[0].antecedents
    for variable in result.design.inputs:
        means = [ends(each.mean)[0] for each in variable.sets]
        assert means == sorted(means)


def test_the_units_of_the_data_do_not_matter():
    rows = curved_rows()
    scaled = Rows.of(rows.x * [1e6, 1e-6] + [3e7, 0], 1e4 * rows.y - 5e5)
    errors = [fit(each, quick()).scores["t1"].rmse for each in (rows, scaled)]
    assert errors[1] / 1e4 == pytest.approx(errors[0], rel=0.02)


def test_a_design_of_curved_shapes_is_tuned_around_its_locks():
    start = change_shape(change_shape(WIDE, "inputs", 1, 0, "z_curve"), "inputs", 1, 1, "bell")
    result = fit(rows_made_by(maker(0.3)), quick(locks=["inputs[0]", "rules[4]"]), start)
    for design in (result.t1, result.it2):
        assert (design.inputs[0], design.rules[4]) == (start.inputs[0], start.rules[4])
        assert design.inputs[1].sets[1].upper.shape == "bell"
        assert design.inputs[1].sets[1] != start.inputs[1].sets[1]


def test_only_the_targets_consequents_move_in_a_design_with_two_outputs():
    data = NARROW.to_dict()
    data["outputs"].insert(0, {"name": "other", "range": [0, 9]})
    for number, rule in enumerate(data["rules"]):
        rule["then"] = {"other": number, "y": 0}
    result = fit(rows_made_by(NARROW, 150), quick(), parse_design(data))
    assert [rule.consequents["other"] for rule in result.it2.rules] == list(range(9))
    assert result.scores["t1"].rmse < 0.02


@pytest.mark.parametrize("stage", ["start", "t1", "it2", "t1_longer"])
def test_a_cancelled_fit_keeps_a_design_and_gives_no_verdict(stage):
    stages = []
    watched = Study(watch=lambda now: stages.append(now.stage), cancelled=lambda: stage in stages)
    result = fit(curved_rows(80), quick(generations=1000 if stage == "start" else 5), study=watched)
    assert result.verdict is None and "Stopped early" in result.sentence
    assert stages.count(stage) == 1
    assert np.isfinite(System(result.design).evaluate([[0, 0]])).all()


@pytest.mark.parametrize("seconds", [2, 15])
def test_the_time_is_a_bound_and_an_untuned_type2_gets_no_verdict(monkeypatch, seconds):
    """On a clock that moves 5 ms each time it is read, so that the machine's load has no say."""
    ticks = iter(range(10**9))
    clock = SimpleNamespace(monotonic=lambda: next(ticks) / 200)
    clock.process_time = clock.monotonic
    monkeypatch.setattr(study, "time", clock)
    watched = Study()
    result = fit(curved_rows(), FitSettings(seconds=seconds), study=watched)
    assert 0.6 * seconds < watched.seconds < seconds
    assert (result.verdict is None) == ("too little time" in result.sentence) == (seconds == 2)


@pytest.mark.parametrize(
    ("rows", "settings", "words"),
    [
        (curved_rows(19), {}, "Too few rows: 19"),
        (replace(curved_rows(), y=np.full(150, 3.0)), {}, 'column "y": It is constant'),
        (Rows.of([[1, n] for n in range(30)], range(30)), {}, 'column "x1": It is constant'),
        (Rows.of([[n] for n in range(30)], [*range(29), np.nan]), {}, "Row 30 holds nan"),
        (Rows.of(np.random.default_rng(0).random((60, 12)), range(60)), {"start": "grid"}, "grid"),
        (curved_rows(), {"locks": ["rules"]}, "Locks need a design"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_its_cause(rows, settings, words):
    with pytest.raises(InputError, match=words):
        fit(rows, quick(**settings))


def test_mistaken_arguments_are_named():
    rows = curved_rows(40)
    swapped = replace(rows, inputs=tuple(variable.name for variable in NARROW.inputs)[::-1])
    for arguments, message in (
        ((rows.x, rows.y), r"Rows\.of\(x, y\)"),
        ((rows, {"seconds": 1}), "FitSettings"),
        ((swapped, None, NARROW), "give the columns in that order"),
    ):
        with pytest.raises(InputError, match=message):
            fit(*arguments)
