"""FCL with several function blocks, with a capped sum, or with rules alone."""

import re

import pytest

from it2studio.errors import InputError
from it2studio.formats import read_design
from tests.support.fcl import FCL, FLL, changed, opened

PUMP = changed(FCL, "BLOCK fan", "BLOCK pump", "slow := 10", "slow := 20")
# Two blocks of one width: "slow" is fired twice in full, and "fast" once.
CAPPED = changed(
    FCL,
    *("slow := 10", "slow := (0, 1) (5, 1) (5, 0)", "fast := 50", "fast := (5, 0) (5, 1) (10, 1)"),
    *("COGS", "COG", "ACCU : MAX", "ACCU : BSUM", "(0, 1) (10, 0)", "(0, 1) (10, 1)"),
    "heat IS hot AND damp IS wet THEN speed IS fast WITH 0.5",
    "heat IS cold THEN speed IS fast; RULE 3 : IF heat IS cold THEN speed IS slow",
)


@pytest.mark.parametrize(("variable", "speed"), [(None, 10), ("pump", 20), ("fan:3", 30)])
def test_a_function_block_is_chosen_by_name(variable, speed):
    text = FCL + PUMP + changed(FCL, "slow := 10", "slow := 30")
    assert read_design(text.encode(), "", variable).design.evaluate([[0, 0]])[0, 0] == speed


def test_a_fault_in_one_block_does_not_bar_another():
    data = (changed(FCL, "COGS", "Best") + PUMP).encode()
    assert read_design(data, "", "pump").design.name == "pump"
    with pytest.raises(InputError, match="The file has fan"):
        read_design(data, "", "valve")
    with pytest.raises(InputError, match="systems to choose from"):
        read_design(FLL.encode(), "", "fan")


def test_the_route_lists_the_blocks_only_if_told_to_ask(client):
    def post(query, text):
        return client.post(f"/api/v1/import{query}", content=text).json()

    assert post("", FCL + PUMP)["design"]["name"] == "fan"
    assert post("?ask=true", PUMP)["design"]["name"] == "pump"
    assert post("?ask=true", FCL + PUMP)["systems"][1] == {
        "variable": "pump",
        "about": "line 31, 2 inputs, 1 output, 2 rules",
    }


def test_a_capped_sum_becomes_the_sum_and_its_error_is_measured():
    imported = opened(CAPPED)
    assert imported.design.evaluate([[3, 0]])[0, 0] == pytest.approx(12.5 / 3, abs=0.01)
    (note,) = [each.message for each in imported.notes if "BSUM" in each.message]
    # With the cap the centroid is 5.
    assert float(re.search(r"([\d.]+)%", note)[1]) == pytest.approx(10 * (5 - 12.5 / 3), abs=0.1)


def test_a_capped_sum_is_refused_where_its_error_is_not_measured():
    with pytest.raises(InputError, match=r'"BSUM".*sum \(SUM\)'):
        opened(CAPPED, "COG", "MM")


def test_rules_alone_are_told_where_to_go():
    with pytest.raises(InputError, match="paste the rules"):
        read_design(b"RULE 1: IF (age IS old) THEN risk IS high;\n", "rules.fcl")
