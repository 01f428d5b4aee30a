"""Writing FCL: the outputs stay as they are, or a loss is announced."""

import random
import re

import numpy as np
import pytest

from it2studio.design import edits, parse_design
from it2studio.design.methods import JOINING_METHODS, METHODS
from it2studio.examples import example_names, load_example
from it2studio.formats import read_design
from it2studio.formats.exporting import export_design
from tests.support.fcl import FCL, FLL, opened
from tests.support.random_designs import narrow_design, random_design

STRAIGHT = ["trapezoid", "rising_ramp", "falling_ramp", "piecewise_linear"]


def round_trip(design):
    """The losses that change outputs, and the largest change, in and beyond the ranges."""
    exported = export_design(design, "fcl")
    again = read_design(exported.content).design
    low, high = np.transpose([each.range for each in design.inputs])
    points = low + np.random.default_rng(0).uniform(-0.3, 1.3, (40, len(low))) * (high - low)
    for column, variable in enumerate(design.inputs):
        if variable.categories:
            points[:, column] = points[:, column].clip(*variable.range).round()
    before, after = (np.nan_to_num(each.evaluate(points), nan=1e9) for each in (design, again))
    change = (abs(after - before) / [np.ptp(each.range) for each in design.outputs]).max()
    return [loss.message for loss in exported.losses if loss.kind == "outputs"], change


@pytest.mark.parametrize("method", METHODS)
def test_type_1_designs_of_straight_sets_lose_nothing(method):
    for seed in range(12):
        rng, zadeh = random.Random(seed), method in JOINING_METHODS or seed % 3 == 0
        draft = random_design(seed, STRAIGHT, zadeh, method=method, samples=rng.choice([31, 101]))
        for variable in draft["inputs"]:
            variable["out_of_range"] = (
                rng.choice(["clamp", "extrapolate"]) if zadeh else "extrapolate"
            )
        draft["outputs"][0] |= rng.choice([{}, {"default": 0.25}])
        losses, change = round_trip(edits.collapse(parse_design(draft)))
        assert (losses, change < 1e-9) == ([], True), seed


@pytest.mark.parametrize("method", ["centroid", "mean_of_maximum", "center_of_sets"])
def test_singletons_and_narrow_sets_lose_nothing(method):
    for seed in range(15):
        draft = narrow_design(seed, method, gaussians=False)
        draft["inputs"] = random_design(seed, STRAIGHT)["inputs"][:1]
        for rule in draft["rules"]:
            rule["if"] = {"x0": rule["if"].get("x0", "S0")}
        losses, change = round_trip(edits.collapse(parse_design(draft)))
        assert losses or change < 1e-9, seed


@pytest.mark.parametrize("seed", range(20))
def test_any_other_change_is_announced(seed):
    losses, change = round_trip(parse_design(random_design(seed, zadeh=seed % 2 == 0)))
    assert losses or change < 1e-9


@pytest.mark.parametrize("name", list(example_names()))
def test_so_it_is_for_each_example(name):
    losses, change = round_trip(load_example(name))
    assert losses or change < 1e-9


def test_rules_with_several_outputs_and_many_values_come_back_as_they_were():
    draft = opened(FLL).design.to_dict()
    draft["outputs"].append({"name": "noise", "range": [0, 1]})
    draft["rules"] = [
        {"if": {"heat": "hot"}, "then": {"speed": n, "noise": -n}} for n in range(1100)
    ]
    again = read_design(export_design(parse_design(draft), "fcl").content).design
    assert again.to_dict()["rules"] == draft["rules"]


def test_curves_are_followed_closely():
    losses, change = round_trip(edits.collapse(load_example("pi-controller")))
    assert [each.split(" (")[0] for each in losses] == [
        "Curves become lists of points, the one shape in FCL"
    ]
    assert 0 < change < 0.002


def test_each_loss_is_named():
    draft = load_example("pi-controller").to_dict()
    draft["inference"] = {"method": "bmm", "alpha": 0.7}
    output = draft["outputs"][0]["name"]
    draft["rules"][0]["then"][output] = [0, 1]
    draft["rules"][1]["then"][output] = {"slopes": {"e": -2}}
    told = " ".join(round_trip(parse_design(draft))[0])
    for words in ("type-1", "midpoints", "alpha and beta", "no longer clamped", "Curves"):
        assert words in told


@pytest.mark.parametrize(
    "consequent",
    [
        {"formula": '-"my heat"^2 / e + log(2 + x^2) * log10(pi) + if(not x > 1, 1e-3, 2)'},
        {"lower": {"formula": "sin(x)"}, "upper": {"formula": "sin(x) + 1"}},
    ],
)
def test_formulas_keep_their_values(consequent):
    draft = edits.rename_variable(opened(FLL).design, "inputs", 0, "my heat")
    draft = edits.rename_variable(draft, "inputs", 1, "x").to_dict()
    draft["rules"][1]["then"]["speed"] = consequent
    losses, change = round_trip(parse_design(draft))
    assert change < 1e-9
    assert len(losses) == ("lower" in consequent)


@pytest.mark.parametrize(
    "name",
    ["*) END_FUZZIFY (*", "a;\nRULE 9 : if", "IS", "very", "温度", "1st", "DAMP", "Dry", "x" * 200],
)
def test_names_stay_names(name):
    design = opened(FCL).design.model_copy(update={"name": name})
    design = edits.rename_variable(design, "inputs", 0, name)
    design = edits.rename_set(design, "inputs", 1, 1, name)
    exported = export_design(design, "fcl")
    text = exported.content.decode("ascii")
    assert len(text.splitlines()) == export_design(opened(FCL).design, "fcl").content.count(b"\n")
    assert all(re.fullmatch(r"[A-Za-z]\w*", each) for each in re.findall(r"TERM (.*) :=", text))
    assert any("Names that are no identifiers" in loss.message for loss in exported.losses)
    assert round_trip(design) == ([], pytest.approx(0, abs=1e-9))


def test_the_routes_and_the_command(client, run_cli, tmp_path):
    reply = client.post("/api/v1/import?filename=fan.fll", content=FLL.encode()).json()
    assert reply["format"] == "fll"
    body = {"design": reply["design"], "format": "fcl"}
    preview = client.post("/api/v1/export/preview", json=body).json()
    assert preview["filename"] == "fan.fcl"
    assert "gives the same outputs" in preview["change"]
    outcome = run_cli("convert", "pi-controller", tmp_path / "pi.fcl")
    assert "Changed: FCL is type-1" in outcome.stderr
    assert read_design((tmp_path / "pi.fcl").read_bytes()).format == "fcl"
