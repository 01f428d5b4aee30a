"""A design's rules, effects and errors on a stored table, against NumPy and scikit-learn."""

import base64

import numpy as np
import pytest
from sklearn import metrics
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.inspection import partial_dependence

from it2studio import load
from it2studio.analysis.data_summary import with_data_summary
from it2studio.design.calibration import with_calibration
from tests.support.categories import plain_cost, premium
from tests.support.learning import maker


def stored(client, names, rows):
    lines = [",".join("" if cell is None else str(cell) for cell in row) for row in rows]
    text = "\n".join([",".join(names), *lines] if names else lines)
    return client.post("/api/v1/datasets", content=text, params={"filename": "t.csv"}).json()["id"]


def ask(client, route, design, dataset_id, status=200, **more):
    body = {"design": design, "dataset_id": dataset_id, **more}
    reply = client.post(f"/api/v1/{route}", json=body)
    assert reply.status_code == status, reply.text
    return reply.json()


def plane(inputs, **outputs):
    """A design whose outputs are lines with those slopes."""
    return {
        "format": 1,
        "name": "Plane",
        "inputs": [{"name": name, "range": [-100, 100], "sets": []} for name in inputs],
        "outputs": [{"name": name, "range": [-100, 100]} for name in outputs],
        "rules": [{"if": {}, "then": {name: {"slopes": s} for name, s in outputs.items()}}],
    }


def test_the_error_measures_are_those_of_scikit_learn(client):
    design, random = plane("ab", u={"a": 2}, v={"b": -1}, w={"a": 1}), np.random.default_rng(1)
    x = random.uniform(-5, 5, (2000, 2))
    predicted = np.column_stack([2 * x[:, 0], -x[:, 1]])
    known = predicted + random.normal(0.3, 1, x.shape) + x[:, :1] ** 2
    table = stored(
        client, ["V (kW)", "B", "u", "a"], np.c_[known[:, 1], x[:, 1], known[:, 0], x[:, 0]]
    )
    matches = ask(client, "match-columns", design, table)
    assert matches == {"inputs": ["a", "B"], "outputs": ["u", "V (kW)", None]}

    reply = ask(client, "validate", design, table, output=1)
    for found, *pair in zip(reply["errors"], known.T, predicted.T, strict=True):
        assert [found[name] for name in ("rmse", "mae", "largest", "r_squared")] == pytest.approx(
            [
                metrics.root_mean_squared_error(*pair),
                metrics.mean_absolute_error(*pair),
                metrics.max_error(*pair),
                metrics.r2_score(*pair),
            ]
        )
        assert found["bias"] == pytest.approx(np.mean(pair[0] - pair[1]))
    errors = (known - predicted)[:, 1]
    assert [each["line"] - 2 for each in reply["worst"]] == np.argsort(-abs(errors))[:10].tolist()
    rows = np.array(reply["points"]["lines"]) - 2
    assert len(set(rows)) == 1500
    assert reply["points"]["predicted"] == pytest.approx(predicted[rows, 1])
    bins = reply["bins"][0]
    parts = np.split(errors[np.argsort(x[:, 0])], np.cumsum([each["rows"] for each in bins])[:-1])
    assert np.ptp([len(part) for part in parts]) <= 2
    assert [each["bias"] for each in bins] == pytest.approx([part.mean() for part in parts])


def test_holes_unseen_categories_and_gaps_are_counted(client):
    design = premium()
    design["rules"] = design["rules"][1:]
    rows = [
        [60, "yes", "west", 80],
        [None, "no", "north", 31],
        [40, None, "north", 1],
        ["old", "no", "north", 1],
        [60, "No", "abroad", 33],
        [20, "no", "west", 5],
        [50, "no", "west", None],
    ]
    table = stored(client, ["age", "smoker", "region", "cost"], [*rows, *[rows[0]] * 30])
    reply = ask(client, "validate", design, table, lines=list(range(9)))
    counts = {"rows": 5, "skipped": 2, "first_skipped_line": 4, "filled": 1, "outside": 1}
    assert {name: reply[name] for name in counts} == counts
    (errors,) = reply["errors"]
    assert (errors["rows"], errors["unanswered"]) == (3, 1)
    assert errors["mae"] == pytest.approx((10 + 1 + 3) / 3)
    assert [(each["line"], each["predicted"]) for each in reply["worst"][:2]] == [
        (7, None),
        (2, 90),
    ]
    assert (reply["worst"][-1]["inputs"][0], reply["worst"][-1]["point"][0]) == (None, 30)


def test_rows_far_from_the_fitted_data_are_scored_apart(client):
    along = np.linspace(-50, 50, 200)
    near = np.c_[along, along + np.random.default_rng(0).normal(0, 1, 200)]
    design = with_data_summary(load(plane("ab", y={"a": 1})).design, near).to_dict()
    table = stored(client, ["a", "b", "y"], [[0, 0, 1], [10, 10, 11], [40, -40, 47]])
    reply = ask(client, "validate", design, table)
    assert (reply["far"], reply["errors"][0]["far_rmse"]) == (1, pytest.approx(7))
    assert reply["points"]["far"] == [False, False, True]


def test_a_prediction_interval_is_scored_for_as_long_as_its_calibration_holds(client):
    design = plane("a", y={"a": 1})
    design["rules"][0]["then"]["y"] = [-1, 2]
    design = with_calibration(load(design).design, 0.9, 50, [0]).to_dict()
    table = stored(client, ["a", "y"], [[0, 0], [1, 1.9], [2, -1.1], [3, -0.5], [4, None]])
    (errors,) = ask(client, "validate", design, table)["errors"]
    assert errors["interval"] == {"asked": 0.9, "coverage": 0.75, "width": pytest.approx(3)}
    body = {"design": design, "file": base64.b64encode(b"a\n0\n1\n").decode(), "intervals": True}
    evaluated = client.post("/api/v1/tables/evaluate", json=body).json()
    assert evaluated["rows"][0]["cells"] == [0, 0.5, -1, 2]
    design["rules"][0]["then"]["y"] = [-2, 2]
    assert ask(client, "validate", design, table)["errors"][0]["interval"] is None


def test_a_series_design_finds_its_lags_in_the_plain_column(client):
    design = plane(["x(t-2)", "x(t)"], **{"x(t+1)": {"x(t)": 1, "x(t-2)": 10}})
    reply = ask(client, "validate", design, stored(client, ["x"], [[1], [2], [4], [8], [16]]))
    points = [reply["points"][name] for name in ("lines", "actual", "predicted")]
    assert points == [[5, 6], [8, 16], [14, 28]]


def test_columns_go_by_order_without_names_and_by_choice_with_others(client):
    design, rows = plane("ab", y={"a": 1}), [[1, 5, 2], [3, 9, 4]]
    assert ask(client, "validate", design, stored(client, None, rows))["errors"][0]["bias"] == 1
    table = stored(client, ["p", "q", "r"], rows)
    chosen = {"inputs": ["q", "p"], "outputs": ["r"]}
    assert ask(client, "validate", design, table, **chosen)["errors"][0]["bias"] == -4
    for body, complaint in (
        ({}, "no column for the input"),
        ({"inputs": ["p"]}, "Name 2 columns"),
        ({"inputs": ["p", "s"]}, "has no column"),
        ({"inputs": ["p", "q"]}, "No row has a known value"),
        (chosen | {"output": 1}, "from 0 to 0"),
        (chosen | {"lines": [99]}, "No row"),
    ):
        assert complaint in ask(client, "validate", design, table, 422, **body)["message"]


def test_rules_read_as_sentences_with_the_rows_where_they_hold(client):
    design, random = premium(), np.random.default_rng(2)
    design["rules"] += [
        {"if": {"age": "old", "region": "west"}, "connective": "or", "then": {"cost": [1.2345, 7]}},
        {"if": {}, "then": {"cost": 50}, "weight": 0.01},
    ]
    del design["rules"][0]
    age = random.uniform(20, 60, 300)
    smoker, region = random.choice(["no", "yes"], 300), random.choice(["north", "west"], 300)
    table = stored(client, ["age", "smoker", "region"], zip(age, smoker, region, strict=True))
    old, yes, west = age >= 40, smoker == "yes", region == "west"
    expected = {
        "If age is old and smoker is no then cost is 30": old & ~yes,
        "If age is old and smoker is yes then cost is 90": old & yes,
        "If region is poles then cost is 0 + 1 × age": ~west,
        "If region is not west and smoker is yes then cost is 70": ~west & yes,
        "If age is old or region is west then cost is 1.2 to 7": old | west,
        "Otherwise cost is 50 (weight 0.01)": np.zeros(300, bool),
    }
    rules = ask(client, "interpret", design, table)["rules"]
    found = {f"{each['condition']} {each['conclusion']}": each["rows"] for each in rules}
    assert found == {sentence: rows.sum() for sentence, rows in expected.items()}

    design["rules"] = [design["rules"][0], design["rules"][-1]]
    assert ask(client, "interpret", design, table)["rules"][1]["rows"] == (~old | yes).sum()
    alone = ask(client, "interpret", design, None)
    assert ([each["rows"] for each in alone["rules"]], alone["effects"]) == ([None, None], [])


class Wrapped(RegressorMixin, BaseEstimator):
    def fit(self, *_):
        self.system_ = load(maker(0.4).to_dict())
        return self

    def predict(self, x):
        return self.system_.evaluate(x)[:, 0]


def test_an_effect_is_scikit_learns_partial_dependence(client):
    x = np.random.default_rng(3).uniform(-1, 1, (200, 2))
    for effect in ask(client, "interpret", maker(0.4).to_dict(), stored(client, "ab", x))[
        "effects"
    ]:
        column = "ab".index(effect["input"])
        places = {column: effect["places"]}
        expected = partial_dependence(Wrapped().fit(), x, [column], custom_values=places)
        assert effect["mean"] == pytest.approx(expected["average"][0])


def test_importance_is_the_mean_change_when_an_input_is_shuffled(client):
    x = np.random.default_rng(4).uniform(0, 3, (4000, 3))
    design = plane("abc", y={"a": 2, "c": -5})
    effects = ask(client, "interpret", design, stored(client, "abc", x))["effects"]
    # Two uniform draws lie a third of their range apart on average.
    assert [each["input"] for each in effects] == ["c", "a", "b"]
    assert [each["importance"] for each in effects] == pytest.approx([5, 2, 0], rel=0.04)


def test_a_category_has_an_effect_for_each_name(client):
    rows = [[25, "no", "west"], [55, "yes", "north"], [45, "no", None]]
    table = stored(client, ["age", "smoker", "region"], rows)
    effects = ask(client, "interpret", premium(), table)["effects"]
    (smoker,) = [each for each in effects if each["input"] == "smoker"]
    means = [np.mean([plain_cost(a, name, r) for a, _, r in rows]) for name in ("no", "yes")]
    assert (smoker["places"], smoker["mean"]) == (["no", "yes"], pytest.approx(means))


def test_outlines_have_each_sets_grades(client):
    design = maker(0.4, lower_height=0.7).to_dict()
    design["inputs"][0]["sets"][0] |= {"mean": -0.5, "sigma": [0.2, 0.3], "lower_height": 0.7}
    drawn = client.post("/api/v1/outlines", json={"design": design}).json()["variables"][0]["sets"][
        0
    ]
    offsets = np.array(drawn["x"]) + 0.5
    assert drawn["upper"] == pytest.approx(np.exp(-(offsets**2) / 0.18), abs=1e-4)
    assert drawn["lower"] == pytest.approx(0.7 * np.exp(-(offsets**2) / 0.08), abs=1e-4)
