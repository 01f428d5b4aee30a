import json

from it2studio.formats.design_json import write_json
from tests.support.control import example_with


def test_simulate_names_unused_outputs_and_a_stiff_plant(run_cli, tmp_path):
    scenarios = [{"name": "quick valve", "duration": 5, "plant": {"valve_lag": 1e-9}}]
    path = tmp_path / "design.json"
    path.write_text(
        write_json(example_with("scheduled-pid", loop={"kind": "pid"}, scenarios=scenarios))
    )
    outcome = run_cli("simulate", path, "--json")
    assert 'takes "Kp" for the control signal' in outcome.stderr and "too stiff" in outcome.stderr
    (scenario,) = json.loads(outcome.stdout)["scenarios"]
    assert scenario["iae"] is None and "too stiff" in scenario["fault"]
    assert "unstable" not in run_cli("simulate", path).stdout
