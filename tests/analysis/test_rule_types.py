import re

import numpy as np
import pytest

from it2studio.analysis.blank import Blank, blank_design
from it2studio.analysis.repairs import choose_inference
from it2studio.analysis.rule_types import MOST_NEW_SETS, tsk_to_zadeh, with_rule_type
from it2studio.design import Not, edits, parse_design
from it2studio.engine import System
from tests.support.random_designs import random_design, random_points
from tests.support.reference import reference_design
from tests.support.tables import table_of

PD = parse_design(reference_design("pd_7x7"))


@pytest.mark.parametrize("span", [(-1, 1), (5000, 5001), (-3e-9, -1e-9)])
@pytest.mark.parametrize("kind", ["number", "interval"])
def test_numbers_and_intervals_become_sets_with_those_centroids(span, kind):
    design = edits.change_consequents(parse_design(reference_design("pi_controller")), 0, kind)
    design = edits.set_range(design, "outputs", 0, span)
    points = random_points(design.to_dict())
    before, after = (System(each).infer(points) for each in (design, tsk_to_zadeh(design)))
    for end in ("left", "right"):
        np.testing.assert_allclose(
            getattr(after, end), getattr(before, end), rtol=0, atol=1e-3 * np.ptp(span)
        )


def test_there_and_back_gives_the_same_table(client):
    def convert(design, to):
        return client.post("/api/v1/rule-type", json={"design": design, "to": to}).json()

    sugeno = convert(PD.to_dict(), "sugeno")
    assert "The outputs are the same." in sugeno["message"]
    back = convert(sugeno["design"], "mamdani")
    assert table_of(back["design"]) == table_of(PD.to_dict())
    assert "The range of u is now" in back["message"]


def test_the_message_gives_the_move_that_a_fine_grid_finds():
    design = choose_inference(PD, method="centroid")
    converted, message = with_rule_type(design, "sugeno")
    grid = np.stack(np.meshgrid(*[np.linspace(-1, 1, 61)] * 2), axis=-1).reshape(-1, 2)
    moved = abs(System(converted).evaluate(grid) - System(design).evaluate(grid)).max() / 2
    assert float(re.search(r"([\d.]+)%", message)[1]) == pytest.approx(100 * moved, rel=0.2)
    assert "The method is now centre-of-sets." in message


def test_a_line_counts_at_its_rules_centres_and_many_values_share_sets():
    design = blank_design(Blank(sets=9, shape="triangle")).to_dict()
    for rule in design["rules"]:
        rule["then"]["u"] = {"slopes": {"e": 0.9, "de": 0.1}}
    converted = tsk_to_zadeh(parse_design(design))
    assert len(converted.outputs[0].sets) == MOST_NEW_SETS
    points = np.random.default_rng(0).uniform(-1, 1, (100, 2))
    found = System(converted).evaluate(points)[:, 0]
    np.testing.assert_allclose(found, points @ [0.9, 0.1], atol=1 / (MOST_NEW_SETS - 1))


def test_any_design_converts_and_a_mamdani_one_stays_as_it_is():
    assert tsk_to_zadeh(PD) == PD
    assert tsk_to_zadeh(blank_design(Blank(table="none"))).outputs[0].sets
    for seed in range(40):
        design = parse_design(random_design(seed, zadeh=seed % 4 == 0))
        rules = tsk_to_zadeh(design).rules
        assert len(rules) == len(design.rules)
        assert all(isinstance(c, str | Not) for rule in rules for c in rule.consequents.values())
