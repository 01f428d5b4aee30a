"""What the experiments' lessons claim, worked out again from fresh data or from what is drawn."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np
import pytest
from matplotlib.path import Path

import it2studio
from it2studio.teaching import steps
from it2studio.teaching.experiments import EXPERIMENTS, classes, intervals, run_experiment
from tests.support.lesson_steps import LESSONS
from tests.support.lessons import links_in

NEW = ("fewer-rules", "prediction-intervals", "undecided")


@cache
def at_stop(name, stop=None):
    setting = run_experiment(name, 0).slider.stops.index(stop) if stop else 0
    return run_experiment(name, 0, setting)


def every_stop(name):
    return [at_stop(name, stop) for stop in at_stop(name).slider.stops]


def drawn(outcome, name):
    (found,) = (each for each in outcome.charts[0].series if each.name == name)
    return np.array([(x, y) for x, y in zip(found.x, found.y, strict=True) if x is not None])


def check(slug, number, setting=0, answer=None, seed=0):
    lesson = LESSONS[slug]
    step = lesson.steps[number - 1]
    given = None if answer is None else float(answer)
    # The page sends the design that the experiment tuned.
    design = run_experiment(step.experiment, 0, setting).design
    attempt = steps.Attempt(design, step.point, given, seed, setting)
    return steps.check(lesson, step, attempt)


def error_on(design, x, y):
    return np.sqrt(np.mean((design.evaluate(x)[:, 0] - y) ** 2))


def test_four_type_2_rules_follow_the_diagonal_where_nine_type_1_rules_stray():
    outcome, random = at_stop("fewer_rules", "9"), np.random.default_rng(99)
    x = random.uniform(-1, 1, (4000, 2))
    error = error_on(outcome.design, x, np.tanh(2 * x.sum(axis=1)) + random.normal(0, 0.02, 4000))
    assert len(outcome.design.rules) == outcome.table["Type-2 rules"] == 4
    assert outcome.table["Type-2 error"] == pytest.approx(error, rel=0.15)
    assert 0.02 < error < 0.05 < outcome.table["Type-1 error"]
    # Six means, six sigmas and nine consequents.
    assert outcome.table["Type-1 parameters"] == 21

    def stray(name):
        wanted = np.tanh(2 * drawn(outcome, name).sum(axis=1))
        return np.abs(wanted[:, None] - [-0.75, -0.25, 0.25, 0.75]).min(axis=1).mean()

    assert stray("Wanted") < 0.002 and stray("Type-1") > 2 * stray("Type-2")
    assert "type-2 does more with each number" in check("fewer-rules", 2, setting=3).message


def test_two_well_chosen_type_1_rules_fit_the_diagonal_exactly():
    sets = [{"name": f"{m}", "shape": "gaussian", "mean": m, "sigma": 0.5**0.5} for m in (-1, 1)]
    design = {
        "format": 1,
        "name": "Two corners",
        "inputs": [{"name": name, "range": [-1, 1], "sets": sets} for name in ("e", "de")],
        "outputs": [{"name": "du", "range": [-1, 1]}],
        "rules": [{"if": {"e": f"{m}", "de": f"{m}"}, "then": {"du": m}} for m in (-1, 1)],
    }
    x = np.random.default_rng(0).uniform(-1, 1, (50, 2))
    assert error_on(it2studio.load(design), x, np.tanh(2 * x.sum(axis=1))) < 1e-12


def test_type_1_is_the_cheaper_where_each_input_acts_by_itself():
    table = at_stop("separate_inputs", "9").table
    assert table["Type-1 error"] < 0.05 and table["Type-1 parameters"] < table["Type-2 parameters"]
    assert "type-1 is the cheaper" in check("fewer-rules", 3, setting=2).message


def held_and_width(design, traffic):
    """On many fresh deliveries at each level of traffic in turn."""
    jam = 1 / (1 + np.exp((50 - traffic) / 7))
    minutes = np.random.default_rng(99).normal(25 + 25 * jam, 1.5 + 8.5 * jam)
    found = design.infer(traffic)
    left, right = found.left[:, 0], found.right[:, 0]
    return 100 * np.mean((left <= minutes) & (minutes <= right)), np.mean(right - left)


def test_only_the_calibrated_interval_covers_and_follows_the_noise():
    traffic = np.linspace(0, 100, 9000)
    blurred, fitted = at_stop("blurred_interval", "100%"), at_stop("constant_band", "90%")
    for outcome in (blurred, fitted):
        numbers = outcome.numbers
        assert numbers["held"] == pytest.approx(held_and_width(outcome.design, traffic)[0], abs=5)
        inside, outside = (len(drawn(outcome, name)) for name in ("Inside", "Outside"))
        assert (inside, inside + outside) == (round(6 * numbers["held"]), 600)
        for third, part in zip(("light", "middle", "heavy"), np.split(traffic, 3), strict=True):
            width = held_and_width(outcome.design, part)[1]
            assert numbers[f"width_{third}"] == pytest.approx(width, rel=0.1)
    assert blurred.numbers["held"] < 60 and 85 < fitted.numbers["held"] < 95
    assert fitted.design.calibration.coverage == 0.9
    assert 3 * fitted.numbers["width_light"] < fitted.numbers["constant_width"]
    assert fitted.numbers["constant_held_heavy"] < 85 < fitted.numbers["held_heavy"]


def within(outcome, region, points):
    (found,) = (each for each in outcome.charts[0].series if each.name == region)
    corners = np.array([found.x, found.y], dtype=float).T
    rings = np.split(corners, np.flatnonzero(np.isnan(corners[:, 0])) + 1)[:-1]
    return sum(Path(ring[:-1]).contains_points(points) for ring in rings) % 2 == 1


def test_the_undecided_labels_are_the_doubtful_ones_and_lie_where_they_are_drawn():
    outcome, random = at_stop("undecided"), np.random.default_rng(99)
    x = random.uniform([0.5, 11], [9.5, 27], (5000, 2))
    is_ripe = x[:, 0] * 2 ** ((x[:, 1] - 18) / 10) * random.lognormal(0, 0.25, 5000) > 5
    found = outcome.design.classify(x)
    wrong, table = (found.labels == "ripe") != is_ripe, outcome.table
    assert wrong[found.undecided].mean() > 3 * wrong[~found.undecided].mean()
    assert table["Undecided, wrong"] / table["Undecided"] == pytest.approx(
        wrong[found.undecided].mean(), abs=0.1
    )
    assert (within(outcome, "Undecided", x) == found.undecided).mean() > 0.99
    assert len(drawn(outcome, "Wrong label")) == table["Undecided, wrong"] + table["Decided, wrong"]


def test_a_margin_sets_aside_the_fruit_whose_scores_are_close():
    outcome = at_stop("margin", "0.40")
    fruit = np.vstack([drawn(outcome, name) for name in ("Wrong label", "Ripe", "Unripe")])
    is_close = np.abs(np.diff(outcome.design.evaluate(fruit))[:, 0]) < 0.4
    assert (len(fruit), is_close.sum()) == (800, outcome.table["Type-1 sets aside"])
    left = (~is_close[: len(drawn(outcome, "Wrong label"))]).sum()
    assert left == outcome.table["Type-1's wrong labels left"]


def test_each_method_does_best_on_what_was_tuned_under_it():
    x, methods = np.linspace(-1, 1, 81), ("center_of_sets", "nie_tan", "bmm")
    target, outcomes = 0.6 * np.tanh(8 * x) + 0.5 * x**3, every_stop("own_sets")
    errors = np.array(
        [
            [
                error_on(it2studio.load(draft | {"inference": {"method": method}}), x, target)
                for method in methods
            ]
            for draft in (each.design.to_dict() for each in outcomes)
        ]
    )
    assert errors == pytest.approx(np.array([list(each.table.values()) for each in outcomes]))
    assert errors.argmin(axis=0).tolist() == [0, 1, 2]


def first(name, is_enough):
    return [is_enough(each.table) for each in every_stop(name)].index(True)


@pytest.mark.parametrize(
    ("slug", "number", "is_enough"),
    [
        ("fewer-rules", 1, lambda table: table["Type-1 error"] <= 0.05),
        ("fewer-rules", 2, lambda t: t["Type-1 parameters"] >= t["Type-2 parameters"]),
        ("fewer-rules", 3, lambda table: table["Type-1 error"] <= 0.05),
        ("prediction-intervals", 2, lambda table: table["Inside"] >= 181),
        ("undecided", 2, lambda table: table["Type-1 sets aside"] >= table["Type-2 sets aside"]),
    ],
)
def test_one_stop_of_the_slider_passes_and_it_is_neither_end(slug, number, is_enough):
    name = LESSONS[slug].steps[number - 1].experiment
    verdicts = [check(slug, number, setting) for setting in range(len(every_stop(name)))]
    right = first(name, is_enough)
    assert [at for at, each in enumerate(verdicts) if each.passed] == [right]
    assert 0 < right < len(verdicts) - 1
    assert verdicts[0].message != verdicts[-1].message
    assert not any("is gone" in each.message for each in verdicts)


def test_the_widest_third_cannot_be_named_without_blurring():
    passed = [
        (setting, answer)
        for setting in (0, 5, 10)
        for answer in (1, 2, 3)
        if check("prediction-intervals", 1, setting, answer).passed
    ]
    assert passed == [(10, 2)]


def test_a_ratio_is_worked_out_and_cannot_be_copied():
    own, other, _ = (each.table["Centre-of-sets error"] for each in every_stop("own_sets"))
    constant, light, _ = at_stop("constant_band", "90%").table.values()
    decided, decided_wrong, undecided, wrong = at_stop("undecided").table.values()
    for slug, number, setting, right, slip in [
        ("output-methods", 4, 1, other / own, own / other),
        ("prediction-intervals", 3, 4, constant / light, light / constant),
        ("undecided", 1, 0, wrong / undecided / (decided_wrong / decided), wrong / decided_wrong),
    ]:
        assert check(slug, number, setting, round(right, 1)).passed
        assert not check(slug, number, setting, right, seed=None).passed
        table = run_experiment(LESSONS[slug].steps[number - 1].experiment, 0, setting).table
        for shortcut in (0, 1, slip, *table.values()):
            verdict = check(slug, number, setting, shortcut)
            assert not verdict.passed and "is gone" not in verdict.message, (slug, shortcut)


def test_all_that_is_drawn_has_a_role_and_all_that_is_linked_is_drawn():
    for step in (step for slug in NEW for step in LESSONS[slug].steps):
        outcome = at_stop(step.experiment)
        names = {each.name for chart in outcome.charts for each in chart.series}
        assert names <= outcome.roles.keys()
        assert links_in(step) <= {re.sub(r"\s", "_", name.lower()) for name in names}


def test_a_seed_repeats_and_another_differs():
    again, other = (intervals._fitted.__wrapped__(seed).t1 for seed in (0, 1))
    assert again == intervals._fitted(0).t1 != other


def test_a_class_that_asks_together_shares_one_run(monkeypatch):
    runs, everyone = [], threading.Barrier(200)

    def counted(seed):
        runs.append(seed)
        return [sum(range(10**6))]

    def ask(_):
        everyone.wait()
        return run_experiment("counted", 0)

    monkeypatch.setattr(classes, "counted", counted, raising=False)
    monkeypatch.setitem(EXPERIMENTS, "counted", ("classes", "counted"))
    with ThreadPoolExecutor(200) as pool:
        assert len(set(pool.map(ask, range(200)))) == 1
    assert runs == [0]
