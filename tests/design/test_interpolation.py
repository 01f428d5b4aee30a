import numpy as np
import pytest

from it2studio.analysis.blank import Blank, blank_design
from it2studio.analysis.rule_types import tsk_to_zadeh
from it2studio.design import edits, parse_design
from it2studio.engine import System
from it2studio.errors import InputError
from tests.support.random_designs import random_design
from tests.support.reference import reference_design
from tests.support.tables import table_of


def diagonal(sets, **choices):
    return blank_design(Blank(sets=sets, shape="triangle", **choices))


def spread(design, count, variable=0):
    return edits.spread_sets(design, "inputs", variable, count, "triangle", interpolate=True)


def row(*consequents):
    """One input with a set for each consequent. A consequent of None has no rule."""
    inputs = [{"name": "x", "range": (0, 12)}]
    design = diagonal(len(consequents), inputs=inputs, names="numbered").to_dict()
    pairs = zip(design["rules"], consequents, strict=True)
    design["rules"] = [rule | {"then": {"u": each}} for rule, each in pairs if each is not None]
    return design


def consequents(design, count):
    table = table_of(spread(parse_design(design), count).to_dict())
    return [table.get((f"S{number + 1}",)) for number in range(count)]


@pytest.mark.parametrize(("before", "after"), [(5, 7), (7, 5), (2, 13), (4, 3), (3, 4)])
def test_numbers_are_interpolated_as_numpy_does(before, after):
    values = np.random.default_rng(before).uniform(-1, 1, before)
    wanted = np.interp(np.linspace(0, 1, after), np.linspace(0, 1, before), values)
    assert consequents(row(*values.tolist()), after) == pytest.approx(wanted, abs=1e-4)


@pytest.mark.parametrize(
    ("left", "right", "between"),
    [
        ([0, 2], [4, 10], [2, 6]),
        (1, [3, 5], [2, 3]),
        (
            {"constant": 1, "slopes": {"x": 2}},
            {"slopes": {"x": -1}},
            {"constant": 0.5, "slopes": {"x": 0.5}},
        ),
        (
            {"slopes": {"x": 2}},
            [2, 4],
            {
                "lower": {"constant": 1, "slopes": {"x": 1}},
                "upper": {"constant": 2, "slopes": {"x": 1}},
            },
        ),
    ],
)
def test_each_kind_of_consequent_is_interpolated(left, right, between):
    assert consequents(row(left, right), 3) == [left, between, right]


def test_a_light_rule_pulls_less():
    design = row(0, 1)
    design["rules"][1]["weight"] = 0.25
    middle = spread(parse_design(design), 3).to_dict()["rules"][1]
    assert (middle["then"]["u"], middle["weight"]) == (0.2, 0.625)


def test_holes_stay_and_a_lone_rule_is_not_lost():
    assert consequents(row(0, None, 1), 4) == [0, None, None, 1]
    assert consequents(row(None, None, 5, None, None, None, None), 3) == [None, 5, None]


def test_a_shoulder_counts_as_the_end_of_the_range():
    design = row(0, 6, 12)
    design["inputs"][0]["sets"][0]["upper"] = [-900, -900, 0, 6]
    assert consequents(design, 5) == [0, 3, 6, 9, 12]


def test_output_sets_are_added_in_place_of_flat_spots():
    wider = spread(diagonal(5, rule_type="mamdani"), 7).to_dict()
    column = [table_of(wider)[each["name"], "Z"] for each in wider["inputs"][0]["sets"]]
    peaks = {each["name"]: each["upper"][1] for each in wider["outputs"][0]["sets"]}
    assert [peaks[name] for name in column] == pytest.approx(np.linspace(-1, 1, 7), abs=1e-3)
    assert " ".join(peaks) == "NB NB+ NS- NS NS+ Z- Z Z+ PS- PS PS+ PB- PB"


def test_5_by_5_becomes_the_7_by_7_table_at_once_or_in_steps():
    design, wanted = diagonal(5, rule_type="mamdani"), table_of(reference_design("pd_7x7"))
    assert table_of(edits.spread_all_sets(design, 7, "triangle").to_dict()) == wanted
    inputs_done = spread(spread(design, 7), 7, variable=1)
    in_steps = edits.spread_sets(inputs_done, "outputs", 0, 7, "triangle", interpolate=True)
    assert table_of(in_steps.to_dict()) == wanted


@pytest.mark.parametrize(("before", "after"), [(7, 5), (3, 5), (3, 7), (5, 9), (7, 3)])
def test_a_diagonal_table_stays_diagonal(before, after):
    def made(count):
        return diagonal(count, rule_type="mamdani", names="graded")

    changed = edits.spread_all_sets(made(before), after, "triangle")
    found, wanted = table_of(changed.to_dict()), table_of(made(after).to_dict())
    middle = made(after).inputs[0].sets[after // 2].name
    assert found.keys() == wanted.keys()
    # Elsewhere, interpolation rounds off the crease where the table reaches its last level.
    assert all(found[c] == wanted[c] for c in wanted if middle in c or wanted[c] == middle)


@pytest.mark.parametrize(
    ("sets", "span", "names"),
    [(2, (-2, 3), "N Z P"), (2, (-1, 9), "Low Medium High"), (5, (95_000, 105_000), "N Z P")],
)
def test_signed_names_stay_unless_a_new_z_would_be_far_from_zero(sets, span, names):
    design = spread(edits.set_range(diagonal(sets), "inputs", 0, span), 3)
    assert [each.name for each in design.inputs[0].sets] == names.split()


@pytest.mark.parametrize("blur", [0, 0.2, 0.85])
def test_new_sets_are_as_blurred_as_the_old(blur):
    assert spread(diagonal(5, blur=blur), 7).inputs[0] == diagonal(7, blur=blur).inputs[0]


def test_cells_that_should_be_equal_are_and_share_a_set():
    inputs = [{"name": "p", "range": (95_000, 105_000)}, {"name": "q", "range": (-0.002, 0.002)}]
    design = diagonal(5, inputs=inputs, output={"name": "u", "range": (-0.00035, 0.00125)})
    finer = edits.spread_all_sets(design, 7, "triangle")
    table, names = table_of(finer.to_dict()), [each.name for each in finer.inputs[0].sets]
    assert {table[cell] for cell in zip(names, reversed(names), strict=True)} == {0.00045}
    # The diagonal's seven levels, and one at each of its two creases.
    assert len(tsk_to_zadeh(finer).outputs[0].sets) == 9


def test_sets_between_the_old_ones_keep_the_surface():
    design = diagonal(5)
    points = np.random.default_rng(0).uniform(-1, 1, (200, 2))
    finer = edits.spread_all_sets(design, 9, "triangle")
    np.testing.assert_allclose(
        System(finer).evaluate(points), System(design).evaluate(points), atol=1e-9
    )


def test_any_design_can_be_spread_to_any_count():
    for seed in range(40):
        design, count = parse_design(random_design(seed, zadeh=seed % 2 == 0)), 2 + seed % 5
        changed = edits.spread_all_sets(design, count)
        assert {len(each.sets) for each in changed.inputs} == {count}
        assert bool(changed.rules) == bool(design.rules)


def test_too_many_rules_are_refused_before_they_are_made():
    with pytest.raises(InputError, match="25,000 rules"):
        spread(diagonal(25), 1000)
