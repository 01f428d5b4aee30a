"""The reference designs and the cases that were solved in 40-digit arithmetic."""

import json
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parent.parent / "reference"
CASES = [json.loads(line) for line in (FOLDER / "cases.jsonl").read_text().splitlines()]


def reference_design(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


def tolerance_of(case):
    return 1e-6 if any("noise_sigma" in each for each in case["design"]["inputs"]) else 1e-9


def assert_matches(case, key, found):
    """``found`` has the case's values for ``key``, and is null exactly where they are."""
    np.testing.assert_allclose(
        np.array(found, dtype=float),
        np.array(case[key], dtype=float),
        rtol=0,
        atol=tolerance_of(case),
        err_msg=f"{key} of {case['design']['name']}",
    )
