"""What lessons 1 to 5 say, against values worked out without the engine.

A test named `test_2_1_…` is about step 1 of lesson 2. It quotes the words, and then checks them.
"""

from itertools import product

import numpy as np
from pytest import approx

from tests.support.lesson_steps import check, design_at, marked, shown, why
from tests.support.lesson_values import (
    CONSEQUENTS,
    START,
    WORKED,
    firings,
    first_set,
    raised_in_left_end,
)
from tests.support.plain_inference import (
    bell,
    brute_force,
    grades,
    plain_output,
)

METHODS = ("center_of_sets", "nie_tan", "bmm")


def under(method, point):
    return plain_output(WORKED | {"inference": {"method": method}}, point)


def square(size):
    return list(product(np.linspace(-1, 1, size), repeat=2))


def test_1_1_a_grade_fades_as_the_next_word_takes_over():
    assert f"Cold to the grade {(20 - 13) / 8}" in shown("1.1")
    assert "Cold to the grade 0.25 and Mild to the grade 0.75" in why("1.1", point=[18])
    assert marked("1.1", point=[18]) == "Between 0 and 1"
    assert np.diff(grades(first_set(design_at("1.1")), np.arange(13, 21))[1]) == approx(-1 / 8)


def test_1_2_the_output_is_a_weighted_average():
    said = "(0.75 × 100 + 0.25 × 30 + 0 × 0) divided by the total firing gives 82.5%"
    assert said in why("1.2", answer=82.5)


def test_1_3_a_rule_speaks_for_one_stretch():
    said = why("1.3", rule_2=45)
    assert "At 20 °C only Mild fires" in said
    assert firings(design_at("1.3"), [20])[:, 1].tolist() == [0, 1, 0]
    assert f"from {(100 + 30) / 2:g} to {(100 + 45) / 2}%, and at 10 °C it did not move" in said
    assert plain_output(design_at("1.3", rule_2=45), [10]) == 100


def test_2_1_an_uncertain_sigma_leaves_the_peak_certain():
    said = why("2.1", Cold__sigma=[3.6, 6.5])
    assert f"the interval [{bell(5, 3.6):.4}, {bell(5, 6.5):.4}]. At 10 °C it is [1, 1]" in said
    assert marked("2.1", Cold__sigma=[3.6, 6.5]) == "Nothing"
    assert 2 * (bell(5, 4.4) - bell(5, 3.6)) < 0.3  # The least width that passes.
    peak, flank, tail = (bell(distance, 6.5) - bell(distance, 3.6) for distance in (0, 6, 20))
    assert flank > tail > peak


def test_2_2_the_footprints_edges():
    assert f"Every grade in [{bell(5, 3):.4}, {bell(5, 5.5):.4}]" in why("2.2", answer=0.4)


def test_2_3_nine_numbers_against_three():
    said = why("2.3", Cold__lower_height=0.5)
    assert "The grade is [0.5, 1]" in said and "nine numbers" in said and "takes three" in said
    trapezoid, gaussian = first_set(design_at("2.3")), first_set(design_at("2.1"))
    assert len([*trapezoid["upper"], *trapezoid["lower"], trapezoid["lower_height"]]) == 9
    assert len([gaussian["mean"], *gaussian["sigma"]]) == 3


def test_3_1_the_firing_interval_of_the_worked_example():
    said = why("3.1", answer=0.32)
    assert f"{bell(0.8, 0.7):.4} × {bell(0.7, 0.7):.4} = 0.3157" in said
    assert "the rule fires somewhere in [0.1044, 0.3157]" in said


def test_3_2_the_minimum_fires_more_strongly():
    lower, upper = (bell(0.4, sigma) * bell(0.6, sigma) for sigma in (0.5, 0.7))
    said = f"from [{lower:.4}, {upper:.4}] to [{bell(0.6, 0.5):.4}, {bell(0.6, 0.7):.4}]"
    assert said in why("3.2", t_norm="minimum", point=[-1, -1])
    assert marked("3.2", t_norm="minimum") == "More strongly"


def test_3_3_near_its_peaks_a_rule_fires_far_more_than_any_other():
    said = why("3.3", point=[0.75, 0.75])
    now, first = (np.divide(*firings(WORKED, at)[3, ::-1]) for at in ([0.75, 0.75], START))
    assert f"only {now:.2f} times its lower, where at first it was {first:.0f} times" in said
    passing = [f for at in square(21) if 0.7 <= (f := firings(WORKED, at))[3, 0] <= 0.9]
    assert "far more than any other" in said
    assert min(each[3, 0] / each[:3, 1].max() for each in passing) > 5


def test_4_1_and_4_2_the_ends_have_every_weight_at_a_limit():
    left, right = brute_force(firings(WORKED, START), CONSEQUENTS, CONSEQUENTS)
    assert f"{left:.4f} is the left end" in why("4.1", answer=[1, 0, 0, 0])
    assert marked("4.1", answer=[1, 0, 0, 0]) == "Some at the top, the rest at the bottom"
    assert raised_in_left_end(START) == (1, 0, 0, 0)
    said = why("4.2", answer=[0, 0, 1, 1])
    assert f"[{left:.4f}, {right:.4f}]" in said and f"midpoint, {(left + right) / 2:.4f}" in said


def test_4_1_and_4_2_each_hint_puts_its_rule_on_the_right_side():
    lower, upper = firings(WORKED, START).T
    for place, shares in product(("4.1", "4.2"), product((0, 1), repeat=4)):
        verdict = check(place, answer=list(shares))
        if not verdict.passed:
            said = verdict.message.replace("[", "")
            average = np.average(CONSEQUENTS, weights=np.where(shares, upper, lower))
            rule = int(said.removeprefix("Rule ")[0])
            assert ("left of" in said) == (CONSEQUENTS[rule - 1] < average), said


def test_4_3_eiasc_raises_two_rules():
    left, _ = brute_force(firings(WORKED, [0.3, 0.15]), CONSEQUENTS, CONSEQUENTS)
    assert raised_in_left_end([0.3, 0.15]) == (1, 1, 0, 0)
    assert f"It raised 2 and reached {left:.4f}" in why("4.3", answer=2)


def test_5_1_nie_tan_is_another_controller():
    said = why("5.1", method="nie_tan", point=[0, 0])
    assert "Nie-Tan gives -0.4794 where centre-of-sets gave -0.4394" in said
    assert marked("5.1", method="nie_tan") == "No, a different one"


def test_5_2_nie_tan_is_a_mix_whose_shares_move():
    said, fired = why("5.2", answer=19), firings(WORKED, START)
    share, corner = (f[:, 0].sum() / f.sum() for f in (fired, firings(WORKED, [1, 1])))
    assert "With 50% of each, it gives -0.5665" in shown("5.2")
    assert f"make up {share:.1%} of all" in said and f"at 1 it is {corner:.0%}" in said
    mix = WORKED | {"inference": {"method": "bmm", "alpha": share, "beta": 1 - share}}
    assert plain_output(mix, START) == approx(under("nie_tan", START))

    assert "no choice of them makes the two methods agree everywhere" in said
    systems = [CONSEQUENTS @ (f := firings(WORKED, at)) / f.sum(axis=0) for at in square(7)]
    assert np.linalg.lstsq(systems, [under("nie_tan", at) for at in square(7)])[1] > 1e-3


def test_5_3_where_the_methods_differ_and_how_often_they_agree():
    def apart(point):
        return np.ptp([under(method, point) for method in METHODS])

    said = why("5.3", point=[-0.26, -0.12])
    assert f"within {apart([0.8, 0.8]):.4f} of each other" in shown("5.3")
    assert f"Here they are {apart([-0.26, -0.12]):.4f} apart" in said
    # Spread more evenly than a coarse grid, whose lines would fall where the methods agree.
    points = 2 * (np.arange(600)[:, None] * [0.7548777, 0.5698403] % 1) - 1
    distances = np.array([apart(point) for point in points])
    assert "on 38% of the map all three are within 0.02" in said
    assert (distances <= 0.02).mean() == approx(0.38, abs=0.02)

    assert "Rules that want opposite things both fire, one side is ahead" in said
    for point in points[distances >= 0.12]:
        behind, ahead = sorted(firings(WORKED, point)[:, 1].reshape(2, 2).sum(axis=1))
        assert 1.2 < ahead / behind < 10
