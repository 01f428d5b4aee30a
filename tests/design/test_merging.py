"""Two people's edits of one design."""

import copy
import random

import pytest

from it2studio.design import edits, parse_design
from it2studio.design.merging import Rename, merge, with_later_names
from it2studio.examples import load_example
from tests.support.control import small_tanks
from tests.support.designs import design_named
from tests.support.random_designs import random_design

PI = parse_design(design_named("PI", inputs=design_named("")["inputs"][::-1]))  # e, then de
TANKS = small_tanks()
WEATHER = edits.use_categories(PI, 0)


def put(*path):
    """The edit that puts the last argument at the path before it."""
    *parents, last, value = path

    def edit(design):
        part = draft = design.to_dict()
        for key in parents:
            part = part.setdefault(key, {}) if isinstance(part, dict) else part[key]
        part[last] = value(part[last]) if callable(value) else value
        return parse_design(draft)

    return edit


def do(edit, *arguments):
    return lambda design: edit(design, *arguments)


def then(*steps):
    def edit(design):
        for step in steps:
            design = step(design)
        return design

    return edit


def sigma(variable, number, value):
    return put("inputs", variable, "sets", number, "sigma", value)


def consequent(rule, value, output="du"):
    return put("rules", rule, "then", output, value)


def new_rule(conditions, value):
    return put("rules", lambda rules: [*rules, {"if": conditions, "then": {"du": value}}])


def rename_set(variable, number, name):
    return do(edits.rename_set, "inputs", variable, number, name)


def rename_input(variable, name):
    return do(edits.rename_variable, "inputs", variable, name)


def backwards(*path):
    return put(*path, lambda items: items[::-1])


SWAP = then(rename_set(0, 0, "t"), rename_set(0, 1, "N"), rename_set(0, 0, "P"))
TRAPEZOID = {"name": "N", "shape": "trapezoid", "upper": [-3, -1, -1, 1], "lower": [-2, -1, -1, 0]}
STRAIGHT = put("inputs", 0, "sets", 0, TRAPEZOID)(PI)

# The second edit is written for the base, so the two in this order give what a merge must.
COMPATIBLE = {
    "two sets": (PI, sigma(0, 0, 0.3), sigma(1, 1, 0.4)),
    "two ends": (
        PI,
        put("inputs", 0, "sets", 0, "sigma", 0, 0.01),
        put("inputs", 0, "sets", 0, "sigma", 1, 5.0),
    ),
    "set renamed": (PI, sigma(0, 0, 0.3), rename_set(0, 0, "low")),
    "renamed and moved": (PI, consequent(0, 0.5), then(rename_set(0, 0, "low"), sigma(0, 0, 0.3))),
    "names swapped": (PI, then(sigma(0, 0, 0.3), consequent(0, 0.5)), SWAP),
    "twin inputs": (PI, sigma(1, 0, 0.3), then(rename_input(1, "rate"), sigma(0, 0, 0.2))),
    "new rule": (
        PI,
        new_rule({"e": "N"}, {"slopes": {"e": 2}}),
        then(rename_input(0, "x"), rename_set(0, 0, "low")),
    ),
    "output renamed": (PI, consequent(1, 0.5), do(edits.rename_variable, "outputs", 0, "u")),
    "rules reordered": (PI, consequent(0, 0.5), backwards("rules")),
    "rule removed": (PI, consequent(3, 0.5), put("rules", lambda rules: rules[1:])),
    "condition changed": (PI, consequent(0, 0.5), put("rules", 0, "if", {"e": "N"})),
    "inputs reordered": (PI, sigma(0, 0, 0.3), backwards("inputs")),
    "settings": (PI, put("inference", "method", "nie_tan"), put("inference", "t_norm", "minimum")),
    "gains": (
        TANKS,
        put("control", "loop", "error_gain", 3),
        put("control", "loop", "rate_gain", 2),
    ),
    "scenario": (
        TANKS,
        put("control", "scenarios", 0, "noise", 0.1),
        put("control", "scenarios", 0, "name", "Mine"),
    ),
    "category": (
        WEATHER,
        put("inputs", 0, "missing_as", "N"),
        do(edits.rename_category, 0, 0, "wet"),
    ),
}
CLASHES = {
    'sigma of the set "N" of the input "e"': (PI, sigma(0, 0, 0.3), sigma(0, 0, 0.4)),
    'name of the set "N"': (PI, rename_set(0, 0, "a"), rename_set(0, 0, "b")),
    'the rule for "de is N and e is N"': (
        PI,
        consequent(0, 0.5),
        put("rules", lambda rules: rules[1:]),
    ),
    "same conditions": (PI, new_rule({"e": "N"}, 1), new_rule({"e": "N"}, 2)),
    'removed the set "N" of "e"': (
        PI,
        new_rule({"e": "N"}, 1),
        do(edits.remove_set, "inputs", 0, 0),
    ),
    'Another set is called "Z"': (PI, rename_set(0, 0, "Z"), rename_set(0, 1, "Z")),
    "lower function rises": (
        STRAIGHT,
        put("inputs", 0, "sets", 0, "lower", 3, 0.8),
        put("inputs", 0, "sets", 0, "upper", 3, 0.5),
    ),
    'rescaled "du"': (PI, new_rule({"e": "N"}, 0.7), do(edits.set_range, "outputs", 0, (0, 100))),
    'the set "N" of the input "e"': (
        PI,
        put("inputs", 0, "sets", 0, TRAPEZOID),
        put("inputs", 0, "sets", 0, "lower_height", 0.123),
    ),
    'removed the output "y2"': (
        edits.add_variable(TANKS, "outputs"),
        put("control", "loop", "output", "y2"),
        do(edits.remove_variable, "outputs", 1),
    ),
    'removed the category "dry"': (
        edits.add_category(WEATHER, 0, "dry"),
        put("inputs", 0, "missing_as", "dry"),
        do(edits.remove_category, 0, 2),
    ),
}


@pytest.mark.parametrize("case", COMPATIBLE)
def test_edits_of_different_parts_merge(case):
    base, first, second = COMPATIBLE[case]
    expected = second(first(base)).to_dict()
    for sides in ((first, second), (second, first)):
        merged, clashes = merge(base, *(edit(base) for edit in sides))
        assert clashes == []
        assert merged.to_dict() == expected


@pytest.mark.parametrize("words", CLASHES)
def test_a_clash_is_named(words):
    base, first, second = CLASHES[words]
    for sides in ((first, second), (second, first)):
        merged, clashes = merge(base, *(edit(base) for edit in sides))
        assert merged is None
        assert words in clashes[0]


def test_what_both_add_is_kept_and_what_both_did_is_done_once():
    both = then(new_rule({"de": "P"}, 3), sigma(1, 0, 0.3))
    ours = then(both, new_rule({"de": "N"}, 1), do(edits.add_category, 0, "dry"))(WEATHER)
    theirs = then(both, new_rule({"e": "P"}, 2), do(edits.add_category, 0, "wet"))(WEATHER)
    merged, _ = merge(WEATHER, ours, theirs)
    assert [rule.consequents["du"] for rule in merged.rules[4:]] == [3, 2, 1]
    assert merged.inputs[0].categories == ("N", "P", "wet", "dry")


def test_renames_are_told_from_removals():
    later = then(rename_input(0, "x"), rename_set(0, 1, "high"), sigma(0, 1, 0.3))(PI)
    before, renames = with_later_names(PI, later)
    assert renames == [Rename("input", None, "e", "x"), Rename("set", "x", "P", "high")]
    assert sigma(0, 1, 0.3)(before) == later
    tip = load_example("restaurant-tip")
    replaced = edits.add_set(edits.remove_set(tip, "inputs", 0, 2), "inputs", 0)
    assert with_later_names(tip, replaced) == (tip, [])


def test_a_rename_is_found_after_edits_of_the_set_and_of_its_consequents():
    rule = next(at for at, each in enumerate(PI.to_dict()["rules"]) if each["if"]["e"] == "P")
    edited = then(sigma(0, 1, 0.3), put("rules", rule, "then", "du", 0.123))(PI)
    later = rename_set(0, 1, "high")(edited)
    assert with_later_names(PI, later)[1] == [Rename("set", "e", "P", "high")]


def test_a_renamed_input_keeps_its_place_in_the_summary_of_the_data():
    data = {"rows": 9, "typical": {"e": 0.5}, "clusters": {"e": [[0, 1]]}, "limit": 3}
    assert rename_input(0, "x")(put("data", data)(PI)).data.typical == {"x": 0.5}


class Editor:
    """Makes random edits, knowing which part is which: the merge must find that out.

    A design is {part's id: {field: value}}. A rule's conditions are the ids of sets.
    """

    def __init__(self, parts, rng, mark):
        self.parts, self.rng, self.mark = copy.deepcopy(parts), rng, mark

    def ids(self, kind):
        return [key for key in self.parts if key[0] == kind]

    def edit(self):
        rng, parts = self.rng, self.parts
        fresh = rng.random()
        a_set = rng.choice(self.ids("set"))
        rule = rng.choice(self.ids("rule"))
        match rng.randrange(8):
            case 0:
                parts[rng.choice(self.ids("input"))]["name"] = f"{self.mark}{fresh}"
            case 1:
                parts[a_set]["name"] = f"{self.mark}{fresh}"
            case 2:
                parts[a_set][rng.choice(["mean", "sigma"])] = fresh
            case 3:
                parts[rule][rng.choice(["then", "weight"])] = fresh
            case 4:
                parts["rule", fresh] = {"if": (a_set,), "then": fresh, "weight": 1.0}
            case 5:
                del parts[rule]
            case 6:
                parts["set", a_set[1], fresh] = {
                    "name": f"{self.mark}{fresh}",
                    "mean": fresh,
                    "sigma": 1.0,
                }
            case 7 if rng.random() < 0.5:
                users = [key for key in self.ids("rule") if a_set in parts[key]["if"]]
                if len(users) + 3 < len(self.ids("rule")):
                    for key in (a_set, *users):
                        del parts[key]
            case 7:
                for key in rng.sample(self.ids("rule"), len(self.ids("rule"))):
                    parts[key] = parts.pop(key)


def grid_of_parts(rng):
    parts = {("input", x): {"name": x} for x in "ab"}
    for x in "ab":
        for n in range(4):
            parts["set", x, n] = {"name": f"S{n}", "mean": n / 4, "sigma": 0.5}
    for n in range(16):
        conditions = ("set", "a", n // 4), ("set", "b", n % 4)
        parts["rule", n] = {"if": conditions, "then": rng.randint(-2, 2) / 2, "weight": 1.0}
    return parts


def design_of(parts):
    def of(*start):
        return [part for key, part in parts.items() if key[: len(start)] == start]

    inputs = [
        {
            **parts["input", x],
            "range": [0, 1],
            "sets": [each | {"shape": "gaussian"} for each in of("set", x)],
        }
        for x in "ab"
    ]
    rules = [
        rule
        | {
            "if": {parts["input", key[1]]["name"]: parts[key]["name"] for key in rule["if"]},
            "then": {"y": rule["then"]},
        }
        for rule in of("rule")
    ]
    outputs = [{"name": "y", "range": [-1, 1]}]
    return parse_design(
        {"format": 1, "name": "", "inputs": inputs, "outputs": outputs, "rules": rules}
    )


def merged_by_id(base, ours, theirs):
    """With every edit of both sides, or None if no design has them all."""
    merged = {}
    for key in base | ours | theirs:
        old, sides = base.get(key), [each.get(key) for each in (ours, theirs)]
        changed = [each for each in sides if each != old]
        if None in changed:
            if any(changed):
                return None
            continue
        merged[key] = dict(old or changed[0])
        for field in old or ():
            if len(values := {each[field] for each in changed} - {old[field]}) > 1:
                return None
            merged[key][field] = values.pop() if values else old[field]
    conditions = [
        [part["if"] for part in each.values() if "if" in part] for each in (merged, ours, theirs)
    ]
    is_whole = all(key in merged for each in conditions[0] for key in each)
    is_doubled = any(
        conditions[0].count(each) > max(side.count(each) for side in conditions[1:])
        for each in conditions[0]
    )
    return merged if is_whole and not is_doubled else None


def in_any_order(design):
    inputs = [(each.name, sorted(map(repr, each.sets))) for each in design.inputs]
    return inputs, sorted(map(repr, design.rules))


def test_no_edit_of_either_side_is_ever_lost():
    outcomes = []
    for seed in range(400):
        rng = random.Random(seed)
        base = grid_of_parts(rng)
        sides = [Editor(base, rng, mark) for mark in ("ours", "theirs")]
        for side in sides:
            for _ in range(rng.randint(1, 4)):
                side.edit()
        versions = base, *(side.parts for side in sides)
        expected = merged_by_id(*versions)
        merged, clashes = merge(*map(design_of, versions))
        assert bool(clashes) == (merged is None)
        if merged:
            assert expected, seed
            assert in_any_order(merged) == in_any_order(design_of(expected)), seed
        outcomes.append((bool(expected), bool(merged)))
    # A clash loses nothing, since it keeps both versions. Needless ones must still be rare.
    assert outcomes.count((True, False)) <= 4
    assert outcomes.count((True, True)) > 300
    assert outcomes.count((False, False)) > 20


@pytest.mark.parametrize("seed", range(20))
def test_against_an_unchanged_side_any_version_comes_through_whole(seed):
    base, other = (
        parse_design(random_design(each, zadeh=each % 3 == 0)) for each in (seed, seed + 1)
    )
    for sides in ((base, other), (other, base), (other, other)):
        assert merge(base, *sides)[0].to_dict() == other.to_dict()
