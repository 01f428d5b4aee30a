import json

import numpy as np
import pytest

from it2studio.errors import InputError
from it2studio.learning.optimisers import OPTIMISERS, make_optimiser

every_optimiser = pytest.mark.parametrize("name", OPTIMISERS)


def booth(points):
    """Booth's function, whose published minimum is 0 at (1, 3)."""
    x, y = points.T
    return (x + 2 * y - 7) ** 2 + (2 * x + y - 5) ** 2


def sphere(points):
    return ((points - 0.3) ** 2).sum(axis=1)


def run(optimiser, cost, generations):
    for _ in range(generations):
        candidates = optimiser.ask()
        assert (optimiser.lower <= candidates).all() and (candidates <= optimiser.upper).all()
        optimiser.tell(cost(candidates))
    return optimiser


@every_optimiser
def test_finds_the_minimum_of_booths_function(name):
    optimiser = run(make_optimiser(name, [-10, -10], [10, 10], [-8, -8]), booth, 250)
    assert optimiser.best == pytest.approx([1, 3], abs=0.01)


@every_optimiser
def test_leaves_a_corner_of_a_large_box(name):
    corner = np.zeros(80)
    optimiser = run(make_optimiser(name, corner, corner + 1, corner), sphere, 250)
    assert optimiser.best_cost < 0.1 * sphere(corner[None])[0]


@every_optimiser
def test_keeps_a_start_that_cannot_be_beaten(name):
    optimiser = run(make_optimiser(name, [-0.7] * 3, [1.9] * 3, [0.3] * 3), sphere, 10)
    assert optimiser.best.tolist() == [0.3] * 3


@every_optimiser
@pytest.mark.parametrize("size", [3, 70])
def test_resumes_exactly_from_json(name, size):
    def fresh(seed=5):
        return make_optimiser(name, [-1] * size, [1] * size, [0.9] * size, seed=seed)

    def partly_undefined(points):
        return np.where(points[:, 0] > 0.92, np.nan, sphere(points))

    whole = run(fresh(), partly_undefined, 25)
    saved = json.dumps(run(fresh(), partly_undefined, 7).checkpoint(), allow_nan=False)
    resumed = fresh()
    resumed.restore(json.loads(saved))
    assert run(resumed, partly_undefined, 18).checkpoint() == whole.checkpoint()
    assert run(fresh(seed=6), partly_undefined, 25).best_cost != whole.best_cost


@every_optimiser
def test_survives_a_cost_that_is_never_finite(name):
    optimiser = make_optimiser(name, [0], [1], [0.5])
    run(optimiser, lambda points: np.full(len(points), np.inf), 30)
    assert optimiser.best.tolist() == [0.5]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("simplex", [0], [1], [0]), "Choose one of"),
        (("genetic", [0], [1], [2]), "start between them"),
        (("genetic", [0], [np.inf], [2]), "finite"),
        (("genetic", [0, 0], [1], [0]), "one length"),
    ],
)
def test_refuses_a_bad_box(arguments, words):
    with pytest.raises(InputError, match=words):
        make_optimiser(*arguments)
