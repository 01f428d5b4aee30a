import pickle

import numpy as np
import pandas
import pytest

from tests.support.learning import curved_rows, untidy_columns

pytest.importorskip("sklearn", reason="the sklearn extra is not installed")

from sklearn.model_selection import GridSearchCV, cross_validate
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

from it2studio.learning.regressor import FuzzyRegressor


@parametrize_with_checks([FuzzyRegressor(seconds=600, generations=1, start="clustering", sets=2)])
def test_scikit_learns_estimator_checks(estimator, check):
    check(estimator)


def test_a_grid_search_reaches_the_design_even_past_settings():
    rows = curved_rows(80)
    regressor = FuzzyRegressor(600, 1, settings={"sets": 2, "start": "grid"}, shape="triangle")
    grid = {"sets": np.array([2, 4]), "consequents": np.array(["number"])}
    search = GridSearchCV(regressor, grid, cv=2, error_score="raise").fit(rows.x, rows.y)
    design = search.best_estimator_.design_
    assert (search.best_params_["sets"], len(design.rules)) == (4, 16)
    assert design.inputs[0].sets[0].shape == "trapezoid"
    assert isinstance(design.rules[0].consequents["y"], float | tuple)


@pytest.mark.parametrize("start", ["sparse", "grid", "clustering", "wang_mendel"])
@pytest.mark.parametrize("count", [2, 19])
def test_rows_too_few_to_test_on_give_a_type1_design_and_say_so(start, count):
    x = np.random.default_rng(0).uniform(1e3, 2e3, (count, 2))
    y = x @ [0.01, -0.02]
    regressor = FuzzyRegressor(600, 2, start=start).fit(x, y)
    assert regressor.score(x, y) > 0.5
    assert (regressor.result_.verdict, regressor.result_.it2) == (None, None)
    assert "too few rows" in regressor.result_.sentence


def test_works_in_scikit_learns_pipelines():
    rows = curved_rows()
    x = np.column_stack([np.ones(len(rows)), rows.x])
    regressor = FuzzyRegressor(seconds=600, generations=2, settings={"sets": 3})
    results = cross_validate(
        make_pipeline(StandardScaler(), regressor), x, rows.y, cv=2, return_estimator=True
    )
    assert results["test_score"].min() > 0.97

    fitted = results["estimator"][0]
    assert [each.name for each in fitted[-1].design_.inputs] == ["x2", "x3"]
    assert pickle.loads(pickle.dumps(fitted)).predict(x).tolist() == fitted.predict(x).tolist()


def test_a_data_frames_text_and_holes_are_learnt_from():
    frame = pandas.DataFrame(untidy_columns()).drop(columns="id")
    frame["age"] = pandas.to_numeric(frame["age"], errors="coerce")
    frame["remark"] = [f"call {number}" for number in range(len(frame))]
    y = frame.pop("cost")
    regressor = FuzzyRegressor(600, 1, sets=2, rules=4).fit(frame, y)
    assert [each.name for each in regressor.design_.inputs] == ["age", "smoker", "region"]
    assert regressor.score(frame.assign(region="abroad"), y) > 0.95
