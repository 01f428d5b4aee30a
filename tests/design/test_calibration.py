import copy
import json

import pytest

from it2studio.design import parse_design
from it2studio.design.calibration import is_calibrated, with_calibration
from it2studio.examples import load_example

GIVEN = {
    "format": 1,
    "name": "Cost",
    "inputs": [
        {
            "name": "<age>",
            "range": [-0.0, 9],
            "missing_as": 4,
            "sets": [
                {"name": "<low>", "shape": "gaussian", "mean": 0, "sigma": [1, 2]},
                {
                    "name": "<high>",
                    "shape": "trapezoid",
                    "upper": [1, 5, 9, 9],
                    "lower_height": 0.5,
                },
            ],
        },
        {
            "name": "<plan>",
            "categories": ["<a>", "<b>"],
            "missing_as": "<b>",
            "sets": [{"name": "<first>", "shape": "categories", "members": ["<a>"]}],
        },
    ],
    "outputs": [{"name": "<cost>", "range": [0, 50], "default": 3}],
    "rules": [
        {"if": {"<age>": "<low>", "<plan>": "<first>"}, "then": {"<cost>": [1, 2]}, "weight": 0.5},
        {
            "if": {"<age>": {"not": "<high>"}},
            "then": {"<cost>": {"lower": {"constant": 1}, "upper": {"slopes": {"<age>": 2}}}},
        },
    ],
}
CALIBRATED = with_calibration(parse_design(GIVEN), 0.9, 100, [0]).to_dict()


def nudged(value):
    """Copies with one number a little smaller, for each number in turn."""
    if isinstance(value, float):
        yield value - 1e-9
    elif isinstance(value, list | dict):
        for key in range(len(value)) if isinstance(value, list) else value:
            for part in nudged(value[key]):
                changed = copy.copy(value)
                changed[key] = part
                yield changed


def test_a_stored_record_still_holds():
    assert is_calibrated(load_example("delivery-time"))
    assert not is_calibrated(load_example("pi-controller"))


def test_names_words_order_and_a_browsers_numbers_leave_it_alone():
    text = json.dumps(CALIBRATED).replace('"<', '"new <').replace("-0.0", "0").replace(".0,", ",")
    design = json.loads(text) | {"name": "Other", "description": "Words."}
    design["rules"].reverse()
    design["inputs"][0]["sets"].reverse()
    design["outputs"][0]["unit"] = "EUR"
    assert is_calibrated(parse_design(design))


def test_the_least_edit_of_any_number_voids_it():
    drafts = list(nudged(CALIBRATED | {"inputs": []}))
    drafts = [each | {"inputs": CALIBRATED["inputs"]} for each in drafts]
    age, plan = CALIBRATED["inputs"]
    ages = [each for each in nudged(age) if each["sets"][1]["upper"][3] == 9]  # Else out of order.
    drafts += [CALIBRATED | {"inputs": [each, plan]} for each in ages]
    assert len(drafts) == 19
    assert not any(is_calibrated(parse_design(each)) for each in drafts)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"members": ["<a>"]', '"members": ["<b>"]'),
        ('"missing_as": "<b>"', '"missing_as": "<a>"'),
        ('{"not": "<high>"}', '"<high>"'),
        ('"<age>": "<low>"', '"<age>": "<high>"'),
        ('"format": 1', '"format": 1, "inference": {"t_norm": "minimum"}'),
    ],
)
def test_other_edits_that_move_the_output_void_it(old, new):
    assert not is_calibrated(parse_design(json.loads(json.dumps(CALIBRATED).replace(old, new))))
