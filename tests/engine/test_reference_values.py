"""Values from outside the code: the 40-digit cases and Wu and Mendel's worked example."""

import numpy as np
import pytest

import it2studio
from tests.support.reference import CASES, assert_matches, reference_design

POINT = [-0.2, -0.3]


def test_all_141_cases():
    assert len(CASES) == 141
    for case in CASES:
        system = it2studio.load(case["design"])
        result = system.infer(case["inputs"])
        for key in ("outputs", "left", "right"):
            assert_matches(case, key, getattr(result, key))
        assert_matches(case, "outputs", system.evaluate(case["inputs"]))


def test_the_worked_example_step_by_step():
    trace = it2studio.load(reference_design("pi_controller")).trace(POINT)
    assert trace.firing.T.round(4).tolist() == [
        [0.1044, 0.0095, 0.0211, 0.0019],
        [0.3157, 0.0928, 0.1395, 0.0410],
    ]
    assert np.round([trace.left, trace.outputs, trace.right], 4).ravel().tolist() == [
        -0.8846,
        -0.4394,
        0.0058,
    ]
    np.testing.assert_allclose(np.exp(trace.log_firing), trace.firing, rtol=1e-14)


@pytest.mark.parametrize(("method", "expected"), [("nie_tan", -0.4794), ("bmm", -0.5665)])
def test_the_worked_example_by_other_methods(method, expected):
    design = reference_design("pi_controller") | {"inference": {"method": method}}
    assert it2studio.load(design).evaluate([POINT]).round(4) == expected


def test_the_worked_example_as_type_1():
    design = reference_design("pi_controller")
    for variable in design["inputs"]:
        for fuzzy_set in variable["sets"]:
            fuzzy_set["sigma"] = 0.6
    trace = it2studio.load(design).trace(POINT)
    assert trace.firing.round(4).tolist() == [[f, f] for f in (0.2082, 0.0393, 0.0685, 0.0129)]
    assert trace.outputs.round(4) == -0.5491
