import numpy as np
import pytest

from it2studio.design import edits, parse_design
from it2studio.engine import membership
from it2studio.errors import InputError
from tests.support.random_designs import SHAPES
from tests.support.reference import reference_design

PD = parse_design(reference_design("pd_7x7"))


def sets_of(design, side="inputs", variable=0):
    return design.to_dict()[side][variable]["sets"]


def test_a_blur_can_be_kept_to_one_variable_or_to_some_of_its_sets():
    wide = sets_of(edits.blur(PD, 0.9))
    one = edits.blur_sets(PD, "inputs", 0, 0.9)
    assert sets_of(one) == wide
    assert (one.inputs[1], one.outputs) == (PD.inputs[1], PD.outputs)
    some = sets_of(edits.blur_sets(PD, "inputs", 0, 0.9, [6, 0]))
    assert some == [wide[0], *sets_of(PD)[1:6], wide[6]]


def test_removing_sets_goes_by_the_indices_that_they_had():
    fewer = edits.remove_sets(PD, "inputs", 0, [0, 6, 3, 3])
    assert [each["name"] for each in sets_of(fewer)] == ["NM", "NS", "PS", "PM"]
    assert len(fewer.rules) == 28
    with pytest.raises(InputError, match="There is no set 7"):
        edits.remove_sets(PD, "inputs", 0, [0, 7])


@pytest.mark.parametrize("shape", SHAPES)
def test_another_shape_keeps_the_lower_height(shape):
    changed = sets_of(edits.change_shapes(PD, "inputs", 0, [2, 3], shape))
    assert [each["lower_height"] for each in changed] == [0.93] * 7


def test_a_triangle_comes_back_from_another_shape_with_its_footprint():
    there = edits.change_shape(PD, "inputs", 0, 3, "gaussian")
    back = sets_of(edits.change_shape(there, "inputs", 0, 3, "triangle"))[3]
    for key in ("upper", "lower", "lower_height"):
        assert back[key] == pytest.approx(sets_of(PD)[3][key], abs=1e-3)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("extent", [(0, 1e-6), (-3e6, -1e6), (1000, 1001)])
def test_copies_are_rescaled_and_take_over_the_names_and_rules(shape, extent):
    design = edits.change_shapes(PD, "inputs", 0, [1, 4], shape)
    design = edits.rename_set(edits.set_range(design, "outputs", 0, extent), "outputs", 0, 1, "Low")
    copied = edits.copy_sets(design, "inputs", 0, "outputs", 0)
    assert copied.rules == design.rules
    assert copied.outputs[0].sets[1].name == "Low"
    for source, copy in zip(design.inputs[0].sets, copied.outputs[0].sets, strict=True):
        there = membership(copy, np.linspace(*extent, 41))
        np.testing.assert_allclose(there, membership(source, np.linspace(-1, 1, 41)), atol=1e-7)


def test_copies_of_another_number_of_sets_get_rules_and_some_sets_join_the_others():
    design = edits.spread_sets(PD, "inputs", 1, 3, "triangle", interpolate=True)
    whole = edits.copy_sets(design, "inputs", 0, "inputs", 1)
    assert (sets_of(whole, variable=1), len(whole.rules)) == (sets_of(PD), 49)

    some = sets_of(edits.copy_sets(design, "inputs", 0, "inputs", 1, [3, 4]), variable=1)
    old = sets_of(design, variable=1)
    assert some == [old[0], sets_of(PD)[3], old[2], sets_of(PD)[4]]
