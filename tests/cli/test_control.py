import json

import pytest

from it2studio.formats.design_json import write_json
from tests.support.control import example_with, small_tanks


def test_simulate_gives_the_promised_keys(run_cli):
    nominal, modified = json.loads(run_cli("simulate", "fuzzy-pid-it2", "--json").stdout)[
        "scenarios"
    ]
    assert {"name", "rise_time", "overshoot", "settling_time", "iae", "itae"} <= set(nominal)
    assert (modified["name"], modified["overshoot"]) == ("modified", pytest.approx(23.3, abs=0.5))


def test_simulate_says_when_a_loop_is_unstable_or_missing(run_cli, tmp_path):
    path = tmp_path / "wild.json"
    path.write_text(write_json(example_with("fuzzy-pid-t1", plant={"gain": 5})))
    assert 'unstable in "nominal"' in run_cli("simulate", path).stdout
    outcome = run_cli("simulate", "pi-controller")
    assert outcome.status == 1 and "no control loop" in outcome.stderr


def test_tune_writes_a_design_that_simulate_finds_better(run_cli, tmp_path):
    before, after = tmp_path / "before.json", tmp_path / "after.json"
    before.write_text(write_json(small_tanks()))
    outcome = run_cli(
        "tune", before, "--out", after, "--generations", 8, "--seeds", 2, "--seconds", 3000
    )
    assert outcome.status == 0 and "Unseen scenarios" in outcome.stdout
    first, second = (
        json.loads(run_cli("simulate", p, "--json").stdout)["scenarios"][0] for p in (before, after)
    )
    assert second["itae"] < 0.5 * first["itae"]
