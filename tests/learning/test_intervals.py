from dataclasses import replace

import numpy as np
import pytest

from it2studio import InputError, load
from it2studio.design import parse_design
from it2studio.design.calibration import is_calibrated
from it2studio.learning import FitSettings, Rows, fit
from it2studio.learning.intervals.band import Band
from it2studio.learning.intervals.conformal import calibrated, fewest_rows, rank
from it2studio.learning.intervals.pinball import Problem
from it2studio.learning.intervals.requirements import calibration_split
from it2studio.learning.study import Study
from it2studio.learning.tune.accurate import afresh
from it2studio.learning.tune.clock import Clock
from it2studio.learning.tune.distilling import Distillation, rows_near
from it2studio.learning.tune.selection import Recipe

QUICK = {"seconds": 600, "generations": 1, "sets": 3, "rules": 9, "coverage": 0.9}


def uneven(count, seed=0, quiet=0.1):
    """The first input moves the target, and the second only its noise."""
    random = np.random.default_rng(seed)
    x = random.uniform(0, 1, (count, 2))
    return Rows.of(x, 8 * x[:, 0] ** 2 + random.normal(0, np.where(x[:, 1] < 0.6, quiet, 0.8)))


def held_and_widths(design, rows):
    found = design.infer(rows.x)
    return (found.left <= rows.ys) & (rows.ys <= found.right), found.right - found.left


def test_the_rank_is_that_of_split_conformal_prediction():
    assert [rank(n, 0.9) for n in (9, 19, 99, 100)] == [9, 18, 90, 91]
    assert rank(99, 0.55) == 55  # In floating point, 100 * 0.55 is above 55.
    assert [fewest_rows(share) for share in (0.5, 0.8, 0.9, 0.95, 0.99)] == [1, 4, 9, 19, 99]


@pytest.mark.parametrize("half_width", [1e-3, 1e3])
def test_a_constant_band_grows_or_shrinks_to_the_ranked_error(half_width):
    design = parse_design(
        {
            "format": 1,
            "name": "Line",
            "inputs": [{"name": "x1", "range": [0, 1], "sets": []}],
            "outputs": [{"name": "y", "range": [0, 2]}],
            "rules": [{"if": {}, "then": {"y": {"constant": 0, "slopes": {"x1": 2}}}}],
        }
    )
    x, errors = np.linspace(0, 1, 19), np.arange(1, 20) * np.resize([1, -1], 19)
    band = Band.constant(design, [0], np.array([half_width]))
    found = calibrated(band, Rows.of(x[:, None], 2 * x + errors), 0.9).infer([0.5])
    assert (found.left[0, 0], found.right[0, 0]) == pytest.approx((1 - 18, 1 + 18), rel=1e-5)


def test_the_loss_has_the_gradient_that_differences_give():
    random = np.random.default_rng(0)
    errors, shifting = random.normal(size=(2, 30)), random.normal(size=(2, 30, 3))
    shares, ramps, widening = (random.random(s) for s in ((2, 30, 4), (30, 2), (2, 30, 3)))
    problem = Problem(0.9, errors, shares, ramps, widening, shifting, np.ones(3))
    vector = random.uniform(0, 0.1, 17)
    slopes = [
        (problem.loss(vector + step, 2)[0] - problem.loss(vector - step, 2)[0]) / 2e-6
        for step in 1e-6 * np.eye(17)
    ]
    assert problem.loss(vector, 2)[1] == pytest.approx(slopes, abs=1e-6)


@pytest.mark.parametrize("kind", [{"rules": 15}, {"readable": True, "rules": 8}])
def test_the_width_follows_noise_along_an_input_that_moves_nothing_else(kind):
    result, new = fit(uneven(1000), FitSettings(**QUICK | kind)), uneven(5000, seed=1)
    design = load(result.design.to_dict()).design
    held, widths = held_and_widths(design, new)
    quiet, noisy = new.x[:, 1] < 0.4, new.x[:, 1] > 0.75
    assert result.intervals.kept == "trained" and is_calibrated(design)
    assert len(design.rules) <= kind["rules"]
    assert 0.85 < held.mean() < 0.95 and min(held[quiet].mean(), held[noisy].mean()) > 0.75
    assert widths[noisy].mean() > 2 * widths[quiet].mean()
    errors = [np.std(each.evaluate(new.x) - new.ys) for each in (design, result.t1)]
    assert errors[0] < 1.02 * errors[1]
    # The refit is calibrated on the test rows, and the report is of the design before it.
    assert held_and_widths(design, result.test)[0].sum() in (181, 182)
    tested, reported = (
        held_and_widths(result.tested["it2"], result.test),
        result.intervals.targets[0],
    )
    assert (reported.design.coverage, reported.design.width) == pytest.approx(
        [each.mean() for each in tested]
    )
    assert sum(each.rows for each in reported.along["x2"]) == 200
    assert reported.along["x2"][-1].constant.coverage < 0.85


def test_even_noise_keeps_the_constant_band_and_says_so():
    result = fit(uneven(300, quiet=0.8), FitSettings(**QUICK))
    x = uneven(50, seed=1).x
    assert result.intervals.kept == "constant" and "constant band" in result.sentence
    assert result.design.evaluate(x) == pytest.approx(result.t1.evaluate(x))


def test_targets_in_other_units_are_each_calibrated_with_categories_holes_and_groups():
    random = np.random.default_rng(0)
    x = np.column_stack([random.uniform(0, 1, 400), random.integers(0, 3, 400)])
    noise = random.normal(0, np.where(x[:, 1] == 2, 1, 0.1), (2, 400))
    ys = np.column_stack([1e9 + 1e6 * (x[:, 0] + noise[0]), -1e-6 * (x[:, 0] + noise[1])])
    x[::25, 0] = np.nan
    rows = Rows.of(x, ys, target=["large", "small"])
    rows = replace(rows, categories={"x2": ("a", "b", "c")}, groups=np.arange(400) // 5)
    result = fit(rows, FitSettings(**QUICK))
    held, widths = held_and_widths(result.design, result.test)
    assert held.sum(axis=0) == pytest.approx([73, 73], abs=1)
    noisy = result.test.x[:, 1] == 2
    assert (widths[noisy].mean(axis=0) > 2 * widths[~noisy].mean(axis=0)).all()
    assert [each.label for each in result.intervals.targets[1].along["x2"]] == ["a", "b", "c"]


def test_series_and_dates_calibrate_after_they_learn_and_groups_stay_whole():
    rows = uneven(100)
    learning, held = calibration_split(replace(rows, horizon=3), 0.9, 0)
    assert learning.lines.max() + 3 <= held.lines.min()
    learning, held = calibration_split(replace(rows, times=rows.x[:, 0].round(1)), 0.9, 0)
    assert learning.times.max() < held.times.min()
    learning, held = calibration_split(replace(rows, groups=np.arange(100) // 7), 0.9, 0)
    assert not set(learning.groups) & set(held.groups)


@pytest.mark.parametrize("horizon", [0, 2])
def test_too_few_rows_are_told_a_number_that_is_enough(horizon):
    settings = FitSettings(**QUICK | {"coverage": 0.95, "rules": 3})
    with pytest.raises(InputError, match=r"95% coverage: 71 can be used.*needs 72"):
        fit(replace(uneven(71), horizon=horizon), settings)
    result = fit(replace(uneven(72), horizon=horizon), settings)
    assert result.design.calibration.rows == 19


@pytest.mark.parametrize(
    ("settings", "needs"),
    [({"method": "nie_tan"}, "centre-of-sets"), ({"start": "wang_mendel"}, "numbers or lines")],
)
def test_rules_that_cannot_carry_the_interval_are_refused(settings, needs):
    with pytest.raises(InputError, match=needs):
        fit(uneven(100), FitSettings(coverage=0.9, **settings))


def test_a_given_design_keeps_its_rules_and_locks_and_a_stopped_fit_is_still_calibrated():
    start, rows = load("pi-controller").design, uneven(200)
    settings = FitSettings(seconds=600, generations=1, coverage=0.8, locks=["inputs[0]"])
    design = fit(rows, settings, start).design
    assert (design.inputs[0], len(design.rules)) == (start.inputs[0], len(start.rules))
    stopped = fit(rows, FitSettings(**QUICK), study=Study(cancelled=lambda: True))
    assert stopped.intervals.kept == "unvalidated" and is_calibrated(stopped.design)
    with pytest.raises(InputError, match="no rule may be locked"):
        fit(rows, settings.model_copy(update={"locks": ("rules[0]",)}), start)


def waves(count, seed):
    """Two targets in other units, of a number and a category."""
    random = np.random.default_rng(seed)
    x = np.column_stack([random.uniform(0, 9, count), random.integers(0, 3, count)])
    ys = np.column_stack([np.sin(x[:, 0]) + (x[:, 1] == 1), np.cos(x[:, 0])])
    rows = Rows.of(x, random.normal(ys, 0.05) * [1e6, -1e-6], target=["large", "small"])
    return replace(rows, categories={"x2": ("a", "b", "c")})


def test_made_up_rows_are_new_but_keep_to_the_ranges_and_the_categories():
    rows = waves(20, 0)
    x = rows_near(rows, 500, 0)
    assert set(x[:, 1]) == {0, 1, 2} and len(set(x[:, 0])) > 200
    assert rows.x[:, 0].min() <= x[:, 0].min() and x[:, 0].max() <= rows.x[:, 0].max()


def test_a_student_beats_a_weak_design_on_each_target_and_is_resumed_but_not_rushed():
    rows, held, new = waves(150, 0), waves(50, 1), waves(500, 2)
    settings = FitSettings(seconds=600, generations=1)
    weak = afresh(rows, settings.model_copy(update={"rules": 2}), Recipe(2), lambda: False)

    def distilled(study):
        distillation = Distillation(study, settings, Clock(study, settings, len(rows)))
        return distillation.student(weak, distillation.teachers(weak, rows, held), rows)

    student = distilled(study := Study())
    own, before = (np.std(each.evaluate(new.x) - new.ys, axis=0) for each in (student, weak))
    noise = 0.05 * np.array([1e6, 1e-6])
    assert (own - noise < 0.5 * (before - noise)).all()
    assert distilled(Study(study.checkpoint(), cancelled=lambda: True)) == student
    assert distilled(Study(cancelled=lambda: True)) is weak
