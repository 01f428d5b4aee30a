import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from it2studio.engine import System, membership
from it2studio.errors import InputError
from it2studio.formats import open_design, read_design
from it2studio.formats.fis.expressions import ExpressionError, parse_numbers
from tests.support.damage import damaged
from tests.support.fis import FAN, VALVE
from tests.support.reference import FOLDER

COOL = "'trimf',[0 10 20]"


def read(old="", new="", text=FAN):
    assert old in text
    return read_design(text.replace(old, new).encode(), "file.fis")


def cool_set(written):
    return read(COOL, written).design.inputs[0].sets[0]


def test_a_mamdani_file_extrapolates_and_has_no_output_in_a_gap():
    imported = read()
    assert (imported.format, imported.notes) == ("fis", ())
    outputs = System(imported.design).evaluate([[10, 0], [35, 0], [22, 0], [45, 0]])
    np.testing.assert_allclose(outputs[:, 0], [20, 80, np.nan, np.nan])


def test_a_t2fis_file_keeps_its_intervals_and_lines():
    imported = read(text=VALVE)
    assert [each.name for each in imported.design.inputs[0].sets] == ["low", "high"]
    # Both rules fire [0.25, 0.5], with the consequents [1, 2] and [6, 9].
    result = System(imported.design).infer([[0.5]])
    assert (result.left[0, 0], result.right[0, 0]) == pytest.approx((8 / 3, 20 / 3))
    assert "two whole lines" in imported.notes[0].message


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("\n", "\r\n"),
        ("\n", " \r"),
        ("=", " = "),
        ("'", '"'),
        (" ", "\u00a0"),
        ("[System]", "\ufeff% made by hand\n# today\n[SYSTEM]"),
        ("Range=[0 40]", "range=[0, 4e1]; % it's in °C"),
        ("[0 10 20]", "[0 20/2 ...\n 2*(4 + 6) 0]"),
        ("[0.25 1]", "[0,25 1]"),
        ("[0.25 1]", "[-0.25 1]"),
        ("(0.5)", "(0,5)"),
        ("1 0, 1 (1) : 1", "1.000 0.000 , 1.000 (1.000) : 1"),
        ("1 0, 1 (1) : 1", "1 0 1 1 1"),
        ("1 0, 1 (1) : 1", "1 0, 1 (1) : 1\n\n1 1, 0 (1) : 1"),
        ("NumRules=2", "NumRules=7"),
        ("NumMFs=2", "NumMFs=1"),
        ("MF2='hot'", "MF1='hot'"),
        ("[Input2]", "[Input1]"),
        ("OrMethod='max'", "OrMethod='never_used'"),
        ("Name='heat'", "Name='heat '\nEnabled=1"),
    ],
)
def test_untidy_files_read_as_the_tidy_one(old, new):
    assert read(old, new).design == read().design


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ("NumRules=2", "NumRules=7", "Repaired (line 7): NumRules says 7, but the file has 2"),
        ("'hot'", "'cool'", 'Repaired (line 19): A second "cool" became "cool (2)"'),
        ("Name='damp'", "Name=''", 'Repaired (line 22): A missing name became "input2"'),
        ("[0 10 20]", "[0 10 20 30]", "Left out (line 18): trimf takes 3 parameters"),
        ("Version=2.0", "Colour='red'", 'Left out (line 4): "Colour" is not a known setting'),
        ("ImpMethod='min'", "ImpMethod=''", "Assumed (line 10): ImpMethod is not given"),
        (COOL, "'gbellmf',[5 2 10],[1],[0.2]", "Assumed (line 18): How LowerLag narrows a gbellmf"),
        ("[0.25 1]", "[0.25 1],[1],[0 0]", "Assumed (line 25): A LowerLag of 0 was read as"),
        ("[0.25 1]", "[0.25 1],[1],[0.1 0.2]", "Assumed (line 25): A gaussmf has one LowerLag"),
        ("[0.25 1]", "[0.25 1],[1],[0.005]", "Repaired (line 25): A LowerLag under 0.01"),
    ],
)
def test_the_report_says_what_was_not_taken_at_its_word(old, new, note):
    assert [str(found)[: len(note)] for found in read(old, new).notes] == [note]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (COOL, "'mine',[1 2]", 'line 18: The shape "mine"'),
        (COOL, "'spikemf',[1 2]", 'line 18: "spikemf" is one of fuzzylite'),
        (COOL, "'trimf',[0 10]", "line 18: trimf needs 3"),
        (COOL, "'trapmf',[0 10 20]", "line 18: trapmf needs 4 .* three parameters suggest trimf"),
        (COOL, "'trimf',[10 0 20]", "line 18: The points of trimf"),
        (COOL, "'trimf',[0 system('ls') 20]", 'line 18: "system" is not a number'),
        (COOL, "'gbellmf',[1 -2 0]", "line 18: upper.slope"),
        (COOL, COOL + ",[2],[0 0]", "line 18: LowerScale"),
        ("[0 40]", "[40 0]", "line 16: Range"),
        ("MF1='cool':'trimf',[0 10 20]\n", "", "line 14: The sets must be numbered"),
        ("2 -1,", "2.2 -1,", "line 36: .* hedge"),
        ("2 -1,", "3 -1,", 'line 36: The rule uses set 3 of "heat", which has 2'),
        ("2 -1, 2", "2, -1 2", "line 36: A rule needs"),
        ("(0.5)", "(5)", "line 36: A rule's weight"),
        ("'centroid'", "'my_method'", 'line 12: DefuzzMethod is "my_method"'),
        (FAN[FAN.index("[Output1]") :], "", r"no \[Output1\] section; .* cut short"),
        (FAN[FAN.index("[Rules]") :], "", r"no \[Rules\] section"),
    ],
)
def test_what_cannot_be_represented_is_refused_by_name_and_line(old, new, message):
    with pytest.raises(InputError, match=message):
        read(old, new)


@pytest.mark.parametrize(
    ("written", "x", "lower", "upper"),
    [
        ("'trapmf',[-Inf -Inf 10 20]", -1e6, 1, 1),
        ("'trapmf',[0 20 10 30]", 15, 0.75, 0.75),
        ("'trapmf',[0 20 10 30]", 25, 0.25, 0.25),
        # Type-2: per side, scale * (upper - lag) / (1 - lag).
        (COOL + ",[0.8],[0.2 0.5]", 6, 0.8 * 0.4 / 0.8, 0.6),
        (COOL + ",[0.8],[0.2 0.5]", 14, 0.8 * 0.1 / 0.5, 0.6),
        # Where the upper function equals the lag, the lower one has just begun.
        ("'smf',[0 10],[1],[0.125 0.125]", 2.5, 0, 0.125),
        ("'gaussmf',[2 0],[1],[0.2 0.2]", 2 * math.sqrt(2 * math.log(5)), 0.01, 0.2),
        ("'gaussmf',[2 0],[1],[0.9995]", 2 * math.sqrt(-2 * math.log(0.9995)), 0.01, 0.9995),
        ("'gaussmf',[2 0],[0.25],[0.005]", 2 * math.sqrt(-2 * math.log(0.005)), 0.0025, 0.005),
        ("'gaussmf',[2 0],[1],[0.005]", 2 * math.sqrt(-2 * math.log(0.005)), 0.005, 0.005),
        ("'gaussmf',[2 0],[1],[1]", 2, 0, math.exp(-0.5)),
        ("'gbellmf',[2 1 0],[1],[0.2 0.2]", 4, 0.01, 0.2),
        ("'sigmf',[-1 0],[1],[0 0.2]", math.log(4), 0.01, 0.2),
    ],
)
def test_grades(written, x, lower, upper):
    grades = membership(cool_set(written), np.array([x], dtype=float))
    assert np.ravel(grades) == pytest.approx([lower, upper], abs=1e-12)


def test_a_type_2_gaussian_has_matlabs_lower_function_and_needs_no_note():
    imported = open_design(FOLDER / "gaussian_lag.fis")
    assert imported.design.inputs[0].sets[0].sigma == pytest.approx((math.sqrt(0.5), 1))
    assert System(imported.design).evaluate([0.5])[0, 0] == pytest.approx(0.2004528, abs=1e-7)
    assert imported.notes == ()


def test_sets_out_of_order_go_by_their_numbers_with_a_note():
    imported = open_design(FOLDER / "sets_out_of_order.fis")
    outputs = System(imported.design).evaluate([[0.5], [0.9], [1]])
    assert outputs[:, 0] == pytest.approx([0.25, 0.45, 0.5])
    [note] = imported.notes
    assert note.place == "lines 18, 19" and "Other readers go by line order" in note.message


def test_sections_out_of_order_do_so_too():
    start, first, second, end = re.split(r"(?=\[Input|\[Output)", FAN)
    imported = read(text=start + second + first + end)
    assert imported.design == read().design
    assert [note.message[:27] for note in imported.notes] == ["Sections stand out of order"]


def test_parameters_that_fit_another_shape_are_pointed_out():
    with pytest.raises(InputError, match=r"line 18: .* zero\. Its four parameters suggest trapmf"):
        open_design(FOLDER / "zero_sigma.fis")
    assert "suggest trapmf" in read("[0 10 20]", "[0 10 20 30]").notes[0].message
    assert "suggest" not in read("[0 10 20]", "[0 10 20 5]").notes[0].message


def test_a_lower_function_above_its_upper_one_is_cut_off_and_reported():
    imported = read("[-1 0 1 0.5]", "[-1 0 3 0.9]", VALVE)
    assert np.ravel(membership(imported.design.inputs[0].sets[0], np.array([0.5]))).tolist() == [
        0.5,
        0.5,
    ]
    assert "rises above" in imported.notes[0].message


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("[-pi/4 pi/4]", [-math.pi / 4, math.pi / 4]),
        ("[1 -2, 1 - 2; 1-2 (1 -2)]", [1, -2, -1, -1, -1]),
        ("-2^2 2^-1 2^3^2 sqrt(4)*-3 1d2 .5", [-4, 0.5, 64, -6, 100, 0.5]),
    ],
)
def test_arithmetic_follows_matlab(text, values):
    assert parse_numbers(text) == values


@pytest.mark.parametrize("text", ["1/0", "9^9^9^9", "(" * 500, "1 +", "2pi", "1.2.3", "a.b", "1:5"])
def test_anything_else_is_not_a_number(text):
    with pytest.raises(ExpressionError):
        parse_numbers(text)


@settings(max_examples=300)
@given(st.one_of(damaged(FAN.encode()), damaged(VALVE.encode())))
def test_a_damaged_file_gives_a_design_or_a_clear_error(data):
    try:
        design = read_design(data, "file.fis").design
    except InputError as error:
        assert error.problems and all(problem.message for problem in error.problems)
    else:
        outputs = System(design).evaluate([[each.range[0] for each in design.inputs]])
        assert outputs.shape == (1, len(design.outputs))
