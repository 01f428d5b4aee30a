import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from it2studio.design import parse_design
from it2studio.engine import System
from it2studio.errors import InputError
from tests.support.random_designs import random_design
from tests.support.reference import CASES, reference_design


def put(node, path, value):
    for step in path[:-1]:
        node = node[step]
    node[path[-1]] = value


def problems(*changes):
    design = reference_design("pi_controller")
    for *path, value in changes:
        put(design, path, value)
    with pytest.raises(InputError) as refusal:
        parse_design(design)
    return {problem.path: problem.message for problem in refusal.value.problems}


def test_a_design_is_written_back_as_it_was_read():
    for case in CASES:
        assert parse_design(case["design"]).to_dict() == case["design"]


def test_every_problem_is_listed_at_once_with_its_path():
    assert problems(
        ("inputs", 0, "sets", 1, "sigma", [0.7, 0.5]),
        ("inputs", 1, "sets", 0, "mean", "left"),
        ("inputs", 1, "colour", "red"),
        ("outputs", 0, "range", [1, 1]),
        ("rules", 0, "if", "e", "Z"),
        ("rules", 1, "then", {"u": 1}),
        ("rules", 2, "then", "du", {"slopes": {"x": 1}}),
        ("rules", 3, "weight", 2),
        ("inference", "t_norm", "min"),
    ) == {
        "inputs[0].sets[1].sigma": "Put the smaller end of the interval first.",
        "inputs[1].sets[0].mean": "Give a number.",
        "inputs[1].colour": "There is no such field. Check its spelling, or remove it.",
        "outputs[0].range": "The range must end above its start.",
        "rules[0].if.e": 'e has no set "Z". Use one of: N, P.',
        "rules[1].then.u": 'There is no output "u". Use one of: du.',
        "rules[2].then.du.slopes.x": 'There is no input "x". Use one of: de, e.',
        "rules[3].weight": "Give a number of at most 1.",
        "inference.t_norm": "Use 'product' or 'minimum'.",
    }


@pytest.mark.parametrize("value", [True, "1", None, float("nan"), float("inf"), 10**400, [1]])
def test_only_a_finite_number_is_a_number(value):
    [path] = problems(("inputs", 0, "sets", 0, "mean", value))
    assert path.startswith("inputs[0].sets[0].mean")


@pytest.mark.parametrize(
    ("lower", "height"),
    [
        ([-1.1, 0, 0, 1], 0.1),
        ([-1, 0, 0, 1.1], 0.1),
        ([-0.6, -0.5, 0, 1], 0.51),
        ([0, 0, 0.9, 0.9], 0.11),
    ],
)
def test_a_lower_function_may_not_rise_above_its_upper_one(lower, height):
    fuzzy_set = {
        "name": "N",
        "shape": "trapezoid",
        "upper": [-1, 0, 0, 1],
        "lower": lower,
        "lower_height": height,
    }
    assert "rises above" in problems(("inputs", 0, "sets", 0, fuzzy_set))["inputs[0].sets[0]"]


def test_a_lower_function_may_touch_its_upper_one():
    design = reference_design("pi_controller")
    touching = {"upper": [-1, 0, 0, 1], "lower": [-1, -0.7, 0.7, 1], "lower_height": 0.3}
    design["inputs"][0]["sets"][0] = {"name": "N", "shape": "trapezoid", **touching}
    assert parse_design(design).inputs[0].sets[0].lower_height == 0.3


@pytest.mark.parametrize(
    ("change", "path", "words"),
    [
        (("inputs", 0, "sets", 1, "name", "N"), "inputs[0].sets[1].name", "Another set"),
        (("inputs", 0, "sets", 1, "shape", "star"), "inputs[0].sets[1]", "'gaussian'"),
        (("inference", "method", "centroid"), "rules[0].then.du", "only sets"),
        (("format", 2), "format", "Upgrade"),
        (("name", "a\0b"), "name", "NUL"),
        (("rules", [{}] * 20_001), "rules", "20,000"),
    ],
)
def test_the_message_names_the_cause(change, path, words):
    assert words in problems(change)[path]


def test_a_design_whose_tables_would_not_fit_in_memory_is_refused():
    outputs = [{"name": f"y{number}", "range": [0, 1]} for number in range(32)]
    inputs = [{"name": f"x{number}", "range": [0, 1], "sets": []} for number in range(64)]
    rules = [{"if": {}, "then": {"y0": 0}}] * 2000
    assert (
        "4,000,000" in problems(("inputs", inputs), ("outputs", outputs), ("rules", rules))["rules"]
    )


def test_a_design_cannot_be_changed():
    with pytest.raises(ValidationError):
        parse_design(reference_design("pi_controller")).name = "Another"


def paths_in(node, path=()):
    children = (
        node.items()
        if isinstance(node, dict)
        else enumerate(node)
        if isinstance(node, list)
        else ()
    )
    return [
        found for key, child in children for found in [(*path, key), *paths_in(child, (*path, key))]
    ]


SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=2)
KEYS = st.sampled_from(["not", "lower", "slopes", "shape", "name", "x0"])
JUNK = st.recursive(
    SCALARS, lambda inner: st.lists(inner, max_size=4) | st.dictionaries(KEYS, inner), max_leaves=4
)


@settings(max_examples=300)
@given(st.integers(0, 30), st.data(), JUNK)
def test_a_damaged_design_runs_or_is_refused_clearly(seed, data, junk):
    design = random_design(seed, zadeh=seed % 2 == 0)
    put(design, data.draw(st.sampled_from(paths_in(design))), junk)
    try:
        parsed = parse_design(design)
    except InputError as refusal:
        assert refusal.problems and all(p.path and "<" not in p.path for p in refusal.problems)
    else:
        assert System(parsed).evaluate([0.1] * len(parsed.inputs)).shape == (1, 1)
