from typing import get_args

import numpy as np
import pytest

from it2studio.analysis.blank import Blank, blank_design
from it2studio.design.edits.names import Scheme, scheme_of, set_names
from it2studio.design.shapes import SHAPES
from it2studio.engine import System
from tests.support.reference import reference_design
from tests.support.tables import table_of


def blank(**choices):
    return blank_design(Blank(**choices))


def test_the_7_by_7_controller_is_a_blank_start(client):
    choices = {"sets": 7, "shape": "triangle", "blur": 0.28, "rule_type": "mamdani"}
    made = client.post("/api/v1/blank", json=choices).json()["design"]
    wanted = reference_design("pd_7x7")
    assert (made["inputs"], made["outputs"]) == (wanted["inputs"], wanted["outputs"])
    assert table_of(made) == table_of(wanted)


def test_an_even_number_of_sets_still_has_a_zero_diagonal():
    table = table_of(blank(sets=2, rule_type="mamdani").to_dict())
    assert table == {("N", "N"): "N", ("N", "P"): "Z", ("P", "N"): "Z", ("P", "P"): "P"}


@pytest.mark.parametrize("inputs", [1, 2, 3])
@pytest.mark.parametrize("sets", [2, 3, 4, 9])
def test_the_diagonal_is_symmetric_and_follows_each_effect_in_any_units(inputs, sets):
    answers = [{"name": f"x{n}", "range": (1000, 1002)} for n in range(inputs)]
    answers[0]["effect"] = "lowers"
    output = {"name": "y", "range": (0, 2e-6)}
    system = System(blank(inputs=answers, output=output, sets=sets, shape="triangle"))
    offsets = np.random.default_rng(0).uniform(-1, 1, (30, inputs))
    both = system.evaluate(1001 + offsets) + system.evaluate(1001 - offsets)
    np.testing.assert_allclose(both, 2e-6, rtol=1e-3)
    assert system.evaluate([1000] + [1002] * (inputs - 1)) == pytest.approx(2e-6)


@pytest.mark.parametrize("shape", SHAPES)
def test_every_declared_shape_can_start_a_design(shape):
    design = blank(shape=shape, blur=1, rule_type="mamdani", table="neutral", sets=4)
    assert set(table_of(design.to_dict()).values()) == {"Z"}


@pytest.mark.parametrize("scheme", get_args(Scheme))
def test_a_scheme_names_any_number_of_sets_and_is_recognised(scheme):
    for count in range(1, 30):
        names = set_names(scheme, count)
        assert len(set(names)) == count
        assert scheme_of(names) == scheme


def test_too_big_a_table_is_refused_but_the_sets_alone_are_not(client):
    body = {"inputs": [{"name": f"x{n}", "range": [0, 1]} for n in range(30)]}
    refusal = client.post("/api/v1/blank", json=body)
    assert (refusal.status_code, refusal.json()["problems"][0]["path"]) == (422, "table")
    assert (
        client.post("/api/v1/blank", json=body | {"table": "none"}).json()["design"]["rules"] == []
    )
