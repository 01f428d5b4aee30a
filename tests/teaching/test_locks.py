"""No search breaks a lock, whichever are set, and each still moves what is free."""

from itertools import combinations

import numpy as np
import pytest

from it2studio.control.settings import TuneSettings
from it2studio.control.tuning import tune
from it2studio.design import edits, parse_design
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.learning import Rows, fit
from it2studio.teaching.locks import broken_locks, possible_locks, within_locks
from tests.support.control import table_design, transfer_function
from tests.support.learning import quick

# No search moves these, so they are locked in every case.
STILL = ("variables", "scenarios", "conditions")


def controller():
    """Type-2, so that step 1 collapses it, and with BMM, whose weights can be tuned."""
    data = edits.blur(table_design({"e": (-1, 1), "de": (-1, 1)}), 0.3).to_dict()
    data["inputs"][0]["noise_sigma"] = [0.01, 0.02]
    control = {
        "plant": transfer_function([1], [2, 3, 1]),
        "loop": {"sample_time": 0.25},
        "scenarios": [{"name": "step", "duration": 8}],
    }
    return parse_design(data | {"inference": {"method": "bmm"}, "control": control})


def every_set_of_locks(design):
    keys = [lock.key for lock in possible_locks(design)]
    still, moved = ([key for key in keys if (key in STILL) == kind] for kind in (True, False))
    return [
        (*some, *still) for count in range(len(moved) + 1) for some in combinations(moved, count)
    ]


def assert_only_the_rest_moves(design, keys, results):
    for result in results:
        assert broken_locks(design, result, keys) == [], keys
    everything = [lock.key for lock in possible_locks(design)]
    assert any(broken_locks(design, result, everything) for result in results), keys


def test_tuning_keeps_to_every_set_of_locks():
    design, settings = controller(), TuneSettings(generations=1, seeds=1, seconds=600, population=4)
    *some, everything = every_set_of_locks(design)
    for keys in some:
        tuning = tune(design, within_locks(settings, design, keys))
        assert_only_the_rest_moves(design, keys, [tuning.t1, tuning.it2])
    with pytest.raises(InputError, match="Everything is locked"):
        within_locks(settings, design, everything)


@pytest.mark.parametrize(
    ("example", "plan"), [("pi-controller", "two_steps"), ("fan-speed", "one_step")]
)
def test_fitting_keeps_to_every_set_of_locks(example, plan):
    design = load_example(example)
    lows, highs = np.array([each.range for each in design.inputs]).T
    x = np.random.default_rng(0).uniform(lows, highs, (30, len(lows)))
    rows = Rows.of(x, 0.8 * design.evaluate(x)[:, 0])
    for keys in every_set_of_locks(design):
        settings = within_locks(quick(generations=1, population=4, plan=plan), design, keys)
        try:
            result = fit(rows, settings, design)
        except InputError as error:
            assert "Everything is locked" in str(error)
            assert {f"inputs.{index}" for index in range(len(lows))} <= set(keys)
        else:
            assert_only_the_rest_moves(design, keys, [result.t1, result.it2])


def test_a_lock_that_the_design_lacks_is_refused():
    with pytest.raises(InputError, match="is not one of variables"):
        within_locks(TuneSettings(), controller(), ["inputs.2"])
