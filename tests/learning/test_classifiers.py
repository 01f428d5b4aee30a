"""Learning classifiers: the classes of a table, the splits, the search and the scores."""

import numpy as np
import pytest

from it2studio import load
from it2studio.errors import InputError
from it2studio.formats.tables import open_table, read_table
from it2studio.learning import FitSettings, ParameterSpace, Rows, fit, split
from it2studio.learning.class_scores import class_score
from it2studio.learning.generated import GENERATORS
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.readable.class_coding import ClassCoding
from it2studio.learning.readable.constraints import constraints_on
from it2studio.learning.readable.curve import growing
from it2studio.learning.readable.growth import Growth
from it2studio.learning.readable.log_loss import LogLoss
from it2studio.learning.readable.votes import Votes
from it2studio.learning.regression import LogisticRegression
from it2studio.learning.settings import Task
from tests.support.learning import csv_of

QUICK = FitSettings(rules=3, generations=1, seconds=600)
X = np.random.default_rng(0).normal(size=60).round(3)


def rows_of(labels, **task):
    table = read_table(csv_of(x=X, kind=np.resize(labels, len(X))).encode())
    return rows_from_table(table, Task(target="kind", **task))


def fruit(count, seed):
    columns = GENERATORS["fruit"].columns(count, 0.05, seed)
    x = np.column_stack([columns["days"], columns["temperature"]])
    return Rows.of(x + np.random.default_rng(seed).uniform(0, 0.1, x.shape), columns["state"])


def test_a_number_is_one_class_however_it_is_written_and_unlabelled_rows_are_left_out():
    rows = rows_of(["10", "2", "2.0", "", "10"], classes=True)
    assert (rows.classes, rows.y[:4].tolist(), len(rows)) == (("2", "10"), [1, 0, 0, 1], 48)
    assert 'line 5, where "kind" has no value' in " ".join(rows.notes)


def test_text_is_classes_unasked_and_few_numbers_get_a_question():
    assert rows_of(["yes", "none", "NA"]).classes == ("none", "yes")
    coded = rows_of([1, 2, 7])
    assert not coded.classes and "only 3 different values. Are these classes?" in coded.notes[0]
    assert not any("classes" in note for note in rows_of(X**2).notes)


def test_an_id_that_follows_the_classes_is_left_out(samples):
    table = open_table(samples / "data" / "glass_with_id.csv")
    rows = rows_from_table(table, Task(target="class", classes=True))
    assert "Id" not in rows.inputs and rows.classes == ("1", "2", "3", "5", "6", "7")


@pytest.mark.parametrize(
    ("labels", "task", "words"),
    [
        (["a"], {}, 'only one class, "a"'),
        (range(40), {"classes": True}, "40 different values.* at most 32"),
        ([""], {"classes": True}, "No row has the name of a class"),
        (["a", "b"], {"series": {}}, "a time series needs numbers"),
        (["a", "b"], {"more_targets": ["x"]}, "just one target"),
    ],
)
def test_classes_that_cannot_be_learnt_are_refused_with_the_cause(labels, task, words):
    with pytest.raises(InputError, match=words):
        rows_of(labels, **task)


def test_what_a_classifier_cannot_be_given_is_refused():
    with pytest.raises(InputError, match="Row 2 has no class"):
        Rows.of([[0], [1]], ["a", None])
    with pytest.raises(InputError, match="cannot learn classes"):
        fit(fruit(50, 0), QUICK, load("iris"))
    with pytest.raises(InputError, match="needs numbers, not classes"):
        fit(fruit(50, 0), FitSettings(coverage=0.9))


def test_every_vector_of_a_classifiers_space_keeps_its_shares_in_range():
    space = ParameterSpace(load("iris"))
    for vector in (space.lower, space.upper):
        shares = [s for rule in space.design(vector).rules for s in rule.consequents.values()]
        assert np.hstack(shares).min() >= 0 and np.hstack(shares).max() <= 1


@pytest.mark.parametrize("seed", range(3))
def test_splits_keep_each_classs_share_and_never_test_on_its_only_row(seed):
    rows = Rows.of(np.arange(101).reshape(-1, 1), np.repeat(list("abcd"), [70, 25, 5, 1]))
    tuning, test = split.hold_out(rows, 0.2, seed)
    assert test.ys.sum(axis=0).tolist() == [14, 5, 1, 0]
    held = [each.ys.sum(axis=0) for _, each in split.folds(tuning, seed)]
    assert np.ptp(held, axis=0).max() <= 1 and np.sum(held) == 81


@pytest.fixture(scope="module")
def grown():
    coding = ClassCoding(fruit(800, 0), 7)
    growth = Growth(coding.sample(fruit(800, 0)), 7, lambda: False)
    *_, type1 = growing(growth, 10, lambda: False)
    return coding, {"t1": type1.base, "it2": growth.blurred(type1.base).base}


@pytest.mark.parametrize("kind", ["t1", "it2"])
def test_the_engine_gives_the_same_intervals_but_for_rounding(grown, kind):
    (coding, bases), rows = grown, fruit(1500, 1)  # Enough rows to get no copies.
    ends = Votes(bases[kind], coding.sample(rows).x).ends
    result = coding.design(bases[kind]).infer(rows.x)
    assert np.abs(np.stack([result.left.T, result.right.T]) - ends).mean() < 0.004


@pytest.mark.parametrize("kind", ["t1", "it2"])
def test_the_gradient_of_the_log_loss_agrees_with_differences(grown, kind):
    base, sample = grown[1][kind], grown[0].sample(fruit(100, 1))
    free, loss = constraints_on(base, sample).free, LogLoss(base, sample)
    ends = [[LogLoss(base.moved(n, h), sample).value for n in free] for h in (1e-8, -1e-8)]
    differences = np.subtract(*ends) / 2e-8 * loss.count / 2
    np.testing.assert_allclose(loss.derivatives(free)[1], differences, rtol=1e-4, atol=1e-4)


def test_new_rows_get_true_probabilities_and_the_mistakes_gather_among_the_undecided(grown):
    (coding, bases), rows = grown, fruit(3000, 2)
    type1, type2 = (coding.design(bases[kind]) for kind in ("t1", "it2"))
    scores = type1.evaluate(rows.x)
    np.testing.assert_allclose(scores.sum(axis=1), 1)
    accuracy = np.mean(scores.argmax(axis=1) == rows.y)
    linear = LogisticRegression(fruit(800, 0)).predict(rows.x).argmax(axis=1)
    assert accuracy > np.mean(linear == rows.y) + 0.05
    assert scores.max(axis=1).mean() == pytest.approx(accuracy, abs=0.04)
    found = type2.classify(rows.x)
    is_wrong = found.probabilities.argmax(axis=1) != rows.y
    assert 0.03 < found.undecided.mean() < 0.3
    assert is_wrong[found.undecided].mean() > 3 * is_wrong[~found.undecided].mean()


def test_a_fit_learns_from_categories_and_holes_by_group_and_names_a_rare_class():
    random = np.random.default_rng(0)
    size, colour = random.uniform(0, 10, 120).round(2), random.choice(["red", "green"], 120)
    kind = np.where(colour == "green", "leaf", np.where(size > 5, "apple", "cherry"))
    kind[:2] = "stone"
    holed = np.where(np.arange(120) % 20 == 5, "", size.astype(str))
    text = csv_of(farm=np.arange(120) % 10, size=holed, colour=colour, kind=kind)
    task = Task(target="kind", text_columns=True, group="farm")
    settings = QUICK.model_copy(update={"rules": 4})
    result = fit(rows_from_table(read_table(text.encode()), task), settings)
    points = [[1, "red"], [9, "red"], [None, "green"]]
    assert result.predict(points).tolist() == ["cherry", "apple", "leaf"]
    assert 'too few rows to be learnt or judged well: "stone" (2)' in " ".join(result.notes)
    assert result.scores["linear"].label == "Logistic regression"
    for rule in result.it2.rules[:-1]:
        assert sorted(rule.consequents.values()) == [0, 0, 0, 1] and len(rule.antecedents) <= 3


def test_the_measures_and_logistic_regression_agree_with_scikit_learn():
    metrics = pytest.importorskip("sklearn.metrics")
    from sklearn import linear_model

    rows = fruit(200, 0)
    scaled = (rows.x - rows.x.mean(axis=0)) / rows.x.std(axis=0)
    theirs = linear_model.LogisticRegression(tol=1e-8).fit(scaled, rows.y).predict_proba(scaled)
    np.testing.assert_allclose(LogisticRegression(rows).predict(rows.x), theirs, atol=1e-3)
    score, labels = class_score(rows.y, theirs, theirs - 0.1, theirs + 0.1), theirs.argmax(axis=1)
    assert score.confusion == metrics.confusion_matrix(rows.y, labels).tolist()
    assert score.log_loss == pytest.approx(metrics.log_loss(rows.y, theirs))
    assert score.balanced_accuracy == pytest.approx(metrics.balanced_accuracy_score(rows.y, labels))
    decided = np.diff(np.sort(theirs))[:, -1] > 0.2
    own = np.mean(~decided), np.mean((labels == rows.y)[decided])
    assert (score.undecided, score.decided_accuracy) == own and own in score.abstention
