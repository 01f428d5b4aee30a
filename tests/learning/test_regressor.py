import pickle

import numpy as np
import pytest

from tests.support.learning import curved_rows

pytest.importorskip("sklearn", reason="the sklearn extra is not installed")


def test_works_in_scikit_learns_pipelines():
    from sklearn.model_selection import cross_validate
    from sklearn.pipeline import make_pipeline
    from sklearn.preprocessing import StandardScaler

    from it2studio.learning.regressor import FuzzyRegressor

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
