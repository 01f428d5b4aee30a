import numpy as np
import pytest

import it2studio
from it2studio.analysis.explanation import explain
from it2studio.analysis.maps import maps_of
from it2studio.design import edits
from it2studio.engine.grids import grid_over
from tests.support.reference import CASES, reference_design, tolerance_of


def test_the_worked_example_has_every_figure_of_the_paper():
    found = explain(it2studio.load("pi-controller"), [-0.2, -0.3], 0, most_rules=4)
    assert [each["rule"] for each in found["rules"]] == [0, 2, 1, 3]
    rules = sorted(found["rules"], key=lambda each: each["rule"])
    assert np.round([[*each["firing"], each["type_1_firing"]] for each in rules], 4).T.tolist() == [
        [0.1044, 0.0095, 0.0211, 0.0019],
        [0.3157, 0.0928, 0.1395, 0.0410],
        [0.2082, 0.0393, 0.0685, 0.0129],
    ]
    figures = [found["left"], found["right"], found["type_1_output"], *found["methods"].values()]
    assert np.round(figures, 4).tolist() == [-0.8846, 0.0058, -0.5491, -0.4394, -0.4794, -0.5665]


def test_the_steps_end_on_the_40_digit_values_even_where_firings_underflow():
    checked = 0
    for case in CASES:
        found = explain(it2studio.load(case["design"]), case["inputs"][0], 0, most_rules=2)
        assert len(found["rules"]) <= 2
        for end, key in zip(found["reduction"] or [], ("left", "right"), strict=False):
            for steps in end["steps"].values():
                assert steps[-1]["average"] == pytest.approx(
                    case[key][0][0], abs=tolerance_of(case)
                )
                checked += 1
    assert checked > 300


def test_type_2_cuts_the_input_space_into_more_regions():
    design = it2studio.load(reference_design("jumps")).design
    grid = grid_over(design, [0, 0], [0, 1], 81)
    wide, crisp = maps_of(design, grid, 0), maps_of(edits.collapse(design), grid, 0)
    # Along x2, the upper functions give N, N+Z, Z, Z+P, P; the lower ones split N, Z and P again.
    assert len(wide["rule_regions"]["counts"]) == 8
    assert crisp["switch_regions"]["counts"] == [[0, 0]] and np.nanmax(crisp["width"]) == 0
    # At x2 = 0.5 only the upper functions of Z and P reach, so the interval is all of 2 to 9.
    assert wide["width"][60] == pytest.approx(7)


def test_four_rules_have_a_region_for_each_pair_of_switch_points_with_l_up_to_r():
    design = it2studio.load("pi-controller").design
    counts = maps_of(design, grid_over(design, [0, 0], [0, 1], 81), 0)["switch_regions"]["counts"]
    pairs = {(left, 4 - raised_from_the_right) for left, raised_from_the_right in counts}
    assert pairs == {(left, right) for right in (1, 2, 3) for left in range(1, right + 1)}


def test_the_lines_between_regions_are_no_regions():
    design = edits.collapse(it2studio.load("pi-controller").design)
    for variable in (0, 1):
        design = edits.spread_sets(design, "inputs", variable, 3, "triangle")
    maps = maps_of(design, grid_over(design, [0, 0], [0, 1], 21), 0)
    assert maps["rule_regions"]["counts"] == [[4, 4]] * 4
