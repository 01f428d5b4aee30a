"""Every declared shape, in every place that reads the declarations.

tests/browser/test_set_outlines.py does the same for the pages.
"""

import pickle
import random
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

from it2studio.analysis.continuity import axes_of, continuity_of
from it2studio.analysis.repairs import overlap_sets
from it2studio.design import Design, edits, parse_design
from it2studio.design.edits.blurring import blurred
from it2studio.design.edits.shapes import extent, function_of, make_set
from it2studio.design.shapes import SHAPES, FormulaShape, Role, shape_named
from it2studio.engine import System, membership
from it2studio.errors import InputError
from it2studio.formats import read_design
from it2studio.formats.code import write_python
from it2studio.formats.fis.writing import write_fis, write_t2fis
from it2studio.learning.space import ParameterSpace
from tests.support import plain_inference
from tests.support.exports import languages
from tests.support.point_lists import grades_shown, showing_grades

every_shape = pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
LINE = np.linspace(-3, 3, 241)


def uneven(shape, seed=0):
    """A curve whose values all differ, so that no two can be swapped unnoticed."""
    rng, start = random.Random(seed), shape.start()
    return shape.curve(
        [
            value + rng.uniform(-0.2, 0.2) if role is Role.POSITION else value * rng.uniform(0.8, 1)
            for value, role in zip(start, shape.roles(start), strict=True)
        ]
    )


def crisp(shape):
    return {"name": "A", "shape": "curves", "upper": uneven(shape)}


def type_2(shape):
    return crisp(shape) | {"lower": uneven(shape, 1), "lower_height": 0.7, "upper_height": 0.9}


def engine_grades(fuzzy_set, x):
    return np.array(membership(parse_design(showing_grades(fuzzy_set)).inputs[0].sets[0], x))


def places_for(fuzzy_set):
    shape, values = function_of(fuzzy_set)
    return np.r_[LINE, np.clip(shape.landmarks_of(values), -3, 3)]


@every_shape
def test_the_engine_and_the_formula_give_the_grades_of_the_definition(shape):
    fuzzy_set = type_2(shape)
    x = places_for(fuzzy_set)
    expected = plain_inference.grades(fuzzy_set, x)
    np.testing.assert_allclose(engine_grades(fuzzy_set, x), expected, atol=1e-14)
    result = System(parse_design(showing_grades(fuzzy_set))).infer(x[:, None])
    np.testing.assert_allclose(grades_shown(result.left, result.right), expected, atol=1e-13)
    if isinstance(shape, FormulaShape):
        named = dict(zip(shape.names, shape.values(fuzzy_set["upper"]), strict=True), x=x)
        np.testing.assert_allclose(0.9 * shape.formula.evaluate(named), expected[1], atol=1e-14)


@languages
def test_exports_give_the_grades_of_the_definition(build, tmp_path):
    sets = [type_2(shape) for shape in SHAPES.values()]
    for fuzzy_set, infer in zip(sets, build(map(showing_grades, sets), tmp_path), strict=True):
        x = places_for(fuzzy_set)
        found, expected = grades_shown(*infer(x[:, None])[1:]), plain_inference.grades(fuzzy_set, x)
        np.testing.assert_allclose(found, expected, atol=1e-13, err_msg=str(fuzzy_set))


@languages
def test_non_singleton_grades_are_the_suprema(build, tmp_path):
    cases = [(type_2(shape), t) for shape in SHAPES.values() for t in ("product", "minimum")]
    noise, x = [0.15, 0.4], np.linspace(-2.5, 2.5, 8)
    documents = [showing_grades(*case, noise_sigma=noise) for case in cases]
    for case, document, infer in zip(cases, documents, build(documents, tmp_path), strict=True):
        expected = [plain_inference.noisy_grades(case[0], at, noise, case[1]) for at in x]
        result = System(parse_design(document)).infer(x[:, None])
        for ends in (infer(x[:, None])[1:], (result.left, result.right)):
            found = np.transpose(grades_shown(*ends))
            np.testing.assert_allclose(found, expected, atol=1e-7, err_msg=str(case))


@every_shape
def test_its_traits_and_landmarks_are_true(shape):
    curve = uneven(shape)
    marks = sorted({-3, 3, *np.clip(shape.landmarks_of(shape.values(curve)), -3, 3)})
    for low, high in pairwise(marks):
        grades = plain_inference.curve_at(curve, np.linspace(low, high, 41)[1:-1])
        assert len(set(grades > 0)) == len(set(grades < 1)) == 1
    pieces = [np.linspace(low, high, 9) for low, high in pairwise(marks)]
    bends = [np.diff(plain_inference.curve_at(curve, piece), 2) for piece in pieces]
    assert shape.straight == (np.abs(bends).max() < 1e-12)
    assert shape.fades == (plain_inference.curve_at(curve, LINE).min() > 0)


@every_shape
def test_a_new_set_has_the_centre_and_the_width_asked_for(shape):
    new = make_set("A", shape.name, 500, 20)
    assert extent(new) == pytest.approx((500, 20), rel=0.02)
    left, top, right = plain_inference.grades(new, np.array([480, 500, 520]))[1]
    assert top > 0.95 and min(left, right) == pytest.approx(0.5, abs=0.05)


@every_shape
def test_the_roles_carry_a_set_into_other_units(shape):
    fuzzy_set = type_2(shape)
    stretched = edits.set_range(parse_design(showing_grades(fuzzy_set)), "inputs", 0, (70, 130))
    found = membership(stretched.inputs[0].sets[0], 100 + 10 * LINE)
    np.testing.assert_allclose(found, plain_inference.grades(fuzzy_set, LINE), atol=1e-11)


@every_shape
def test_a_gap_beside_it_is_found_and_can_be_mended(shape):
    sets = [make_set(name, shape.name, at, 0.2) for name, at in (("A", -2), ("B", 2))]
    rules = [{"if": {"x": name}, "then": {"y": number}} for number, name in enumerate("AB")]
    design = parse_design(showing_grades(sets[0], sets=sets) | {"rules": rules})
    for each, has_gaps in ((design, not shape.fades), (overlap_sets(design, [0]), False)):
        gaps = continuity_of(system := System(each), axes_of(system), 0).gaps
        inside = [any(gap[0][0] <= x <= gap[0][1] for gap in gaps) for x in LINE + 1e-3]
        assert inside[:-1] == np.isnan(system.evaluate(LINE[:-1, None] + 1e-3)[:, 0]).tolist()
        assert bool(gaps) == has_gaps


@every_shape
def test_tuning_moves_it_as_its_design_says(shape):
    space = ParameterSpace(parse_design(showing_grades(blurred(crisp(shape), 0.5))))
    vector = np.random.default_rng(0).uniform(space.lower, space.upper)
    tuned = space.design(vector).to_dict()
    tuned_set, (one, zero) = tuned["inputs"][0]["sets"][0], tuned["rules"]
    assert abs(engine_grades(tuned_set, LINE) - engine_grades(crisp(shape), LINE)).max() > 0.1
    assert (one["then"], zero["then"]) != ({"y": 1}, {"y": 0})
    expected = System(parse_design(tuned)).evaluate(LINE[:, None])
    np.testing.assert_allclose(space.system(vector).evaluate(LINE[:, None]), expected, atol=1e-12)


def test_all_kinds_and_shapes_are_tuned_side_by_side():
    """A list of points widens the arrays that every other set is written into."""
    names = ["triangle", *SHAPES]
    sets = [blurred(make_set(name, name, n / 3 - 2, 1), 0.5) for n, name in enumerate(names)]
    rules = [{"if": {"x": name}, "then": {"y": n % 2}} for n, name in enumerate(names)]
    space = ParameterSpace(showing_grades(sets[0], sets=sets) | {"rules": rules})
    vectors = np.random.default_rng(0).uniform(space.lower, space.upper, (3, len(space.start)))
    for vector, system in zip(vectors, space.systems(vectors), strict=True):
        expected = System(space.design(vector)).evaluate(LINE[:, None])
        np.testing.assert_allclose(system.evaluate(LINE[:, None]), expected, atol=1e-12)


@every_shape
def test_fis_files_keep_it(shape):
    for write, fuzzy_set in ((write_fis, crisp(shape)), (write_t2fis, type_2(shape))):
        design = parse_design(showing_grades(fuzzy_set))
        if shape.fis is None:
            with pytest.raises(InputError, match=shape.name):
                write(design)
            continue
        text, _ = write(design)
        assert f":'{shape.fis.name}'," in text
        again = read_design(text.encode()).design.inputs[0].sets[0]
        expected = plain_inference.grades(fuzzy_set, LINE)
        np.testing.assert_allclose(membership(again, LINE), expected, atol=1e-14)


@every_shape
def test_it_is_documented_and_can_be_pickled(shape):
    manual = Path(__file__).parents[2] / "docs" / "design-format.md"
    assert f"`{shape.name}`" in manual.read_text(encoding="utf-8")
    design = parse_design(showing_grades(crisp(shape)))
    assert pickle.loads(pickle.dumps(design)) == design
    model = Design.model_json_schema()["$defs"][type(design.inputs[0].sets[0].upper).__name__]
    assert all(each["description"] for each in [model, *model["properties"].values()])


def test_an_unknown_shape_is_refused_everywhere():
    unknown = {"name": "A", "shape": "curves", "upper": {"shape": "kite", "points": [0, 1, 2, 3]}}
    for refuse in (
        lambda: shape_named("kite"),
        lambda: make_set("A", "kite", 0, 1),
        lambda: blurred(unknown, 0.5),
    ):
        with pytest.raises(InputError, match="no shape 'kite'"):
            refuse()
    with pytest.raises(InputError, match=r"sets\[0\].upper: Use one of 'gaussian'"):
        parse_design(showing_grades(unknown))

    module = {"__name__": "exported"}
    exec(write_python(parse_design(showing_grades(crisp(SHAPES["trapezoid"])))), module)
    for edited in (unknown, unknown | {"shape": "kite"}):
        module["DESIGN"]["inputs"][0]["sets"] = [edited]
        with pytest.raises(ValueError, match="shape 'kite'"):
            module["evaluate"]([[0.5]])
