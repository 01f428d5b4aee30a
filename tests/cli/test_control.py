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


def test_a_typed_plant_gets_a_loop_and_its_tuning_a_winner(run_cli, tmp_path):
    out = tmp_path / "loop.json"
    outcome = run_cli("loop", "pi-controller", "--plant=-2*exp(-1.5*s)/(5*s+1)", "--out", out)
    assert outcome.status == 0 and "takes the error" in outcome.stdout
    step = json.loads(run_cli("simulate", out, "--json").stdout)["scenarios"][0]
    assert step["settling_time"] < 30
    quick = ("--generations", 1, "--seeds", 1, "--seconds", 3000)
    assert json.loads(run_cli("tune", out, "--json", *quick).stdout)["winner"] in ("pid", "t1")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--plant", "s/(s+1)"], "No loop can work"),
        (["--plant", "1/(s+"], "--plant"),
        (["--plant", "1/s", "--limits", 2, 1], "--limits"),
    ],
)
def test_loop_refuses_and_writes_nothing(run_cli, tmp_path, options, words):
    outcome = run_cli("loop", "motor", *options, "--out", tmp_path / "loop.json")
    assert outcome.status == 1 and words in outcome.stderr
    assert not (tmp_path / "loop.json").exists()
