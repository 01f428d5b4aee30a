"""Other people's FCL and FLL files, against the outputs of jFuzzyLogic and fuzzylite."""

import json

import numpy as np
import pytest

from it2studio.errors import InputError
from it2studio.formats import open_design

REFUSED = {
    "asmyasnikov_hierarchy": 'tests the output "tip1"',
    "fuzzylite_approximation": 'uses the output "outputFx"',
    "fuzzylite_investment_portfolio": "EinsteinSum",
    "lucaferranti_container_crane": '"power" has no term "pos_big"',
    "martinandrovic_simple_avoidance_goal": '"goal_dir" has no term "zero"',
}


def test_each_file_gives_its_engines_outputs_or_its_true_cause(samples, subtests):
    files = sorted(samples.glob("f[cl]l/*.f[cl]l"))
    assert len(files) >= 40
    for file in files:
        with subtests.test(file.name):
            if file.stem in REFUSED:
                with pytest.raises(InputError, match=rf"lines? \d+.*{REFUSED[file.stem]}"):
                    open_design(file)
                continue
            design, results = open_design(file).design, file.with_suffix(".expected.json")
            if results.exists():
                expected = json.loads(results.read_text())
                np.testing.assert_allclose(
                    design.evaluate(expected["inputs"]) / expected["spans"],
                    np.array(expected["outputs"], dtype=float) / expected["spans"],
                    rtol=0,
                    atol=expected["tolerance"],
                )
