import pytest

from it2studio.analysis.change import Change, output_change
from it2studio.design import parse_design


def always(consequent, corners=(-9, -9, 9, 9)):
    sets = [{"name": "any", "shape": "trapezoid", "upper": list(corners)}]
    return parse_design(
        {
            "format": 1,
            "name": "One rule",
            "inputs": [{"name": "x", "range": [2, 6], "sets": sets}],
            "outputs": [{"name": "y", "range": [-10, 30]}],
            "rules": [{"if": {"x": "any"}, "then": {"y": consequent}}],
        }
    )


def test_a_change_that_peaks_at_the_end_of_a_range_is_found_whole():
    change = output_change(always(0), always({"slopes": {"x": 1}}))
    assert change.largest == pytest.approx(6 / 40, abs=1e-12)
    assert change.sentence == "The output moved by up to 15% of its range."


def test_a_new_gap_is_no_same_output():
    assert output_change(always(1), always(1)).sentence == "The outputs are the same."
    change = output_change(always(1), always(1, (-9, -9, 4, 4)))
    assert change.gaps == pytest.approx(change.points / 2, rel=0.2)
    assert change.sentence.startswith("An output appeared or vanished at")


@pytest.mark.parametrize(("share", "text"), [(1.234, "120%"), (1.26e-7, "0.000013%")])
def test_percentages_have_no_exponent(share, text):
    assert f" {text} " in Change(500, share, 0).sentence
