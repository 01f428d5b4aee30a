"""Readable fits: what every one promises, and the size curve."""

import json
from itertools import pairwise

import numpy as np
import pytest

from it2studio.design import ends
from it2studio.learning import FitSettings, Rows, fit, report
from it2studio.learning.fitting import fit_untested
from it2studio.learning.result import STOPPED, UNTUNED
from it2studio.learning.scores import rmse
from it2studio.learning.study import Study

ORDER = ["Very low", "Low", "Fairly low", "Medium", "Fairly high", "High", "Very high"]


def readable(rules, **more):
    return FitSettings(readable=True, rules=rules, generations=1, seconds=600, **more)


def random_table(seed):
    """Columns of every awkward kind, in any units, with holes, and one target or two."""
    random = np.random.default_rng(seed)
    count = int(random.choice([24, 60, 200]))
    columns = [
        random.uniform(size=count),
        random.lognormal(0, 2.5, count),
        random.integers(4, size=count),
        np.where(np.arange(count) < 2, 1, 0),  # Constant in most folds.
        random.exponential(size=count) * (random.random(count) < 0.3),
    ]
    ranks = np.argsort(np.argsort(columns)) / count
    kind = np.arange(count) % 9
    y = np.sin(6 * ranks[0]) + 2 * ranks[1] * ranks[2] + (kind % 3 == 0)
    y = np.column_stack([y, np.exp(3 * ranks[4])]) + 0.1 * random.normal(size=(count, 2))
    units = random.choice([-1, 1], 7) * 10.0 ** random.integers(-9, 10, 7)
    values = (np.column_stack([*columns, y]) + random.choice([0, 1000], 7)) * units
    x = np.column_stack([values[:, :5], kind])
    x[random.integers(2, count, 6), np.arange(6)] = np.nan
    y, more = (values[:, 5:], ("z",)) if seed % 2 else (values[:, 5], ())
    categories = {"f": tuple("pqrstuvwx")}
    return Rows(x, y, tuple("abcdef"), "y", np.arange(count), 0, (), more, categories)


def assert_readable(design, rows, most):
    assert len(design.rules) <= most
    antecedents = [frozenset(rule.antecedents.items()) for rule in design.rules]
    assert max(map(len, antecedents)) <= 3 and len(set(antecedents)) == len(antecedents)
    sets = {(variable.name, each.name) for variable in design.inputs for each in variable.sets}
    assert sets == set().union(*antecedents)
    for name, y in zip(rows.targets, rows.ys.T, strict=True):
        values = np.array([ends(rule.consequents[name]) for rule in design.rules])
        assert y.min() - np.ptp(y) / 4 <= values.min() <= values.max() <= y.max() + np.ptp(y) / 4
        assert values.min() >= 0 or y.min() < 0
    for variable, values in zip(design.inputs, rows.x.T, strict=True):
        if variable.categories:
            members = [member for each in variable.sets for member in each.members]
            assert len(members) == len(set(members))
        else:
            assert_distinct(variable, values[~np.isnan(values)])
    low, high = np.array([variable.range for variable in design.inputs]).T
    points = low + (high - low) * np.random.default_rng(0).uniform(-0.5, 1.5, (300, len(low)))
    points[:, ~rows.is_number] = 0
    assert np.isfinite(design.evaluate(np.vstack([points, rows.x]))).all()


def assert_distinct(variable, values):
    places = [ORDER.index(each.name) for each in variable.sets]
    assert places == sorted(places)
    narrowest = min(0.04 * np.ptp(values), np.ptp(np.quantile(values, [0.3, 0.7])) / 4)
    grid = np.union1d(np.linspace(*variable.range, 500), values)
    for each in variable.sets:
        a, b, c, d = each.upper
        assert (c + d - a - b) / 2 >= narrowest
    for left, right in pairwise(variable.sets):
        assert left.upper[2] <= right.upper[1]
        grades = [np.interp(grid, each.upper, [0, 1, 1, 0]) for each in (left, right)]
        assert np.minimum(*grades).max() < 0.8


@pytest.mark.parametrize("seed", range(4))
def test_every_design_from_a_random_table_is_readable(seed):
    rows, most = random_table(seed), 3 + seed
    result = fit(rows, readable(most, seed=seed))
    for design in (result.t1, result.it2, *(point.design for point in result.sizes)):
        assert_readable(design, rows, most)


def step_rows(count=160):
    """Three rules say it all: 10 if x1 is high and x2 low, 4 if x2 is high, and otherwise 0."""
    random = np.random.default_rng(0)
    x = random.uniform(0, 100, (count, 3))
    high = np.clip((x - 40) / 20, 0, 1)
    y = 10 * high[:, 0] * (1 - high[:, 1]) + 4 * high[:, 1]
    return Rows.of(x, y + 0.3 * random.normal(size=count))


@pytest.fixture(scope="module")
def stepped():
    checkpoints = []
    study = Study(watch=lambda _: checkpoints.append(json.dumps(study.checkpoint())))
    return fit(step_rows(), readable(5), study=study), checkpoints


def test_the_rules_that_made_the_data_are_found(stepped):
    result, _ = stepped
    assert result.scores["t1"].rmse < 0.5 < 2 < result.scores["linear"].rmse
    np.testing.assert_allclose(
        result.predict([[90, 10, 50], [10, 10, 50], [50, 90, 50]]), [10, 0, 4], atol=0.4
    )
    assert not result.design.inputs[2].sets
    assert "No rule uses x3" in " ".join(result.notes)


def test_the_curve_has_both_types_at_each_size_and_reports_their_test_errors(stepped):
    result, _ = stepped
    assert [(p.rules, p.kind) for p in result.sizes] == [
        (rules, kind) for rules in (2, 3, 4, 5) for kind in ("t1", "it2")
    ]
    for point in result.sizes:
        errors = point.design.evaluate(result.test.x)[:, 0] - result.test.y
        assert point.rmse == pytest.approx(rmse(errors))
        assert point.chosen == (point.rules == len(result.design.rules))
    assert result.sizes[-1].validation_rmse < result.linear_validation_rmse / 2
    sizes = json.loads(json.dumps(report.full_report(result)))["sizes"]
    assert [len(each["design"]["rules"]) for each in sizes] == [each["rules"] for each in sizes]


def test_the_test_rows_choose_nothing(stepped):
    result, rows = stepped[0], step_rows()
    rows.y[result.test.lines - 1] *= -1
    spoiled = fit(rows, readable(5, refit=False))
    assert [(p.validation_rmse, p.chosen, p.design.rules) for p in spoiled.sizes] == [
        (p.validation_rmse, p.chosen, p.design.rules) for p in result.sizes
    ]


def test_an_interrupted_fit_carries_on_to_the_same_designs(stepped):
    result, checkpoints = stepped
    study = Study(json.loads(checkpoints[-4]))
    resumed = fit(step_rows(), readable(5), study=study)
    assert (resumed.t1, resumed.it2, resumed.verdict) == (result.t1, result.it2, result.verdict)


def test_type2_wins_where_few_rules_must_follow_a_slanting_crease():
    x = np.random.default_rng(0).uniform(-1, 1, (300, 2))
    result = fit(Rows.of(x, x.max(axis=1)), readable(3, refit=False))
    assert result.verdict.decision == "use_it2"
    assert result.scores["it2"].rmse < 0.8 * result.scores["t1_longer"].rmse


def test_with_no_time_there_is_a_design_but_no_verdict():
    result = fit(step_rows(), FitSettings(readable=True, seconds=1e-6))
    assert (result.verdict, result.sentence, result.sizes) == (None, UNTUNED, [])
    assert_readable(result.design, step_rows(), 15)


def test_a_stopped_fit_keeps_the_rules_so_far():
    seen = []
    study = Study(watch=seen.append, cancelled=lambda: len(seen) >= 2)
    result = fit(step_rows(), readable(10), study=study)
    assert (result.sentence, len(result.design.rules)) == (STOPPED, 3)


def test_one_rule_gives_the_mean():
    rows = step_rows(40)
    assert fit(rows, readable(1)).predict([[0, 0, 0]]) == pytest.approx(rows.y.mean(), abs=0.1)


def test_rows_too_few_to_test_on_still_get_a_readable_design():
    rows = step_rows(12)
    assert_readable(fit_untested(rows, readable(4)).design, rows, 4)


def test_a_series_is_answered_beyond_its_range_as_at_its_end():
    t = np.arange(121)
    wave = np.sin(t / 3)
    design = fit(Rows.of(wave[:-1, None], wave[1:], horizon=1), readable(3)).design
    np.testing.assert_allclose(
        design.evaluate([[-5], [5]]), design.evaluate([[-1.3], [1.3]]), atol=0.2
    )


def test_settings_that_do_not_apply_are_named():
    result = fit(step_rows(30), readable(2, shape="triangle", sets=2))
    assert "A readable fit does not use these settings: shape." in result.notes


def test_the_most_accurate_fit_gives_a_curve_when_asked():
    x = np.linspace(0, 9, 80).reshape(-1, 1)
    settings = FitSettings(size_curve=True, rules=5, sets=5, generations=1, seconds=600)
    result = fit(Rows.of(x, np.sin(x[:, 0])), settings)
    assert [(p.kind, p.chosen) for p in result.sizes] == [
        (kind, chosen) for chosen in (False, True) for kind in ("t1", "it2")
    ]
    assert result.sizes[0].rules <= 3 < result.sizes[2].rules
    assert result.sizes[2].rmse == pytest.approx(result.scores["t1_longer"].rmse)
    assert result.sizes[2].validation_rmse < result.sizes[0].validation_rmse
