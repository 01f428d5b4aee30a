"""Transfer functions as people write them, and plants as text and as MathML."""

from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from it2studio.design.plants import Equations, TransferFunction
from it2studio.design.plants.reading import read_transfer_function
from it2studio.design.plants.writing import plant_mathml, plant_text
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.formula import FormulaError, parse
from tests.support.plants import equations

LAGS = ([2], [10, 7, 1], 1.5)


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("2e^(-1.5s)/((5s+1)(2s+1))", LAGS, ""),
        ("2*exp(-1.5*s)/((5*s+1)*(2*s+1))", LAGS, ""),
        ("G(s) = 2 e^{−1.5 s} / (10s² + 7s + 1);", LAGS, ""),
        ("Y(s)/U(s) = G_p(s) = 2/[10S**2+7S+1] · e⁻¹·⁵ˢ", LAGS, ""),
        (r"$\frac{2}{\left(5s+1\right)(2s+1)}\,e^{-1.5s}$", LAGS, ""),
        ("2/(10s^2+7s+1) e^-1.5s", LAGS, ""),
        ("0,125e-1,5s/(0,4s^2+1,3s+1)", ([0.125], [0.4, 1.3, 1], 1.5), "dead time of 1.5 s"),
        ("e^-0.5*s * exp(-s) * 2/(5s+1)/(1+2s)", LAGS, ""),
        ("2e-1.5s/(10s^2+7s+1)", LAGS, "dead time of 1.5 s"),
        ("2e^(-1.5s)/(5s+1)(2s+1)", LAGS, '"(5s+1)(2s+1)" is all below the line'),
        ("1/s(s+1)", ([1], [1, 1, 0], 0), '"s(s+1)" is all below the line'),
        ("2/5s+1", ([1, 0.4], [1, 0], 0), "what is added after it is not"),
        ("1e-3/(1e-3s+1)", ([0.001], [0.001, 1], 0), ""),
        ("-2.5×10^-3(1-2s)/(s+1)^2", ([0.005, -0.0025], [1, 2, 1], 0), ""),
        ("1/s + 1/s^2 - 1/(s+1)", ([2, 1], [1, 1, 0, 0], 0), ""),
        ("(1/(s-1))/(1+3/(s-1))", ([1], [1, 2], 0), ""),
        ("4/(s^2+sqrt(4)s+2^2)", ([4], [1, 2, 4], 0), ""),
        ("1/(0.1s^2+0.2s^2-0.3s^2+s)", ([1], [1, 0], 0), ""),
        ("3e^(-2s)", ([3], [1], 2), ""),
        ("H(z) = 0.1z⁻²⁰/(1 - 0.9z^-1)", ([0.1], [1, -0.9], 9.5), ""),
        ("(z+0.5)/(z^2-z+0.2)", ([1, 0.5], [1, -1, 0.2], 0), ""),
    ],
)
def test_what_people_write_is_read(text, expected, note):
    plant, notes = read_transfer_function(text, sample_time=0.5)
    assert (list(plant.numerator), list(plant.denominator), plant.dead_time) == expected
    assert [note in each for each in notes] == [True] * bool(note)


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        ("10s^2+7s+1", 1, "write 1/"),
        ("G = s^2/(s+1)", 5, "improper"),
        ("2e-3s/(s+1)", 1, r"two meanings. Write 2e-3\*s .* 2e\^\(-3s\)"),
        ("1/(s+1)^999999999", 8, "at most 12"),
        ("1/((s+1)^9(s+2)^9+1)", 18, "order is at most 12"),
        ("1/s^0.5", 4, "not whole"),
        ("10^400/s", 3, "keep numbers between"),
        ("1e-400/s", 1, "keep numbers between"),
        ("e^(2s)/(s+1)", 1, "has a minus"),
        ("e^(-s)/s + 1/(s+1)", 10, "one dead time"),
        ("exp(-s^2)/s", 1, "a number times s"),
        ("e^-s/2/(s+1)", 6, "may not belong to the exponent"),
        ("K/(Ts+1)", 1, 'no "K"'),
        ("1/(s2+1)", 5, r"For a power, write \^"),
        ("1,250/s", 2, "with a point"),
        ("2/[5,1]", 5, "with a point"),
        ("1/(s+1", 7, r"closing \)"),
        ("1/(s-s)", 2, "divides by 0"),
        ("z/(s+1)", 4, "not in both"),
        ("(" * 99, 33, "nested"),
        ("1" * 2001, 2001, "2,000 characters"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_no_plant_is_refused_at_its_column(text, column, words):
    with pytest.raises(FormulaError, match=words) as caught:
        read_transfer_function(text)
    assert caught.value.position + 1 == column


def test_a_text_in_z_needs_its_sample_time():
    with pytest.raises(InputError, match="sample_time: "):
        read_transfer_function("1/(z-0.5)")


def joined(parts):
    signs = st.sampled_from(["({})+({})", "({})-({})", "({})*({})", "({})/({})", "({})^2/({})"])
    return st.builds(str.format, signs, parts, parts)


@given(st.recursive(st.sampled_from(["s", "2", "0.3", "s+1", "5*s-2"]), joined, max_leaves=5))
def test_the_reading_has_the_value_of_the_formula(text):
    text, points = f"({text})/(s+3)^4", np.array([0.7, 1.9, -0.23])
    try:
        plant, _ = read_transfer_function(text.replace(")*(", ")("))
    except FormulaError as error:
        assert any(why in error.reason for why in ("improper", "by 0", "never move", "order"))
        assume(False)
    found = np.polyval(plant.numerator, points) / np.polyval(plant.denominator, points)
    np.testing.assert_allclose(found, parse(text, "s").evaluate({"s": points}), rtol=1e-6)


sizes = st.sampled_from([0, 1, -1]) | st.floats(1e-12, 1e12) | st.floats(-1e12, -1e-12)
polynomials = st.lists(sizes, min_size=1, max_size=6).filter(lambda each: each[0])


@given(polynomials, polynomials, st.sampled_from([0, 1, 2e-7, 0.1 + 0.2]), st.floats(0.01, 100))
def test_a_plant_reads_back_from_its_text(first, second, dead_time, time_scale):
    top, bottom = sorted([first, second], key=len)
    numbers = {"dead_time": dead_time, "time_scale": time_scale, "gain": 3}
    plant = TransferFunction(kind="transfer_function", numerator=top, denominator=bottom, **numbers)
    back, notes = read_transfer_function(plant_text(plant))
    assert notes == [] and back.dead_time == pytest.approx(dead_time)
    s = 0.3 + 0.77j
    expected = 3 * np.polyval(top, time_scale * s) / np.polyval(bottom, time_scale * s)
    found = np.polyval(back.numerator, s) / np.polyval(back.denominator, s)
    assert found == pytest.approx(expected, rel=1e-9, abs=0)


PIECES = [*"sze()[]{}^*/+-.019²⁻ˢ= ", "exp", "sqrt", r"\frac", "1e50", "e-9", "^12", "(s+1)"]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_gives_a_plant_or_an_error_that_points_into_it(text):
    try:
        plant, _ = read_transfer_function(text, sample_time=1)
    except FormulaError as error:
        assert 0 <= error.position <= len(text)
    else:
        assert len(plant.numerator) <= len(plant.denominator)


def shown(plant):
    """The MathML's text, with its structure in brackets."""

    def flat(node):
        parts = [flat(each) for each in node]
        if node.tag in ("mfrac", "msup", "msub", "msqrt"):
            return f"{node.tag[1:]}[{' '.join(parts)}]"
        return node.text or "".join(parts)

    return flat(ElementTree.fromstring(plant_mathml(plant)))


def test_linear_plants_are_typeset():
    typed = read_transfer_function("(2-s)e^(-1.5s)/(1e-7*s^2+s)").plant
    assert shown(typed) == "G(s)=frac[−s+2 1×sup[10 −7]sup[s 2]+s]sup[e −1.5s]"
    oven = load_example("oven").control.plant
    assert shown(oven) == "G(z)=frac[0.012z+0.011 sup[z 2]−1.78z+0.7872]sup[z −3]"
    assert read_transfer_function(plant_text(oven), 10).plant == oven
    assert shown(load_example("spring").control.plant) == "frac[dx dt]=[01−4−0.4]x+[01]uy=[10]x"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(u - sqrt(x)) / 2 - (x - 1)", "frac[u−sqrt[x] 2]−(x−1)"),
        ("-(x + u)^2 * sign(pi * x)", "(−sup[(x+u) 2])⋅sign(π⋅x)"),
        ("if(x > 0 or u <= 1, abs(x), 0)", "{|x|if\u00a0x>0oru≤10otherwise"),
        ('"<b>&" * k1 * u', "<b>&⋅sub[k 1]⋅u"),
    ],
)
def test_equations_are_typeset_as_they_were_written(text, expected):
    plant = Equations(**equations({"x": text}, parameters={"<b>&": 1, "k1": 2}))
    assert shown(plant) == f"frac[dx dt]={expected}output=x"
