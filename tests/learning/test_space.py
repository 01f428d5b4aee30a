import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from it2studio.design import parse_design
from it2studio.design.edits import blur, change_shape, collapse
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.learning.parameters import Parameter
from it2studio.learning.space import ParameterSpace, as_type1
from tests.support.reference import CASES

CURVES = [
    *("two_gaussians", "bell", "sigmoid", "sigmoid_product", "sigmoid_difference"),
    *("pi_curve", "s_curve", "z_curve", "rising_ramp", "falling_ramp"),
]
WORKED = load_example("pi-controller")
DESIGNS = [parse_design(case["design"]) for case in CASES]
DESIGNS += [blur(change_shape(WORKED, "inputs", 0, 0, shape), 0.5) for shape in CURVES]


def points_in(design, count=24):
    low, high = np.array([variable.range for variable in design.inputs]).T
    return np.random.default_rng(0).uniform(low, high, (count, len(low)))


def anywhere(space, seed):
    """A random vector, with a third of its numbers on a bound."""
    share = np.random.default_rng(seed).uniform(-0.25, 1.25, len(space.start))
    return np.clip(space.lower + share * (space.upper - space.lower), space.lower, space.upper)


def triangles():
    peaks = {"N": -1, "Z": 0, "P": 1}
    sets = [
        {"name": name, "shape": "trapezoid", "upper": [at - 1, at, at, at + 1]}
        for name, at in peaks.items()
    ]
    return parse_design(
        {
            "format": 1,
            "name": "Triangles",
            "inputs": [{"name": name, "range": [-1, 1], "sets": sets} for name in "ab"],
            "outputs": [{"name": "u", "range": [-1, 1]}],
            "rules": [
                {"if": {"a": a, "b": b}, "then": {"u": (peaks[a] + peaks[b]) / 2}}
                for a in peaks
                for b in peaks
            ],
        }
    )


def test_any_vector_is_a_valid_design_that_the_fast_path_agrees_with():
    for seed, design in enumerate(DESIGNS):
        space, x = ParameterSpace(design), points_in(design)
        vectors = [anywhere(space, seed), space.start]
        fast = [system.evaluate(x) for system in space.systems(vectors)]
        slow = [System(space.design(vector)).evaluate(x) for vector in vectors]
        np.testing.assert_allclose(fast, slow, rtol=1e-9, atol=1e-9)
        assert space.design(space.start) == design


def test_each_system_is_its_own_and_saves_and_pickles_as_its_vector():
    for seed, design in enumerate(DESIGNS[::4]):
        space, x = ParameterSpace(design), points_in(design)
        vectors = np.array([anywhere(space, 3 * seed + number) for number in range(3)])
        expected = [space.design(vector) for vector in vectors]
        systems = [*space.systems(vectors[:2]), space.system(vectors[2])]
        vectors[:] = space.start  # As an optimiser may, before the designs are first asked for.
        for system, written in zip(systems, expected, strict=True):
            outputs = System(written).evaluate(x)
            np.testing.assert_allclose(system.evaluate(x), outputs, rtol=1e-9, atol=1e-9)
            np.testing.assert_array_equal(pickle.loads(pickle.dumps(system)).evaluate(x), outputs)
            assert system.to_dict() == written.to_dict()


def test_a_type1_design_is_a_point_of_the_type2_space():
    for design in map(collapse, DESIGNS[::3]):
        space, x = ParameterSpace(design, type2=True), points_in(design)
        expected = System(design).evaluate(x)
        np.testing.assert_allclose(space.system(space.start).evaluate(x), expected, atol=1e-12)


def test_the_type1_space_holds_only_type1_designs():
    for seed, design in enumerate(map(collapse, DESIGNS[::3])):
        space = ParameterSpace(design, type2=False)
        firing = System(space.design(anywhere(space, seed))).firing(points_in(design))
        np.testing.assert_array_equal(firing[..., 0], firing[..., 1])


def test_counts_match_the_published_ones():
    # Four shared Gaussians of two numbers each, and four rules of one.
    assert len(ParameterSpace(collapse(WORKED), type2=False).start) == 4 * 2 + 4


@given(st.integers(0, 10_000))
def test_triangles_stay_ordered_triangles_that_leave_no_gap(seed):
    space = ParameterSpace(triangles())
    design = space.design(anywhere(space, seed))
    for variable in design.inputs:
        peaks = [each.upper[1] for each in variable.sets]
        assert peaks == sorted(set(peaks)) == [each.upper[2] for each in variable.sets]
    line = np.linspace(-1, 1, 201)
    assert np.isfinite(System(design).evaluate(np.column_stack([line, line]))).all()


@pytest.mark.parametrize("design", [WORKED, triangles()], ids=["gaussians", "triangles"])
def test_a_symmetric_space_keeps_a_controller_odd(design):
    space, x = ParameterSpace(design, symmetric=True), points_in(design)
    assert len(space.start) < 0.6 * len(ParameterSpace(design).start)
    for seed in range(10):
        system = space.system(anywhere(space, seed))
        np.testing.assert_allclose(system.evaluate(x), -system.evaluate(-x), atol=1e-9)


def test_what_is_locked_does_not_move():
    space = ParameterSpace(WORKED, locks=["inputs[0]", "inputs[1].sets[1].mean", "rules[2]"])
    moved = space.design(anywhere(space, 3))
    assert moved.inputs[0] == WORKED.inputs[0]
    assert moved.rules[2] == WORKED.rules[2]
    assert moved.inputs[1].sets[1].mean == WORKED.inputs[1].sets[1].mean
    assert moved.inputs[1].sets[1].sigma != WORKED.inputs[1].sets[1].sigma
    assert moved.rules[1] != WORKED.rules[1]


def test_collapsing_spares_what_is_locked():
    design = as_type1(WORKED, ["inputs[0].sets[1]"])
    assert design.inputs[0].sets[1] == WORKED.inputs[0].sets[1]
    assert design.inputs[0].sets[0].sigma == pytest.approx(0.6)


def test_a_lock_on_nothing_is_refused():
    with pytest.raises(InputError, match=r'locks\[0\]: The design has no "inputs\[7\]"'):
        ParameterSpace(WORKED, locks=["inputs[7]"])


def test_extras_come_last_even_when_all_else_is_locked():
    gain = Parameter("gain", 1.0, 0.0, 2.0)
    space = ParameterSpace(WORKED, locks=["inputs", "rules"], extras=[gain])
    assert space.parameters == [gain]
    assert space.design([2.0]) == WORKED
