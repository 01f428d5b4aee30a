"""Inputs with categories and stand-ins: the file, the outputs, the edits and the exported code."""

import copy
import random

import numpy as np
import pytest

import it2studio
from it2studio.design import edits, parse_design
from it2studio.design.methods import METHODS
from it2studio.errors import InputError
from it2studio.formats.code import write_c
from it2studio.learning import ParameterSpace
from tests.support.categories import COSTS, REGIONS, ROWS, holding, plain_cost, premium
from tests.support.exports import in_c, in_python, languages, needs_gcc
from tests.support.random_designs import random_design, random_points


@pytest.fixture
def design():
    return parse_design(premium())


def test_outputs_are_those_worked_out_by_hand(design):
    np.testing.assert_allclose(design.evaluate(ROWS), COSTS)
    np.testing.assert_allclose(design.evaluate(np.array(ROWS, dtype=object)), COSTS)


@pytest.mark.parametrize(
    "row", [[40, " YES ", "Ｓouth"], [40.0, 1, 2], np.array([40, 0.6, 2.4]), ["40", "yes", 2]]
)
def test_a_category_is_its_name_or_its_position(design, row):
    assert design.evaluate(row)[0, 0] == pytest.approx(plain_cost(40, "yes", "south"))


def test_a_frames_columns_go_by_name_and_its_numbers_name_categories():
    class Frame(dict):
        columns = property(list)

    document = premium()
    document["inputs"][2] |= {"categories": ["3", "2", "1", "0"], "missing_as": "2"}
    document["inputs"][2]["sets"] = [holding("poles", "3", "1"), holding("west", "0")]
    frame = Frame(region=[0.0, 3.0, np.nan], note="abc", smoker=["yes"] * 3, age=[40, None, 50])
    expected = [(40, "yes", "west"), (None, "yes", "north"), (50, "yes", None)]
    found = it2studio.load(document).evaluate(frame)
    assert found[:, 0] == pytest.approx([plain_cost(*row) for row in expected])


def test_missing_values_and_unseen_categories_are_flagged(design):
    result = design.infer([[None, "no", "abroad"], [70, "at times", ""], [30, 1.4, 3.5]])
    assert result.missing.tolist() == [[1, 0, 0], [0, 0, 1], [0, 0, 0]]
    assert result.out_of_range.tolist() == [[0, 0, 1], [1, 1, 0], [0, 0, 1]]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ([30, None, "east"], "In row 1, smoker is missing"),
        (["old", "no", "east"], "In row 1, age is 'old'. It must be a number"),
        ([np.inf, "no", "east"], "In row 1, age is inf"),
        ([30, "no", np.inf], "In row 1, region is inf"),
        ([30, "no"], "shaped"),
    ],
)
def test_what_has_no_stand_in_is_refused(design, row, message):
    with pytest.raises(InputError, match=message):
        design.evaluate([[30, "no", "east"], row])


@pytest.mark.parametrize(
    ("number", "change", "path"),
    [
        (0, {"missing_as": "no"}, "inputs[0].missing_as"),
        (0, {"sets": [holding("young"), holding("old")]}, "inputs[0].sets[0].members"),
        (1, {"missing_as": 1}, "inputs[1].missing_as"),
        (1, {"noise_sigma": 0.1}, "inputs[1].noise_sigma"),
        (1, {"categories": ["no", "yes", "no"]}, "inputs[1].categories"),
        (1, {"categories": ["no"]}, "inputs[1].categories"),
        (1, {"categories": ["no", "often"]}, "inputs[1].sets[1].members"),
        (0, {"categories": ["a", "b"], "missing_as": "a"}, "inputs[0].sets[0].shape"),
        (0, {"categories": ["a", "b"], "sets": []}, "rules[3].then.cost.slopes.age"),
    ],
)
def test_faults_name_their_place(number, change, path):
    document = premium()
    document["inputs"][number] |= change
    with pytest.raises(InputError) as caught:
        parse_design(document)
    assert path in [problem.path for problem in caught.value.problems]


def test_renaming_and_adding_change_no_output(design):
    changed = edits.rename_category(edits.rename_category(design, 1, 1, "often"), 2, 1, "orient")
    changed = edits.add_category(edits.add_set(changed, "inputs", 2), 1, "rarely")
    assert changed.rules[2].antecedents["smoker"] == "often"
    assert changed.inputs[2].missing_as == changed.inputs[2].sets[2].members[0] == "orient"
    rows = [[age, smoker.replace("yes", "often"), region] for age, smoker, region in ROWS]
    np.testing.assert_allclose(changed.evaluate(rows), COSTS)


def test_a_removed_category_is_unseen_and_takes_its_own_set_along(design):
    changed = edits.remove_category(edits.remove_category(design, 2, 3), 2, 0)
    assert [each.members for each in changed.inputs[2].sets] == [("south",)]
    assert len(changed.rules) == 4
    assert changed.evaluate([40, "no", "north"]) == design.evaluate([40, "no", "east"])
    assert changed.evaluate([40, "no", "south"]) == design.evaluate([40, "no", "south"])
    with pytest.raises(InputError, match="stands in"):
        edits.remove_category(design, 2, 1)


def test_categories_become_numbers_and_sets_become_categories(design):
    points = [[45, 1, region] for region in (0, 1, 2, 3, np.nan)]
    assert (edits.use_numbers(design, 2).evaluate(points) == design.evaluate(points)).all()
    changed = edits.use_categories(design, 0)
    assert changed.inputs[0].categories == ("young", "old")
    assert changed.evaluate([["young", "no", "west"], ["old", "no", "west"]]).tolist() == [
        [10],
        [30],
    ]


def test_edits_of_shapes_leave_categories_alone(design):
    lines = edits.change_consequents(design, 0, "line")
    space = ParameterSpace(edits.blur(lines, 0.5), symmetric=True)
    for changed in (edits.spread_all_sets(design, 3), space.design(space.upper)):
        assert changed.inputs[1:] == edits.collapse(changed).inputs[1:] == design.inputs[1:]
        assert changed.inputs[0] != design.inputs[0]
    with pytest.raises(InputError, match="smoker has categories"):
        edits.set_range(design, "inputs", 1, (0, 5))


def test_a_stand_in_follows_a_change_of_unit(design):
    months = edits.set_range(design, "inputs", 0, (240, 720))
    assert months.inputs[0].missing_as == 360


@needs_gcc
def test_c_names_each_category_and_flags(tmp_path):
    document = premium()
    document["inputs"][2]["categories"] += ["East!", "東 */"]
    source = write_c(parse_design(document))
    for constant in ("SMOKER_IS_YES 1", "REGION_IS_EAST 1", "REGION_IS_EAST_4 4", "REGION_IS_5 5"):
        assert f"#define PREMIUM_{constant} " in source
    for precision in ("double", "float"):
        (folder := tmp_path / precision).mkdir()
        [infer] = in_c([document], folder, precision)
        for point, flags in (([np.nan, 1, 0], 8), ([30, -1, 0], 2), ([30, np.nan, 0], 4)):
            infer([point])
            assert infer.flags == flags


def test_python_takes_names(tmp_path):
    [infer] = in_python([premium()], tmp_path)
    np.testing.assert_allclose(infer(ROWS)[0], COSTS)
    assert infer([40, " YES ", "Ｓouth"])[0] == infer([40, 1, 2])[0]


def with_categories(document, rng):
    """A random design with one more input, of categories, and a stand-in for its first."""
    document = copy.deepcopy(document)
    sets = [holding(f"S{n}", *rng.sample(REGIONS, rng.randint(1, 3))) for n in range(3)]
    stand_in = rng.choice([{}, {"missing_as": "south"}])
    document["inputs"][0]["missing_as"] = 0.1
    document["inputs"].append({"name": "region", "categories": REGIONS, "sets": sets} | stand_in)
    for rule in document["rules"]:
        rule["if"] |= rng.choice(
            [{}, {"region": "S0"}, {"region": "S1"}, {"region": {"not": "S2"}}]
        )
    return document


@languages
def test_exports_agree_with_the_engine_under_every_method(build, tmp_path):
    rng = random.Random(0)
    plain = [
        random_design(seed, zadeh=method.joins_sets, method=method.name, samples=21)
        for seed, method in enumerate(METHODS.values())
    ]
    documents = [with_categories(each, rng) for each in plain]
    for base, document, infer in zip(plain, documents, build(documents, tmp_path), strict=True):
        points = np.array([[*point, rng.uniform(-1, 4)] for point in random_points(base)])
        points[::3, 0] = np.nan
        result = parse_design(document).infer(points)
        expected = [result.outputs, result.left, result.right]
        np.testing.assert_allclose(infer(points), expected, 1e-9, 1e-9)
