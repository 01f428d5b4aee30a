"""The exported control loop, compiled, against the simulated one."""

import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.examples import load_example
from it2studio.formats.code import write_c
from it2studio.formats.code.c_names import c_prefix
from tests.support.control import example_with
from tests.support.exports import STRICT, needs_gcc, run

pytestmark = needs_gcc

DRIVER = """
#include <stdio.h>
int main(void) {
    static NAME_loop state;
    static const real readings[][2] = {READINGS};
    BEFORE;
    for (unsigned k = 0; k < sizeof readings / sizeof *readings; k++) {
        real control = NAME_step(&state, readings[k][0], readings[k][1]);
        printf("%.17g %d\\n", (double)control, state.status);
    }
    return 0;
}
"""
STEPS = [{"name": "steps", "duration": 1, "set_points": [[0, 100], [0.5, -60]]}]
NOT_FINITE = 4


def stepped(design, readings, folder, before="NAME_reset(&state)", precision="double"):
    """The control signal and the status of each step."""
    rows = ", ".join(f"{{{float(a)!r}, {float(b)!r}}}" for a, b in readings)
    rows = rows.replace("nan", "NAN").replace("inf", "INFINITY")
    driver = DRIVER.replace("BEFORE", before).replace("NAME", c_prefix(design))
    source = write_c(design, precision) + driver.replace("READINGS", rows)
    (folder / "loop.c").write_text(source, encoding="utf-8")
    run("gcc", *STRICT, "loop.c", "-lm", "-o", "loop.exe", folder=folder)
    return np.array(run(folder / "loop.exe", folder=folder).split(), float).reshape(-1, 2).T


def readings_of(response, steps=1500):
    steps = 100 if response.unstable else steps  # A run that ran away stops being computed.
    return np.column_stack([response.set_point, response.output])[:steps]


LOOPS = {
    "pid": example_with("motor", scenarios=STEPS, loop={"limits": [-8, 13]}),
    "pi": example_with("tanks", loop={"anti_windup": False, "limits": [0, 50], "bias": 3}),
    "pd": example_with("pendulum", loop={"limits": None, "error_input": 1}),
    "offsets": example_with(
        "tanks", loop={"error_offset": 0.1, "output_offset": 0.05, "derivative_gain": 0.3}
    ),
    "scheduled": load_example("scheduled-pid"),
    "integral": example_with("spring", loop={"limits": [-0.5, 1.2]}),
    "acceleration": example_with("spring", loop={"kind": "pi", "inputs": None}),
}


@pytest.mark.parametrize("design", LOOPS.values(), ids=LOOPS)
def test_the_exported_loop_gives_the_simulated_control_signal(tmp_path, design):
    response = simulate(design)[0]
    control, _ = stepped(design, readings_of(response), tmp_path)
    np.testing.assert_allclose(control, response.control[: len(control)], 1e-9, 1e-9)


def test_in_float_and_from_a_state_of_zeros_that_was_never_reset(tmp_path):
    response = simulate(LOOPS["pi"])[0]
    control, _ = stepped(LOOPS["pi"], readings_of(response), tmp_path, "", "float")
    np.testing.assert_allclose(control, response.control[: len(control)], atol=1e-2)


@pytest.mark.parametrize("kind", ["pi", "scheduled", "integral"])
def test_a_failed_sensor_holds_the_output_and_leaves_no_trace(tmp_path, kind):
    steady, failed = [[1, 0.98]] * 5, [[1, np.nan], [1, np.inf], [np.nan, 0], [1, -1e308]]
    design = LOOPS[kind]
    expected, _ = stepped(design, steady * 2, tmp_path)
    control, status = stepped(design, steady + failed[:3] + steady, tmp_path)
    assert (status == NOT_FINITE).tolist() == [False] * 5 + [True] * 3 + [False] * 5
    assert control.tolist() == [*expected[:5], *[expected[4]] * 3, *expected[5:]]
    assert np.isfinite(stepped(design, failed + steady, tmp_path)[0]).all()


@pytest.mark.parametrize("kind", ["pid", "pd", "scheduled", "integral"])
def test_a_start_is_bumpless(tmp_path, kind):
    before = "NAME_reset(&state), NAME_start(&state, 1, 0.6, 0.37)"
    control, _ = stepped(LOOPS[kind], [[1, 0.6]], tmp_path, before)
    assert control[0] == pytest.approx(0.37, abs=1e-12)


def test_gains_changed_while_it_runs_act_as_the_designs_own_would(tmp_path):
    gains = {"error_gain": 0.02, "integral_gain": 1.5}
    response = simulate(example_with("tanks", loop=gains))[0]
    before = "NAME_reset(&state)" + "".join(f", state.gains.{k} = {v}" for k, v in gains.items())
    control, _ = stepped(load_example("tanks"), readings_of(response), tmp_path, before)
    np.testing.assert_allclose(control, response.control[: len(control)], 1e-9, 1e-9)
