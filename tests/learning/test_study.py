import json

import pytest

from it2studio.learning.parameters import Parameter
from it2studio.learning.stages import Budget
from it2studio.learning.study import Study

PLANE = [Parameter("x", 4.0, -5.0, 5.0), Parameter("y", 4.0, -5.0, 5.0)]


def bowl(vector):
    return float(vector @ vector)


def two_stages(study, cost=bowl):
    budget = Budget(generations=12)
    return [study.search(stage, PLANE, cost, budget, seed=seed) for seed, stage in enumerate("ab")]


def test_a_resumed_study_repeats_no_work_and_ends_the_same():
    checkpoints, calls = [], []
    whole = Study(watch=lambda _: checkpoints.append(json.dumps(whole.checkpoint())))
    expected = two_stages(whole)

    resumed = Study(json.loads(checkpoints[16]))  # Five generations into the second stage.
    found = two_stages(resumed, lambda vector: calls.append(1) or bowl(vector))

    assert [f.vector.tolist() for f in found] == [f.vector.tolist() for f in expected]
    assert len(calls) == 7 * 16
    assert resumed.history == whole.history


def test_cancelling_stops_within_a_generation_and_keeps_the_best():
    costs = []
    study = Study(cancelled=lambda: len(costs) >= 21)
    first, second = two_stages(study, lambda vector: costs.append(bowl(vector)) or costs[-1])
    assert first.cost == min(costs[:21])
    assert len(costs) == 22  # The later stage only measures its start.
    assert second.cost == 32.0


@pytest.mark.parametrize(
    ("budget", "evaluations"),
    [
        (Budget(evaluations=48), 48),
        (Budget(generations=2, evaluations=48), 32),
        (Budget(generations=99, patience=4), 80),
    ],
)
def test_the_first_limit_ends_the_stage(budget, evaluations):
    assert Study().search("flat", PLANE, lambda _: 1.0, budget).evaluations == evaluations


def test_the_curve_stays_short_and_ends_at_the_result():
    study, costs = Study(), iter(range(10_000, 0, -1))
    found = study.search("a", PLANE, lambda _: next(costs), Budget(generations=500), population=4)
    assert len(study.history["a"]) <= 200
    assert study.history["a"][-1] == [2000, found.cost]
