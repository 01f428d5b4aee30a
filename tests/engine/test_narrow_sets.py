"""Singletons and sets narrower than a sample step, against values worked out by hand."""

import numpy as np
import pytest

import it2studio
from it2studio.control.simulation import simulate
from it2studio.control.starters import with_plant
from it2studio.design import parse_design
from it2studio.learning.space import ParameterSpace
from tests.support.narrow_sets import POINTS, singleton, trapezoid, with_on
from tests.support.reference import reference_design


def outputs(design):
    return it2studio.load(design).evaluate(POINTS)[:, 0]


def test_the_reported_design():
    assert outputs(reference_design("singleton_outputs")) == pytest.approx([0.5, 0.9, 1])


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        *(
            (method, [0.5, 0.9, 1])
            for method in ("center_of_sets", "nie_tan", "bmm", "wu_mendel", "weighted_sum")
        ),
        ("bisector", [0, 1, 1]),
        ("mean_of_maximum", [0.5, 1, 1]),
        ("smallest_of_maximum", [0, 1, 1]),
        ("largest_of_maximum", [1, 1, 1]),
    ],
)
def test_singletons_under_the_other_methods(method, expected):
    assert outputs(with_on(singleton(1), method=method)) == pytest.approx(expected)


def curves(shape, **parameters):
    return {"shape": "curves", "upper": {"shape": shape, **parameters}}


SIGMOIDS = {"left_center": 0.999, "left_slope": 1e6, "right_center": 1.001}
NARROW = {
    "triangle": (trapezoid(0.995, 1, 1, 1.005), 1),
    "leaning": (trapezoid(1, 1.003, 1.003, 1.012), 1.005),
    "box": (trapezoid(1, 1, 1.01, 1.01), 1.005),
    "gaussian": ({"shape": "gaussian", "mean": [0.9999, 1.0001], "sigma": [1e-6, 1e-5]}, 1),
    "bell": (curves("bell", center=1, width=1e-4, slope=200), 1),
    "sigmoid_product": (curves("sigmoid_product", **SIGMOIDS, right_slope=-1e6), 1),
    "sigmoid_difference": (curves("sigmoid_difference", **SIGMOIDS, right_slope=1e6), 1),
    "two_gaussians": (
        curves("two_gaussians", left_mean=1, left_sigma=1e-5, right_mean=1.01, right_sigma=1e-5),
        1.005,
    ),
    "singleton beyond the range": (singleton(4), 4),
}


@pytest.mark.parametrize("name", NARROW)
def test_a_set_between_two_samples_has_its_own_centroid(name):
    fuzzy_set, centroid = NARROW[name]
    found = outputs(with_on(fuzzy_set, method="center_of_sets"))
    assert found == pytest.approx(centroid * np.ravel(POINTS), abs=1e-9)


def test_a_sample_on_a_foot_but_for_rounding_does_not_catch_the_set():
    design = with_on(trapezoid(0.35, 0.355, 0.355, 0.359), method="nie_tan")
    design["outputs"][0]["range"] = [0, 1]
    assert np.linspace(0, 1, 101)[35] > 0.35
    assert outputs(design)[2] == pytest.approx(1.064 / 3, abs=1e-6)


def test_type_2_singletons_give_an_interval():
    result = it2studio.load(with_on(singleton(1) | {"lower_height": 0.5})).infer([0.5])
    assert [result.left[0, 0], result.right[0, 0]] == pytest.approx([1 / 3, 1 / 2])


def test_singletons_may_outnumber_the_samples_and_share_a_position():
    design = with_on(singleton(1), samples=2)
    for name, at in (("same", 1), ("far", 2.5)):
        design["outputs"][0]["sets"].append({"name": name, **singleton(at)})
        design["rules"].append({"if": {"x": "high"}, "then": {"y": name}})
    assert outputs(design)[[0, 2]] == pytest.approx([3.5 / 3, 1.75])


@pytest.mark.parametrize(("method", "expected"), [("centroid", 1), ("center_of_sets", 1.515)])
def test_not_a_singleton_is_every_other_sample_point(method, expected):
    design = with_on(singleton(1), method=method)
    design["rules"].append({"if": {"x": "high"}, "then": {"y": {"not": "off"}}})
    design["rules"][1]["weight"] = 0
    assert outputs(design)[2] == pytest.approx(expected)


def test_singletons_steer_a_loop_as_their_positions_would():
    numbers = with_on(singleton(1), method="center_of_sets")
    for rule, position in zip(numbers["rules"], (0, 1), strict=True):
        rule["then"]["y"] = position
    found, expected = (
        simulate(with_plant(parse_design(each), "dc_motor"))[0].output
        for each in (with_on(singleton(1)), numbers)
    )
    assert found == pytest.approx(expected)
    assert np.ptp(found) > 1


@pytest.mark.parametrize("method", ["centroid", "center_of_sets"])
def test_tuning_moves_singletons_and_their_sample_points(method):
    space = ParameterSpace(parse_design(with_on(singleton(1), method=method)), locks=["inputs"])
    low, high = np.transpose([(each.lower, each.upper) for each in space.parameters])
    for vector in np.random.default_rng(0).uniform(low, high, (10, len(low))):
        design = space.design(vector)
        found = space.system(vector).evaluate(POINTS)[:, 0]
        assert found == pytest.approx(outputs(design.to_dict()))
        assert found[2] == pytest.approx(design.outputs[0].sets[1].upper[0]) != 1
