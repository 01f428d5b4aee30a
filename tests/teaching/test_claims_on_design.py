"""What lessons 6 to 9 and the last say, against values worked out without the engine.

A test named `test_6_1_…` is about step 1 of lesson 6. It quotes the words, and then checks them.
"""

from itertools import product

import numpy as np
from pytest import approx

from it2studio.teaching.templates import render
from tests.support.lesson_steps import blurred, check, design_at, guided, marked, shown, why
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
    centroid,
    grades,
    noisy_grades,
    plain_output,
    set_centroid,
)


def largest_step(design, places):
    return np.abs(np.diff([plain_output(design, [level]) for level in places])).max()


def test_6_1_levels_with_only_upper_functions_can_jump_and_need_not():
    jumping = {"Low__lower": [0, 0, 1.5, 3.5]}
    said = why("6.1", **jumping)
    assert marked("6.1", **jumping) == "It may, or it may not"
    assert "There is a jump at 4 m" in said
    assert largest_step(design_at("6.1", **jumping), [4, 4 + 1e-9]) == approx((90 - 10) / 2)

    assert "With the foot between 4 and 5 m" in said and "nothing jumps" in said
    for foot in (4.1, 4.57, 4.9):
        design = design_at("6.1", Low__lower=[0, 0, 1.5, foot])
        assert firings(design, [4.95])[:, 0].tolist() == [0, 0]
        for corner in (1.5, 2, 4, foot, 5, 7, 8, 8.5):
            assert largest_step(design, corner + np.array([-1e-9, 0, 1e-9])) < 1e-5
    assert "with no step on the way" in shown("6.1")
    assert largest_step(design_at("6.1"), np.linspace(0, 10, 201)) < 5


def test_6_2_a_gap_has_no_output():
    assert "Between 3.5 and 4 m no rule fires" in why("6.2", Low__upper=[0, 0, 2, 3.5])
    assert np.isnan(plain_output(design_at("6.2", Low__upper=[0, 0, 2, 3.5]), [3.75]))


def test_6_3_the_text_follows_how_the_valve_was_mended():
    upper = {"Low__upper": [0, 0, 2, 7]}
    assert "now cover every level" in why("6.3", **upper, Low__lower=[0, 0, 1.5, 5.01])
    assert "still have only upper functions" in why("6.3", **upper, Low__lower=[0, 0, 1.5, 5])


def test_7_1_a_centroid_does_its_sets_job():
    design = design_at("7.1")
    low, high = set_centroid(design["outputs"][0], "High", np.linspace(0, 100, 101))
    assert "Cold and Mild fire equally" in shown("7.1")
    assert firings(design, [16])[:, 0].tolist() == [0.5, 0.5, 0]
    assert f"the interval [{(low + 30) / 2:.4}, {(high + 30) / 2:.4}]" in shown("7.1")
    assert f"{low:.4}" not in shown("7.1")
    output = f"{plain_output(design, [16]):.4}"
    said = why("7.1", rule_1=[low, high])
    assert f"High's centroid is [{low:.4}, {high:.4}]" in said
    assert f"was {output} with the word, and is {output} with your interval" in said
    assert marked("7.1", rule_1=[low, high]) == "No"


def test_7_2_the_lesson_and_the_guide_agree():
    said = why("7.2", answer=2401)
    assert "with 3 sets each, need 9" in shown("7.2") and f"= {7 * 7 * 7 * 7:,}" in said
    assert "five sets each for one or two inputs, three for three or four inputs" in said
    assert "and two for five or six" in said
    proposed = [guided(inputs="abcdfg"[:count])["inputs"][0]["sets"] for count in range(1, 7)]
    assert list(map(len, proposed)) == [5, 5, 3, 3, 2, 2]


def power(temperature, sigma):
    """The thermostat with singletons, and both sets of this sigma."""
    cold, warm = bell(temperature - 17, sigma), bell(temperature - 23, sigma)
    return 100 * cold / (cold + warm)


def jitter(noise_sigma):
    noise = np.linspace(-3, 3, 601)
    powers = power(20 + noise, np.hypot(1.6, noise_sigma))
    return np.sqrt(np.average((powers - 50) ** 2, weights=bell(noise, 0.5)))


def test_8_1_a_bell_only_widens_the_sets():
    said = why("8.1", noise_sigma=2)
    assert "from a sigma of 1.6 to √(1.6² + bell²): to 1.68 with 0.5, and to 2.56 with" in said
    widened = noisy_grades(first_set(design_at("8.1")), 19, 2, "product")
    assert widened == approx(bell(2, 2.56), abs=1e-3)
    assert f"{power(17, np.hypot(1.6, 2)):.0f}% at 17 °C, down from {power(17, 1.6):.1f}%" in said


def test_8_1_the_true_width_barely_helps():
    assert "jitters by about 23 percentage points" in shown("8.1")
    assert jitter(0) == approx(23, abs=1)
    assert "The true width, 0.5, cuts the jitter by only 6%" in why("8.1", noise_sigma=2)
    assert 1 - jitter(0.5) / jitter(0) == approx(0.06, abs=0.005)
    assert marked("8.1", noise_sigma=2) == "Barely change it"
    assert jitter(2) < jitter(0) / 2 < jitter(1.6)


def test_8_2_type_1_sets_give_an_interval():
    sets = design_at("8.2")["inputs"][0]["sets"]
    fired = [noisy_grades(each, 19, [0.5, 1.7], "product") for each in sets]
    left, right = brute_force(fired, *[np.array([100, 0])] * 2)
    assert f"lies in [{left:.4}, {right:.4}]" in why("8.2", noise_sigma=[0.5, 1.7])
    assert marked("8.2", noise_sigma=[0.5, 1.7]) == "Yes"


def test_9_1_one_value_of_de_gets_two_grades():
    assert "the left end takes the lower firing of rule 2" in shown("9.1")
    assert [raised_in_left_end([-0.2, e])[1] for e in (-0.3, 0.3, 0.45)] == [0, 0, 1]
    said = why("9.1", point=[-0.2, 0.45])
    assert f"“de is N” went from {bell(0.8, 0.5):.3} to {bell(0.8, 0.7):.4}" in said


def test_9_2_no_embedded_system_reaches_the_left_end():
    said = why("9.2", answer=2)
    assert f"{bell(0.8, 0.7):.4} in rule 1 and {bell(0.8, 0.5):.3} in rule 2" in said
    assert "lies below the output of every type-1 system drawn inside the footprints" in said
    # The output is a ratio of functions that are linear in each grade, so a corner is the least.
    pairs = zip(WORKED["inputs"], START, strict=True)
    corners = product(*(grades(each, x) for variable, x in pairs for each in variable["sets"]))
    least = min(np.average(CONSEQUENTS, weights=np.outer(g[:2], g[2:]).ravel()) for g in corners)
    assert least > -0.8846 + 0.01


def test_9_3_footprints_make_more_regions():
    def regions(design):
        """Each input is cut wherever one of its functions leaves zero, and both are cut alike."""
        places, sets = np.linspace(-0.999, 0.999, 400), design["inputs"][0]["sets"]
        above = np.vstack([grades(each, places) > 0 for each in sets])
        return (1 + (above[:, 1:] != above[:, :-1]).any(axis=0).sum()) ** 2

    crisp = design_at("9.3")
    for design in (blurred(crisp, 0.02), blurred(crisp, 0.9)):
        said = f"the same 9 rules, the map went from {regions(crisp)} regions to {regions(design)}"
        assert said in why("9.3", design=design)
    assert marked("9.3", design=design) == "Raise it"
    assert f"makes {regions(blurred(crisp, 1))} " in check("9.3", design=blurred(crisp, 1)).message


def test_own_1_and_2_the_text_follows_the_learners_design():
    assert f"25 rules and {2 * 5 * 2 + 25} numbers to choose" in why("own.1", design=guided())
    design = blurred(guided(), 0.5)
    values = np.array([rule["then"]["fan"] for rule in design["rules"]])
    type_2, type_1 = (
        round(np.mean(centroid(*firings(each, [0.1, 0.3])[values.argsort()].T, np.sort(values))), 4)
        for each in (design, guided())
    )
    said = why("own.2", design=design, point=[0.1, 0.3])
    assert f"says {type_2}, and its type-1 collapse says {type_1}" in said


def test_an_output_is_printed_on_the_scale_of_its_own_units():
    text = "{{ 3.12344e-5|on_scale(8e-5) }} {{ 1e-17|on_scale(2) }} {{ 123456|on_scale(4e5) }}"
    assert render(text, {}) == "3.123e−05 0 123,500"
