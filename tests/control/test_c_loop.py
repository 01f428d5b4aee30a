import shutil
import subprocess

import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.formats.code.c_file import write_c
from it2studio.formats.code.c_names import c_prefix
from tests.support.control import example_with

DRIVER = """
#include <stdio.h>
int main(void) {
    NAME_loop state;
    double set_point, measurement;
    NAME_reset(&state);
    while (scanf("%lf %lf", &set_point, &measurement) == 2)
        printf("%.17g\\n", (double)NAME_step(&state, set_point, measurement));
    return 0;
}
"""
STEPS = [{"name": "steps", "duration": 1, "set_points": [[0, 100], [0.5, -60]]}]


@pytest.mark.skipif(not shutil.which("gcc"), reason="gcc is not installed")
@pytest.mark.parametrize(
    ("design", "precision", "tolerance"),
    [
        (example_with("motor", scenarios=STEPS, loop={"limits": [-8, 13]}), "double", 1e-9),
        (example_with("tanks", loop={"anti_windup": False, "limits": [0, 50]}), "float", 1e-2),
        (example_with("pendulum", loop={"limits": None, "error_input": 1}), "double", 1e-9),
    ],
    ids=["pid", "pi", "pd"],
)
def test_the_exported_loop_gives_the_simulated_control_signal(
    tmp_path, design, precision, tolerance
):
    source, program = tmp_path / "loop.c", tmp_path / "loop"
    driver = DRIVER.replace("NAME", c_prefix(design))
    source.write_text(write_c(design, precision) + driver, encoding="utf-8")
    flags = ["-std=c99", "-Wall", "-Wextra", "-Werror"]
    subprocess.run(["gcc", *flags, source, "-lm", "-o", program], check=True)

    response = simulate(design)[0]
    steps = 100 if response.unstable else None  # A run that ran away stops being computed.
    pairs = zip(response.set_point[:steps].tolist(), response.output.tolist(), strict=False)
    readings = "\n".join(f"{wanted!r} {output!r}" for wanted, output in pairs)
    printed = subprocess.run([program], input=readings, capture_output=True, text=True, check=True)
    np.testing.assert_allclose(
        np.array(printed.stdout.split(), float), response.control[:steps], atol=tolerance
    )
