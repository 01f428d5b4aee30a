"""Whole fits with categories, holes, several targets and a limit on the rules."""

from dataclasses import replace

import numpy as np
import pytest

from it2studio.errors import InputError
from it2studio.learning import Rows, fit
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.propose.category_sets import category_sets
from it2studio.learning.regression import linear_regression
from it2studio.learning.settings import Task
from tests.support.learning import cost_of, curved_rows, maker, quick, untidy_table

TASK = Task(target="cost", text_columns=True)


@pytest.fixture(scope="module")
def fitted():
    return fit(rows_from_table(untidy_table(), TASK), quick(generations=2))


def test_categories_are_learnt_from_rows_with_holes(fitted):
    points = [[age, smoker, "north"] for age in (25, 45, 60) for smoker in ("yes", "no")]
    expected = [cost_of(age, smoker) for age, smoker, _ in points]
    np.testing.assert_allclose(fitted.predict(points), expected, atol=4)
    assert fitted.design.data.rows == 200
    assert any("smoker" in rule.antecedents for rule in fitted.design.rules)


def test_a_hole_and_an_unseen_category_are_answered_for_and_flagged(fitted):
    result = fitted.design.infer([[None, "yes", "north"], [40, "no", "abroad"]])
    np.testing.assert_allclose(result.outputs[:, 0], [cost_of(42, "yes"), cost_of(40, "no")], 0.15)
    assert result.missing[0, 0] and result.out_of_range[1, 2]


@pytest.mark.parametrize("start", ["grid", "wang_mendel"])
def test_the_classic_starts_take_categories_and_holes_too(start):
    rows = rows_from_table(untidy_table(count=80), TASK)
    result = fit(rows, quick(start=start, sets=2, generations=1))
    assert np.corrcoef(result.predict(rows.x), rows.y)[0, 1] > 0.95


def test_every_set_is_used(fitted):
    for design in (fitted.t1, fitted.it2):
        named = {pair for rule in design.rules for pair in rule.antecedents.items()}
        assert named == {(each.name, term.name) for each in design.inputs for term in each.sets}


def test_a_design_is_tuned_to_a_new_table_by_its_own_categories(fitted):
    table = untidy_table(seed=1, regions=("south", "west", "abroad"))
    rows = rows_from_table(table, Task(target="cost"), fitted.t1)
    again = fit(rows, quick(generations=1), fitted.t1)
    assert again.design.inputs[2].categories == fitted.t1.inputs[2].categories
    assert again.scores["t1"].r_squared > 0.9


def test_a_design_without_stand_ins_is_not_tuned_to_holes():
    rows = curved_rows(40)
    rows.x[3, 1] = np.nan
    with pytest.raises(InputError, match='"b" has no missing_as'):
        fit(rows, quick(), maker(0.4))


def test_many_categories_are_grouped_by_their_effect_and_rare_ones_pooled():
    codes = np.array([*np.repeat(range(12), 10), 12, 13, 13, 14, 14], dtype=float)
    y = np.where(codes < 12, codes % 3, 9)
    rows = replace(Rows.of(codes[:, None], y), categories={"x1": tuple("abcdefghijklmno")})
    groups = ["".join(each["members"]) for each in category_sets(rows, most=4)["x1"]]
    assert groups == ["adgj", "behk", "cfil", "mno"]
    np.testing.assert_allclose(linear_regression(rows, rows.x), y, atol=1e-9)


@pytest.mark.parametrize(("start", "at_least"), [("sparse", 0.97), ("wang_mendel", 0.7)])
def test_several_targets_share_one_rule_base_whatever_their_units(start, at_least):
    first = curved_rows()
    ys = np.column_stack([first.y, 1e6 * np.cos(first.x[:, 1])])
    result = fit(Rows.of(first.x, ys, target=["y", "z"]), quick(start=start, sets=5, generations=2))
    assert all(set(rule.consequents) == {"y", "z"} for rule in result.design.rules)
    assert result.predict(first.x).shape == ys.shape
    assert min(result.scores["t1"].r_squared, result.other_scores["z"]["t1"].r_squared) > at_least


@pytest.mark.parametrize(
    ("start", "most"), [("sparse", 1), ("sparse", 4), ("clustering", 2), ("wang_mendel", 6)]
)
def test_the_limit_on_the_rules_holds(start, most):
    result = fit(curved_rows(60), quick(start=start, rules=most, generations=1))
    assert len(result.t1.rules) <= most >= len(result.it2.rules)


def test_predictions_away_from_correlated_inputs_stay_near_the_targets_range():
    random = np.random.default_rng(0)
    along = random.uniform(0, 1, 100)
    x = along[:, None] + 0.01 * random.standard_normal((100, 4))
    y = np.sin(6 * along) + 0.3 * random.standard_normal(100)
    result = fit(Rows.of(x, y), quick(generations=2))
    anywhere = random.uniform(0, 1, (2000, 4))
    assert np.abs(linear_regression(Rows.of(x, y), anywhere)).max() > 3
    assert np.abs(result.predict(anywhere)).max() < 3
    assert result.scores["t1"].rmse < 0.45
    assert result.design.far_from_data([[0, 1, 0, 1], [0.5] * 4]).tolist() == [True, False]


def test_a_split_that_one_date_leaves_lopsided_is_refused():
    rows = replace(curved_rows(100), times=np.arange(100.0).clip(max=6))
    with pytest.raises(InputError, match="6 rows would be learnt from and 94 tested on"):
        fit(rows, quick())
