import random
from itertools import product

import numpy as np
import pytest

import it2studio
from it2studio.analysis import continuity
from it2studio.analysis.checking import findings_of
from it2studio.design import edits, parse_design
from tests.support.reference import reference_design

# Corners lie on this grid, so that feet meet and edges are vertical as often as people make them.
GRID = np.arange(-12, 13) / 10


def flaws(design, *kinds):
    found = findings_of(parse_design(design))
    return [each for each in found if each.kind in (kinds or ("gap", "jump", "unchecked"))]


def with_method(name, method):
    return reference_design(name) | {"inference": {"method": method}}


def test_the_three_reference_designs():
    assert flaws(reference_design("continuous")) == []
    jumps = [(f.kind, f.place["input"], f.place["at"]) for f in flaws(reference_design("jumps"))]
    assert jumps == [("jump", "x2", at) for at in (-0.7, -0.4, 0.4, 0.7)]
    gaps = [(f.kind, f.place["input"], f.place["between"]) for f in flaws(reference_design("gaps"))]
    assert gaps == [("gap", "x2", [-0.6, -0.4]), ("gap", "x2", [0.4, 0.6])]


def test_jumps_depend_on_the_method():
    assert flaws(with_method("jumps", "nie_tan")) == []
    assert flaws(with_method("jumps", "weighted_sum")) == []


def test_a_fuzzy_number_bridges_every_gap():
    design = reference_design("gaps")
    design["inputs"][1]["noise_sigma"] = 0.001
    assert flaws(design) == []


def test_a_gap_too_thin_for_any_sampling_is_found():
    design = reference_design("gaps")
    sets = design["inputs"][1]["sets"]
    sets[1]["upper"] = [-0.7, 0, 0, 0.6 - 1e-12]
    [gap] = flaws(design, "gap")
    assert gap.place["between"] == [0.6 - 1e-12, 0.6]


def triangles(inputs, count=3):
    design = parse_design(reference_design("pi_controller") | {"rules": []})
    for _ in range(inputs - 2):
        design = edits.add_variable(design, "inputs")
    for variable in range(inputs):
        design = edits.spread_sets(design, "inputs", variable, count, "triangle")
    return edits.collapse(design)


def test_a_missing_rule_leaves_a_hole_that_its_fix_fills():
    design = edits.fill_rules(triangles(2)).to_dict()
    del design["rules"][4]
    [gap] = flaws(design, "gap")
    assert gap.message == "No rule fires where de is 0 and e is 0."
    assert gap.fix.label == "Add the missing rules"
    assert flaws(gap.fix.apply(parse_design(design)).to_dict()) == []


def test_what_would_cost_too_much_is_said_to_be_unchecked():
    design = triangles(12, 5).to_dict()
    names = [each["name"] for each in design["inputs"]]
    design["rules"] = [
        {"if": dict.fromkeys(names, name), "then": {"du": 0}} for name in ("NB", "NS", "PS", "PB")
    ]
    assert "not in combination" in flaws(design, "unchecked")[0].message
    assert {gap.place["input"] for gap in flaws(design, "gap")} == set(names)


def random_trapezoids(seed):
    rng = random.Random(seed)

    def fuzzy_set(name, centre):
        left, right = ([rng.randint(0, most) for most in (1, 3, 6)] for _ in range(2))
        steps = [*(-np.cumsum(left))[::-1], *np.cumsum(right)]
        a, e, b, c, i, d = GRID[np.clip(centre + np.array(steps), 0, 24)].tolist()
        lower = {"lower": [e, b, c, i], "lower_height": 0.7} if rng.random() < 0.8 else {}
        return {"name": name, "shape": "trapezoid", "upper": [a, b, c, d], **lower}

    inputs = [
        {"name": name, "range": [-1, 1], "sets": [fuzzy_set(f"S{n}", 3 + 6 * n) for n in range(4)]}
        for name in ("x", "y")
    ]

    def term(number):
        return {"not": f"S{number}"} if rng.random() < 0.04 else f"S{number}"

    def consequent():
        value = rng.randint(-5, 5) / 5
        return rng.choice(
            [value, value, [value, value + 0.3], {"constant": value, "slopes": {"x": 0.2}}]
        )

    rules = [
        {
            "if": {"x": term(a), "y": term(b)},
            "then": {"z": consequent()},
            "connective": rng.choice(["and"] * 30 + ["or"]),
        }
        for a, b in product(range(4), repeat=2)
        if rng.random() < 0.85
    ]
    inference = {
        "method": rng.choice(["center_of_sets"] * 2 + ["nie_tan", "bmm"]),
        "t_norm": rng.choice(["product", "minimum"]),
    }
    outputs = [{"name": "z", "range": [-1, 1]}]
    return {
        "format": 1,
        "name": "",
        "inputs": inputs,
        "outputs": outputs,
        "rules": rules,
        "inference": inference,
    }


def sampled_jumps(system, axis, others):
    """(place, other input's value) of each step that survives being bisected 45 times."""

    def values(at, other):
        return system.evaluate(np.column_stack([at, other][:: 1 - 2 * axis]))[:, 0]

    # The samples hold every corner, and so also see a value that differs at one point alone.
    line = np.arange(-200, 201) / 200
    low, other = (each.ravel() for each in np.meshgrid(line[:-1], others))
    high = np.tile(line[1:], len(others))
    for _ in range(45):
        middle = (low + high) / 2
        first, centre, last = (values(at, other) for at in (low, middle, high))
        steep = abs(last - first) > 1e-4
        to_left = (abs(centre - first) > abs(last - centre))[steep]
        low, middle, high, other = (each[steep] for each in (low, middle, high, other))
        low, high = np.where(to_left, low, middle), np.where(to_left, middle, high)
    return set(zip(low.round(6).tolist(), other.tolist(), strict=True))


def holds(box, name, value):
    low, high = box.get(name, (-1, 1))
    return low <= value <= high


@pytest.mark.parametrize("seeds", [range(start, start + 15) for start in range(0, 60, 15)], ids=str)
def test_findings_agree_with_dense_sampling_both_ways(seeds, monkeypatch):
    monkeypatch.setattr(continuity, "MOST_BOXES", 1000)
    steps = np.arange(-40, 41) / 40
    points = np.array(list(product(steps, steps)))
    on_corner = (np.round(points * 10, 9) % 1 == 0).any(axis=1)
    seen = {"gap": 0, "jump": 0}
    for seed in seeds:
        system = it2studio.load(random_trapezoids(seed))
        found = continuity.continuity_of(system, continuity.axes_of(system), 0)
        assert not found.unchecked

        silent = system.infer(points).no_rule_fired[:, 0]
        inside = [
            np.array([holds(box, 0, x) and holds(box, 1, y) for x, y in points])
            for box in found.gaps
        ]
        reported = np.any(inside, axis=0) if inside else np.zeros(len(points), dtype=bool)
        # A box is given by its ends, which may or may not belong to the gap.
        assert not (silent & ~reported).any() and not (reported & ~silent & ~on_corner).any(), seed
        assert all((each & silent).any() for each in inside), seed
        seen["gap"] += len(inside)

        for axis in (0, 1):
            sampled = sampled_jumps(system, axis, steps)
            jumps = {jump.at: jump for jump in found.jumps if jump.input == axis}
            for at, other in sampled:
                assert at in jumps and any(
                    holds(box, 1 - axis, other) for box in jumps[at].where
                ), (seed, at, other)
            for at in jumps.keys() - {at for at, _ in sampled}:
                # Only a gap of no width hides a jump from neighbouring samples.
                assert any(box.get(axis) == (at, at) for box in found.gaps), (seed, at)
            seen["jump"] += len(jumps)
    assert min(seen.values()) > 20
