"""Every declared method and plant, in each place that has to know it, and true to its traits."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from it2studio.analysis.checking import findings_of
from it2studio.analysis.explanation import explain
from it2studio.control import starters
from it2studio.control.catalogue import catalogue
from it2studio.control.simulation import simulate
from it2studio.design import Inference, edits, parse_design
from it2studio.design.control import ControlSetup
from it2studio.design.methods import METHODS, Jumps, method_named
from it2studio.design.plants import PLANTS, Role, plant_named
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.formats import read_design
from it2studio.formats.code import write_c, write_python
from it2studio.formats.fis.writing import write_fis, write_t2fis
from tests.support.narrow_sets import singleton, trapezoid, with_on
from tests.support.random_designs import random_design, random_points

DOCS = Path(__file__).parents[2] / "docs"

methods = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
plants = pytest.mark.parametrize("kind", PLANTS)


def zadeh_design(method, **inference):
    return random_design(5, ("gaussian",), zadeh=True, logic=False, method=method.name, **inference)


@methods
def test_a_method_gives_what_it_declares(method):
    document = zadeh_design(method)
    system, points = System(parse_design(document)), random_points(document)
    result = system.infer(points)
    assert np.isfinite(result.outputs).all()
    assert np.isfinite(result.left).all() == method.gives_interval
    assert bool(explain(system, points[0], 0, 8)["reduction"]) == method.has_switch_points

    def is_read(**change):
        other = System(parse_design(zadeh_design(method, **change))).evaluate(points)
        return not np.array_equal(other, result.outputs)

    own = {each.name for each in method.parameters}
    for name in {each.name for other in METHODS.values() for each in other.parameters}:
        assert is_read(**{name: Inference.model_fields[name].default + 0.1}) == (name in own)


@methods
def test_only_a_method_that_joins_sets_refuses_numbers(method):
    document = with_on(singleton(1), method=method.name)
    document["rules"][1]["then"]["y"] = 1
    if method.joins_sets:
        with pytest.raises(InputError, match="takes only sets"):
            parse_design(document)
    else:
        assert System(parse_design(document)).evaluate([1]) == 1


@methods
def test_a_method_averages_as_it_declares(method):
    document = with_on(singleton(1), method=method.name)
    document["rules"][1]["weight"] = 0.5
    type_1 = System(parse_design(document)).evaluate([0.5]).item()
    assert (type_1 == pytest.approx(0.25 / 0.75)) == method.averages
    document["inputs"][0]["sets"][1]["lower_height"] = 0.2
    type_2 = System(parse_design(document)).evaluate([0.5]).item()
    assert (type_2 == pytest.approx(0.3 / 1.3)) == method.by_mean_firing


def leaps(document, at):
    low, high = System(parse_design(document)).evaluate([[at - 1e-9], [at + 1e-9]])
    return abs(high - low).item() > 1e-3


@methods
def test_a_method_jumps_where_it_declares_and_the_check_agrees(method):
    """Each of these has no vertical edge, and a place at 0.5 where some kind of firing ends."""
    falls, rises = [-1, 0, 0, 0.5], [0.5, 1, 1, 2]
    wide, far = [-1, 0, 1, 2], [-1, 0, 0, 0.2]
    situations = {
        "no firing": (trapezoid(*falls), trapezoid(*rises)),
        "no lower firing": (
            trapezoid(*wide) | {"lower": far},
            trapezoid(*rises) | {"lower": [0.8, 1, 1, 2]},
        ),
        "lower firing ends": (
            trapezoid(*wide) | {"lower": falls},
            trapezoid(*wide) | {"lower": [0.8, 1, 1, 2]},
        ),
    }
    found = set()
    for situation, (low, high) in situations.items():
        document = with_on(singleton(1), method=method.name)
        document["inputs"][0]["sets"] = [{"name": "low", **low}, {"name": "high", **high}]
        findings = findings_of(parse_design(document))
        if method.picks_sample:
            assert any("moves in steps" in each.message for each in findings)
            continue
        reported = any(each.kind == "jump" and each.place["at"] == 0.5 for each in findings)
        assert reported == leaps(document, 0.5), situation
        found |= {situation} if reported else set()
    possible = {
        Jumps.NOWHERE: set(),
        Jumps.EVERYWHERE: set(),
        Jumps.WITHOUT_FIRING: {"no firing"},
        Jumps.WITHOUT_LOWER_FIRING: {"no firing", "no lower firing"},
        Jumps.AS_LOWER_FIRING_ENDS: set(situations),
    }
    assert found <= possible[method.jumps]


@methods
def test_a_method_comes_back_from_the_file_that_can_hold_it(method):
    design = edits.collapse(parse_design(zadeh_design(method, alpha=0.7)))
    write = write_t2fis if method.fis.reducer else write_fis
    back = read_design(write(design)[0].encode()).design.inference
    assert back.method == method.name
    assert all(
        getattr(back, name) == getattr(design.inference, name) for name, _ in method.parameters
    )


@methods
def test_the_manual_has_each_method(method):
    for page in ("mathematics.md", "design-format.md"):
        assert f"`{method.name}`" in (DOCS / page).read_text(encoding="utf-8"), page


def test_unknown_names_raise():
    with pytest.raises(InputError, match="no output method 'median'"):
        method_named("median")
    with pytest.raises(InputError, match="no plant 'oven'"):
        plant_named("oven")
    exported = {"__name__": "exported"}
    exec(write_python(load_example("pi-controller")), exported)
    exported["DESIGN"]["inference"] = {"method": "median"}
    with pytest.raises(ValueError, match="no output method 'median'"):
        exported["evaluate"]([0, 0])


@pytest.mark.parametrize("like", ["wu_mendel", "bisector"])
def test_a_method_that_is_only_declared_is_taken_for_no_other(like, monkeypatch):
    design = parse_design(zadeh_design(METHODS[like]))
    monkeypatch.setitem(METHODS, like, replace(METHODS[like], name="median"))
    with pytest.raises(NotImplementedError, match="median"):
        write_c(design)
    monkeypatch.setitem(METHODS, "median", METHODS[like])
    unknown = design.inference.model_copy(update={"method": "median"})
    with pytest.raises(ValueError, match="not in"):
        System(design.model_copy(update={"inference": unknown}))


@plants
def test_a_plant_starts_from_its_example_and_feels_each_of_its_numbers(kind):
    design = starters.with_plant(load_example("pi-controller"), kind).to_dict()
    control = design["control"]
    assert control["plant"]["kind"] == kind
    step, duration = control["loop"]["sample_time"], control["scenarios"][0]["duration"]
    control["scenarios"] = [{"name": "only", "duration": duration, "set_points": [[0, 0.1]]}]

    def output(**changes):
        control["scenarios"][0]["plant"] = changes
        return simulate(parse_design(design))[0].output

    usual = output()
    plant = parse_design(design).control.plant
    for each in plant.quantities():
        changed = output(**{each.name: 1.1 * plant.value_of(each.name) + 0.1 * step})
        assert not np.array_equal(changed, usual, equal_nan=True), each.name
        assert changed[0] == usual[0] or each.role is Role.INITIAL_VALUE, each.name


@plants
def test_the_catalogue_and_the_manual_have_each_plant(kind):
    [entry] = [each for each in catalogue() if each["kind"] == kind]
    names = [each["name"] for each in entry["quantities"]]
    assert len(set(entry["map_axes"]) & set(names)) == 2
    manual = (DOCS / "plants.md").read_text(encoding="utf-8")
    fields = PLANTS[kind].model_fields
    assert [name for name in (kind, *fields) if f"`{name}`" not in manual] == []


def test_every_field_of_a_control_setup_is_described():
    schema = ControlSetup.model_json_schema()
    parts = [schema, *schema["$defs"].values()]
    fields = [(part["title"], *field) for part in parts for field in part["properties"].items()]
    assert [(part, name) for part, name, field in fields if not field.get("description")] == []
