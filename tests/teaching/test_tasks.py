"""Each task passes when it is truly solved, and answers each shortcut with a fitting hint."""

import re
from pathlib import Path

import pytest

import it2studio_ui
from it2studio.design import parse_design
from it2studio.examples import example_names, load_example
from it2studio.teaching.experiments import run_experiment
from it2studio.teaching.proposed_names import proposed_names
from tests.support.lesson_steps import blurred, check, design_at, guided, plain, shown, step_at


def linked(design):
    return {"design": design, "answer": parse_design(design)}


WORKED = load_example("pi-controller").to_dict()
MENDED = {"Low__upper": [0, 0, 2, 7], "Low__lower": [0, 0, 1.5, 6]}
SOLUTIONS = {
    "1.1": {"point": [18]},
    "1.2": {"answer": 82.5},
    "1.3": {"rule_2": 45},
    "2.1": {"Cold__sigma": [3.6, 6.5]},
    "2.2": {"answer": 0.4},
    "2.3": {"Cold__lower_height": 0.5},
    "3.1": {"answer": 0.32},
    "3.2": {"t_norm": "minimum"},
    "3.3": {"point": [0.75, 0.75]},
    "4.1": {"answer": [1, 0, 0, 0]},
    "4.2": {"answer": [0, 0, 1, 1]},
    "4.3": {"answer": 2},
    "5.1": {"method": "nie_tan"},
    "5.2": {"answer": 19},
    "5.3": {"point": [-0.26, -0.12]},
    "6.1": {"Low__lower": [0, 0, 1.5, 3.5]},
    "6.2": {"Low__upper": [0, 0, 2, 3.5]},
    "6.3": MENDED,
    "7.1": {"rule_1": [80, 88]},
    "7.2": {"answer": 2401},
    "8.1": {"noise_sigma": 2},
    "8.2": {"noise_sigma": [0.5, 1.7]},
    "9.1": {"point": [-0.2, 0.45]},
    "9.2": {"answer": 2},
    "9.3": {"design": blurred(design_at("9.3"), 0.3)},
    "10.1": {"answer": 3, "seed": 0},
    "11.2": {"answer": 2, "seed": 0},
    "own.1": {"design": guided()},
    "own.2": {"design": blurred(guided(), 0.3)},
    "own.3": linked(guided()),
}
SHORTCUTS = [
    ("1.1", {"point": [30]}, "Come back"),
    ("1.1", {"Cold__upper": [10, 10, 10, 14], "Cold__lower": [10, 10, 10, 14]}, "only the marker"),
    ("1.2", {"point": [10], "answer": 100}, "as it began"),
    ("1.2", {"point": [30], "answer": 0}, "as it began"),
    ("1.2", {"answer": 65}, "equal say"),
    ("1.3", {"rule_1": 45, "rule_2": 45}, "one end of the curve"),
    ("1.3", {"Cold__upper": [10, 10, 12, 23]}, "leave the sets"),
    ("2.1", {"Cold__mean": [10, 11]}, "other than Cold's sigma"),
    ("2.1", {"Cold__lower_height": 0.45}, "other than Cold's sigma"),
    ("2.1", {"Cold__sigma": [0.1, 20]}, "too much"),
    ("2.2", {"answer": 0.66}, "at an edge"),
    ("2.2", {"answer": 0.25}, "at an edge"),
    ("2.3", {"Cold__lower_height": 0.01}, "Come back up"),
    ("3.1", {"point": [-1, -1], "answer": 1}, "as it began"),
    ("3.1", {"answer": 0.104}, "the lower firing"),
    ("3.2", {"method": "bmm"}, "other than the t-norm"),
    ("3.3", {"point": [1, 1]}, "Come back"),
    ("3.3", {"point": [0.6, 0.6]}, "Go a little further"),
    ("3.3", {"point": [0, 0]}, "Raise both"),
    ("3.3", {"point": [-0.2, 0.7], "P__mean": -0.2}, "only the point"),
    ("4.1", {"answer": [0, 0, 0, 0]}, "Rule 1 lies left"),
    ("4.1", {"answer": [1, 1, 1, 1]}, "Rule 3 lies right"),
    ("4.1", {"answer": [1, 1, 0, 0]}, "Rule 2's consequent is negative"),
    ("4.2", {"answer": [1, 1, 1, 1]}, "Rule 1 lies left"),
    ("4.2", {"answer": [0, 0, 0, 1]}, "Rule 3 lies right"),
    ("4.3", {"answer": 4}, "stops sooner"),
    ("5.1", {"method": "bmm"}, "another method"),
    ("5.1", {"method": "nie_tan", "t_norm": "minimum"}, "more than the method"),
    ("5.2", {"answer": 50}, "That mix gives -0.5665"),
    ("5.2", {"answer": 81}, "the upper system's share"),
    ("5.2", {"answer": 0.19}, "as a percentage"),
    ("5.3", {"point": [0, 0]}, "pulls cancel"),
    ("5.3", {"point": [-1, 1]}, "opposite consequents"),
    ("6.1", {"Low__lower": [0, 0, 1.5, 4.57]}, "and yet nothing jumps"),
    ("6.1", {"Low__upper": [0, 0, 7, 7]}, "other than the corners"),
    ("6.2", {"Low__upper": [0, 0, 2, 4]}, "just one level"),
    ("6.3", {"Low__upper": [0, 0, 2, 10]}, "lower functions overlap too"),
    ("6.3", MENDED | {"Low__upper": [0, 0, 7, 7]}, "vertical edge"),
    ("7.1", {"rule_1": [54.94, 59.17]}, "halfway"),
    ("7.1", {"rule_1": 84}, "One number"),
    ("7.1", {"rule_1": "Low"}, "still names a set"),
    ("7.2", {"answer": 28}, "counts the sets"),
    ("8.1", {"noise_sigma": 0.5}, "wider bell"),
    ("8.1", {"noise_sigma": 100}, "Too much"),
    ("8.1", {"noise_sigma": [2, 2.1]}, "comes next"),
    (
        "8.1",
        {"noise_sigma": 0.01, "Cold__sigma": 2.6, "Warm__sigma": 2.6},
        "more than the fuzzifier",
    ),
    ("8.2", {"noise_sigma": [0.01, 100]}, "closer"),
    ("8.2", {"noise_sigma": [0.5, 1]}, "raise the greatest"),
    ("8.2", {"noise_sigma": [1, 1.01], "Warm__sigma": [1, 2.1]}, "stay type-1"),
    ("9.1", {"point": [1, 1]}, "de has moved"),
    ("9.1", {"point": [-0.2, 1]}, "well before here"),
    ("9.2", {"answer": 1}, "only its lower function"),
    ("9.2", {"answer": 3}, "only its lower function"),
    ("9.2", {"answer": 4}, "holds for type-1"),
    ("9.3", {"design": blurred(design_at("9.3"), 1)}, "less blur"),
    ("10.1", {"answer": 3}, "Run the experiment first"),
    ("10.1", {"answer": 1, "seed": 0}, "Count the dots"),
    ("11.2", {"answer": 1, "seed": 0}, "Smaller is better"),
    ("own.1", {"design": WORKED}, "examples"),
    ("own.1", {"design": guided(name="My controller")}, "“My controller”"),
    ("own.1", {"design": guided(inputs=["heat", "input 3"])}, "“input 3”"),
    ("own.1", {"design": guided(inputs=["X1", "x2"], output="y")}, "“X1”, “x2”, “y”"),
    ("own.1", {"design": guided(inputs=["heat"])}, "1 input"),
    ("own.2", {"design": WORKED}, "names of your own"),
    ("own.2", {"design": guided(noise="changing")}, "still type-1"),
    ("own.3", linked(WORKED), "names of your own"),
]


@pytest.mark.parametrize("place", SOLUTIONS)
def test_a_true_solution_passes(place):
    verdict = check(place, **SOLUTIONS[place])
    assert verdict.passed, verdict.message


@pytest.mark.parametrize(("place", "attempt", "hint"), SHORTCUTS)
def test_a_shortcut_gets_its_hint(place, attempt, hint):
    verdict = check(place, **attempt)
    assert not verdict.passed and hint in plain(verdict.message)


@pytest.mark.parametrize("place", [p for p in SOLUTIONS if step_at(p)[1].answer == "number"])
def test_no_number_in_sight_is_the_answer(place):
    for number in {0, 1, 100, *map(float, re.findall(r"-?\d+(?:\.\d+)?", shown(place)))}:
        assert not check(place, answer=number).passed, number


@pytest.mark.parametrize(
    ("place", "work_out"),
    [
        ("10.2", lambda _, longer, type_2: round(100 * (1 - type_2 / longer), 2)),
        ("11.1", lambda prompt, delayed: round(delayed / prompt)),
    ],
)
def test_an_experiments_answer_is_worked_out_from_its_table(place, work_out):
    table = run_experiment(step_at(place)[1].experiment, 0).table
    numbers = [float(f"{value:.4g}") for value in table.values()]
    assert check(place, answer=work_out(*numbers), seed=0).passed
    for number in (0, 1, 100, *numbers):
        assert not check(place, answer=number, seed=0).passed, number


def test_every_name_that_the_studio_proposes_is_known_as_such():
    folder = Path(it2studio_ui.__file__).parent / "assets" / "js" / "analysis"
    forms = "".join((folder / name).read_text() for name in ("Guide.mjs", "BlankStart.mjs"))
    names = set(re.findall(r'(?:name: |(?:input|variable|newInput|newFeature)\()"([^"]+)"', forms))
    assert len(names) > 15
    for name in names:
        design = guided(name=name) if name.startswith("My ") else guided(inputs=["heat", name])
        assert proposed_names(parse_design(design)) == [name]
    for name in example_names():
        assert proposed_names(load_example(name).model_copy(update={"name": "Mine"}))
    own = guided("My model of a pond", ["heat error", "cost of food"], "température")
    assert proposed_names(parse_design(own)) == []
