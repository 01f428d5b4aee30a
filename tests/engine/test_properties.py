import copy
import random

import numpy as np
import pytest

import it2studio
from it2studio.design import edits, parse_design
from it2studio.design.methods import JOINING_METHODS, METHODS
from it2studio.engine import System, layout
from tests.support import plain_inference as plain
from tests.support.random_designs import (
    SHAPES,
    narrow_design,
    random_design,
    random_points,
    random_set,
)

SEEDS = range(40)


def design_for(method, seed, **options):
    return random_design(
        seed, zadeh=method in JOINING_METHODS or seed % 4 == 0, method=method, samples=31, **options
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("narrow", [False, True])
def test_every_method_agrees_with_its_definition(method, narrow):
    compared = 0
    for seed in SEEDS:
        design = design_for(method, seed)
        if narrow:
            # The plain sums cannot join a Gaussian that underflows, as the engine does.
            design = narrow_design(seed, method, gaussians=method not in JOINING_METHODS)
        points = random_points(design)
        for point, [found] in zip(points, it2studio.load(design).evaluate(points), strict=True):
            if (expected := plain.plain_output(design, point)) is not None:
                assert found == pytest.approx(expected, abs=1e-8, nan_ok=True), (seed, point)
                compared += not np.isnan(found)
    assert compared > (150 if narrow else 250)


@pytest.mark.parametrize("method", METHODS)
def test_the_path_for_underflow_gives_the_same_values(method):
    """Scaling every weight down sends each point through the logarithms."""
    for seed in SEEDS:
        design = design_for(method, seed) if seed % 3 else narrow_design(seed, method)
        design["inference"] |= {"implication": "product", "aggregation": "sum"}
        usual, faint, points = it2studio.load(design), it2studio.load(design), random_points(design)
        faint.packed.weights[:] *= 1e-300
        faint.packed.settings[layout.FADES] = 1
        found = faint.evaluate(points) * (1e300 if method == "weighted_sum" else 1)
        np.testing.assert_allclose(found, usual.evaluate(points), atol=1e-9, err_msg=f"{seed=}")


def test_the_interval_is_the_brute_force_one_even_when_weights_are_worlds_apart():
    rng = random.Random(1)
    for seed in range(150):
        design = random_design(seed, shapes=("gaussian", "triangle"))
        for rule in design["rules"]:
            rule["weight"] = 10.0 ** -rng.choice([0, 0, 20, 40, 90])
        system = it2studio.load(design)
        for point in random_points(design, 4):
            trace = system.trace(point)
            if trace.firing.any():
                expected = plain.brute_force(trace.firing, *trace.consequents[:, 0].T)
                assert [*trace.left, *trace.right] == pytest.approx(expected, abs=1e-11), seed


@pytest.mark.parametrize("method", METHODS)
def test_the_order_of_rules_never_matters(method):
    for seed in range(15):
        design = design_for(method, seed)
        shuffled = design | {
            "rules": random.Random(seed).sample(design["rules"], len(design["rules"]))
        }
        points = random_points(design)
        np.testing.assert_allclose(
            *(it2studio.load(d).evaluate(points) for d in (design, shuffled)), atol=1e-12
        )


@pytest.mark.parametrize("method", ["center_of_sets", "nie_tan", "bmm", "wu_mendel"])
def test_type_2_of_zero_width_is_the_type_1_weighted_average(method):
    for seed in SEEDS:
        crisp = edits.collapse(
            parse_design(random_design(seed, ("gaussian", "trapezoid")))
        ).to_dict()
        wide = copy.deepcopy(crisp) | {"inference": crisp["inference"] | {"method": method}}
        for each in (each for variable in wide["inputs"] for each in variable["sets"]):
            each |= (
                {"lower": each["upper"]}
                if "upper" in each
                else {k: [each[k]] * 2 for k in ("mean", "sigma")}
            )
        for point in random_points(crisp, 3):
            weights = [plain.firing(crisp, rule, point)[0] for rule in crisp["rules"]]
            values = [
                plain.consequent_ends(crisp, rule["then"]["y"], point)[0] for rule in crisp["rules"]
            ]
            expected = np.average(values, weights=weights) if any(weights) else np.nan
            assert it2studio.load(wide).evaluate(point) == pytest.approx(
                expected, abs=1e-9, nan_ok=True
            )


@pytest.mark.parametrize("t_norm", ["product", "minimum"])
@pytest.mark.parametrize("shape", SHAPES)
def test_a_fuzzy_number_gets_the_supremum(shape, t_norm):
    rng = random.Random(shape)
    for seed in range(8):
        noise = sorted(rng.uniform(0.03, 0.5) for _ in range(2))
        fuzzy_set = random_set(rng, "A", [shape])
        variable = {"name": "x", "range": [-1, 1], "noise_sigma": noise, "sets": [fuzzy_set]}
        design = random_design(seed, t_norm=t_norm) | {"inputs": [variable], "rules": []}
        points = random_points(design, 3, seed)
        [found] = it2studio.load(design).grades(points)
        expected = [[plain.noisy_grades(fuzzy_set, x, noise, t_norm)] for [x] in points]
        np.testing.assert_allclose(found, expected, atol=1e-7, err_msg=str(variable))


@pytest.mark.parametrize("new_range", [(0, 1e-6), (-1e9, 1e9), (1e6, 1e6 + 2)])
def test_a_change_of_unit_changes_nothing_else(new_range):
    for seed in SEEDS:
        design = parse_design(random_design(seed))
        points = np.array(random_points(design.to_dict()))
        moved = points.copy()
        moved[:, 0] = np.interp(points[:, 0], [-1, 1], new_range)
        stretched = System(edits.set_range(design, "inputs", 0, new_range))
        np.testing.assert_allclose(
            stretched.evaluate(moved), System(design).evaluate(points), atol=1e-5
        )
