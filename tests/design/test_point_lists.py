"""The list of points, with what its declared start lacks: edges, spikes, valleys and low tops."""

import random
import re

import numpy as np
import pytest

from it2studio.analysis.continuity import axes_of, continuity_of
from it2studio.analysis.repairs import overlap_sets
from it2studio.design import edits, parse_design
from it2studio.design.edits.blurring import blurred, collapsed
from it2studio.engine import System, membership
from it2studio.errors import InputError
from it2studio.formats import read_design
from it2studio.formats.fis.writing import write_fis
from it2studio.learning.space import ParameterSpace
from tests.support import plain_inference
from tests.support.exports import languages
from tests.support.fis import FAN
from tests.support.point_lists import (
    grades_shown,
    listed,
    random_list,
    random_listed_set,
    showing_grades,
)

# Each x that a random list can have, and places between.
LINE = np.linspace(-1.5, 1.5, 97)
STEPS = [(0, 0.2), (1, 0.6), (1, 1), (2, 0), (2, 0.4), (2, 0.1), (4, 0.5)]


def grades_of(fuzzy_set, x=LINE):
    return np.array(membership(parse_design(showing_grades(fuzzy_set)).inputs[0].sets[0], x))


def with_sets(*sets):
    rules = [{"if": {"x": each["name"]}, "then": {"y": n}} for n, each in enumerate(sets)]
    design = showing_grades(sets[0], range=[0, 10], sets=list(sets)) | {"rules": rules}
    return parse_design(design)


def flaws_of(design):
    found = continuity_of(system := System(design), axes_of(system), 0)
    return [gap[0] for gap in found.gaps], [jump.at for jump in found.jumps]


def test_grades_worked_by_hand():
    found = grades_of(listed(STEPS), [-1e9, 0.5, 1, 1.25, 2, 3, 1e9])
    np.testing.assert_allclose(found, [[0.2, 0.4, 1, 0.75, 0.4, 0.3, 0.5]] * 2)
    np.testing.assert_allclose(grades_of(listed([(5, 0.3)]), [0, 5, 9]), 0.3)


def test_the_lists_in_fcl_files_are_sets(samples):
    texts = (file.read_text(errors="replace") for file in samples.glob("fcl/*.fcl"))
    pair = r"\(\s*([-\d.]+)\s*,\s*([\d.]+)\s*\)"
    terms = [re.findall(pair, term) for text in texts for term in re.findall(r":=\s*\(.*", text)]
    lists = [[(float(x), float(grade)) for x, grade in term] for term in terms if term]
    assert len(lists) >= 145
    for points in lists:
        xs = [x for x, _ in points]
        greatest = [max(grade for at, grade in points if at == x) for x in xs]
        expected = [points[0][1], *greatest, points[-1][1]]
        found = grades_of(listed(points), [xs[0] - 1, *xs, xs[-1] + 1])[1]
        np.testing.assert_allclose(found, expected, atol=1e-15)


@languages
def test_any_list_has_its_grades_in_the_engine_and_the_exports(build, tmp_path):
    cases = [(random_listed_set(seed), ("product", "minimum")[seed % 2]) for seed in range(16)]
    noises = [None] * 4 + [[0.05, 0.3]] * 12
    documents = [showing_grades(*c, noise_sigma=n) for c, n in zip(cases, noises, strict=True)]
    for (fuzzy_set, t_norm), noise, document, infer in zip(
        cases, noises, documents, build(documents, tmp_path), strict=True
    ):
        x, expected = LINE, plain_inference.grades(fuzzy_set, LINE)
        if noise:
            x = LINE[::7]
            # A grid that holds every x of the lists, so that no spike falls between its points.
            grid = np.arange(-4, 4, 2.0**-13)
            numbers = [plain_inference.bell(grid - x[:, None], sigma) for sigma in noise]
            met = plain_inference.OPERATORS[t_norm](
                plain_inference.grades(fuzzy_set, grid)[:, None], numbers
            )
            expected = met.max(axis=2)
        result = System(parse_design(document)).infer(x[:, None])
        engine, exported = (
            grades_shown(result.left, result.right),
            grades_shown(*infer(x[:, None])[1:]),
        )
        np.testing.assert_allclose(engine, expected, atol=1e-3 if noise else 1e-13)
        np.testing.assert_allclose(exported, engine, atol=1e-8 if noise else 1e-13)


@pytest.mark.parametrize(
    ("points", "fault"),
    [
        ([], r"points: Give at least 1"),
        ([(0, 0), (2, 1), (1, 0)], r"point 3 is at 1, and the one before it at 2"),
        ([(0, 0), (1, 1.5)], r"points\[1\]\[1\]: Give a number of at most 1"),
        ([(0, 0, 1)], r"points\[0\]: Give at most 2"),
        ([(n, 0) for n in range(257)], "Give at most 256"),
    ],
)
def test_a_faulty_list_is_refused_with_its_place(points, fault):
    with pytest.raises(InputError, match=fault):
        parse_design(showing_grades(listed(points)))


def test_one_long_list_among_thousands_of_sets_is_refused():
    sets = [listed([(n, 0) for n in range(256)])]
    sets += [{"name": str(n), "shape": "gaussian", "mean": 0, "sigma": 1} for n in range(999)]
    inputs = [{"name": name, "range": [0, 1], "sets": sets} for name in "xz"]
    with pytest.raises(InputError, match="Sets × the points of the longest list"):
        parse_design(showing_grades(sets[0]) | {"inputs": inputs})


def test_a_blur_surrounds_any_list_and_collapses_to_it():
    for seed in range(150):
        crisp = listed(random_list(random.Random(seed)))
        wide = blurred(crisp, 1 if seed % 2 else 0.3)
        (lower, upper), middle = grades_of(wide), grades_of(crisp)[1]
        assert (lower <= middle + 1e-12).all() and (middle <= upper + 1e-12).all(), crisp
        np.testing.assert_allclose(
            collapsed(wide)["upper"]["points"], crisp["upper"]["points"], atol=1e-13
        )


def test_lists_of_other_grades_collapse_to_their_mean():
    upper, lower = [(-1, 0), (-1, 1), (0, 1), (1, 0)], [(-0.5, 0), (0, 0.5), (0.5, 0)]
    found = grades_of(collapsed(listed(upper, lower)))[1]
    np.testing.assert_allclose(found, grades_of(listed(upper, lower)).mean(axis=0), atol=1e-15)


@pytest.mark.parametrize(
    "straight",
    [
        {
            "shape": "trapezoid",
            "upper": [-1, -1, 0, 1],
            "lower": [-1, 0, 0, 0],
            "lower_height": 0.5,
        },
        {"shape": "curves", "upper": {"shape": "falling_ramp", "points": [0, 1]}},
    ],
)
def test_a_straight_set_becomes_a_list_with_the_same_grades(straight):
    design = parse_design(showing_grades({"name": "A", **straight}))
    [before], [after] = (
        each.inputs[0].sets
        for each in (design, edits.change_shape(design, "inputs", 0, 0, "piecewise_linear"))
    )
    assert after.upper.shape == "piecewise_linear"
    np.testing.assert_allclose(membership(after, LINE), membership(before, LINE), atol=1e-15)


def test_gaps_and_jumps_are_found_and_mended():
    valley = listed([(1, 1), (3, 0), (4, 0), (6, 0.5), (7, 0)])
    step = listed([(6, 0), (6.5, 0.2), (6.5, 0.9)], name="B")
    assert flaws_of(with_sets(valley, step)) == ([(3, 4)], [6.5])

    apart = with_sets(listed([(0, 1), (2, 0), (3, 0)]), listed([(0, 0), (7, 0), (9, 1)], name="B"))
    assert flaws_of(apart) == ([(2, 7)], [])
    assert flaws_of(overlap_sets(apart, [0])) == ([], [])


@pytest.mark.parametrize(
    ("points", "centroid"),
    [
        ([(0, 0), (0.3, 1), (0.9, 0)], 0.4),
        ([(0.123, 0), (0.123, 1), (0.123, 0)], 0.123),
        ([(0, 0), (0.501, 0), (0.502, 1), (0.503, 0), (1, 0)], 0.502),
    ],
)
def test_an_output_list_has_its_centroid_however_narrow(points, centroid):
    outputs = [{"name": "y", "range": [0, 1], "sets": [listed(points)]}]
    rules = [{"if": {}, "then": {"y": "A"}}]
    design = parse_design(showing_grades(listed(STEPS)) | {"outputs": outputs, "rules": rules})
    assert System(design).evaluate([0]) == pytest.approx(centroid, abs=1e-12)


def test_tuning_moves_each_point_and_keeps_edges_and_zeros():
    space = ParameterSpace(parse_design(showing_grades(listed(STEPS))), type2=False)
    vector = np.random.default_rng(0).uniform(space.lower, space.upper)
    tuned = space.design(vector).inputs[0].sets[0]
    (xs, grades), (old_xs, old_grades) = np.transpose(tuned.upper.points), np.transpose(STEPS)
    assert tuned.lower is None
    assert list(np.diff(xs) == 0) == list(np.diff(old_xs) == 0)
    assert list(grades == old_grades) == list(old_grades % 1 == 0)
    assert np.ptp(np.diff(np.unique(xs)) / np.diff(np.unique(old_xs))) > 0.1


@pytest.mark.parametrize("symmetric", [False, True])
def test_any_vector_is_a_valid_list_that_the_fast_path_agrees_with(symmetric):
    for seed in range(40):
        design = parse_design(showing_grades(random_listed_set(seed)))
        space = ParameterSpace(design, symmetric=symmetric)
        vector = np.random.default_rng(seed).uniform(space.lower, space.upper)
        fast, slow = space.system(vector), System(space.design(vector))
        np.testing.assert_allclose(
            fast.evaluate(LINE[:, None]), slow.evaluate(LINE[:, None]), atol=1e-12
        )


def fan_with(vectors):
    return FAN.replace("'trimf',[0 10 20]", f"'discretemf',{vectors}").encode()


def test_discretemf_is_read_with_its_height_and_written_back():
    design = read_design(fan_with("[0 1 2 0.8 5 0 0.5]")).design
    np.testing.assert_allclose(
        membership(design.inputs[0].sets[0], [-1, 1, 6]), [[0.5, 0.45, 0]] * 2
    )
    text, losses = write_fis(design)
    assert "'discretemf',[0 0.5 2 0.4 5 0]\n" in text
    assert [loss.message for loss in losses] == ["The shape discretemf needs fuzzylite."]


def test_a_lag_on_a_discretemf_is_reported_and_so_is_a_lower_list_that_fis_cannot_hold():
    opened = read_design(fan_with("[0 1 5 0],[0.8],[0.2 0.2]"))
    assert [note.message for note in opened.notes] == ["LowerLag means nothing for a discretemf."]
    _, losses = write_fis(parse_design(showing_grades(listed(STEPS, STEPS[:3]))))
    assert any("become the nearest" in loss.message for loss in losses)


@pytest.mark.parametrize(
    ("vector", "fault"),
    [
        ("[]", "from 1 to 256"),
        ("[0 1 2 3]", "0 to 1"),
        ("[2 0 1 1]", "left to"),
        ("[0 1 5]", "height"),
    ],
)
def test_a_faulty_discretemf_is_refused_with_its_line(vector, fault):
    with pytest.raises(InputError, match=rf"line \d+: A discretemf is pairs.*{fault}"):
        read_design(fan_with(vector))
