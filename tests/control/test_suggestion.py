import numpy as np
import pytest

from it2studio.control.simulation import simulate
from it2studio.control.suggestion import suggest_loop
from it2studio.design import parse_design
from it2studio.design.control import ControlSetup
from it2studio.design.plants.reading import read_transfer_function
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.formats import open_design
from tests.support.control import table_design
from tests.support.reference import FOLDER

LAG = "2e^(-1.5s)/((5s+1)(2s+1))"


def suggested(text=LAG, design=None, **goal):
    plant = read_transfer_function(text, 0.5 if "z" in text else None).plant
    return suggest_loop(design or load_example("fuzzy-pid-it2"), plant, **goal)


def plant_of(fields):
    parts = {"loop": {"sample_time": 1}, "scenarios": [{"name": "any", "duration": 9}]}
    return ControlSetup(plant=fields, **parts).plant


def assert_works(design, level=1.0):
    for pid in (False, True):
        responses = simulate(design, pid)
        assert not any(each.unstable or each.unanswered for each in responses)
        assert responses[0].metrics["settling_time"] < 0.5 * responses[0].time[-1]
        assert responses[0].output[-1] == pytest.approx(level, rel=0.02, abs=1e-3)


@pytest.mark.parametrize(
    "text",
    [
        "-900e^(-0.002s)/(0.01s+1)",
        "0.001e^(-300s)/(3600s+1)",
        "50/s^2",
        "e^(-0.4s)/(s-1)",
        "(1-3s)/((4s+1)(2s+1))",
        "e^(-0.5s)/(s^2+0.4s+1)",
        "(100s+1)/(s+1)^2",
        "0.1/(z-0.9)",
    ],
)
def test_a_typed_plant_gets_a_loop_that_settles(text):
    design = suggested(text).design
    assert_works(design)
    first = design.control.scenarios[0]
    assert (first.set_points, first.plant, first.delay, first.loads) == (((0, 1),), {}, 0, ())
    unseen = [each for each in design.control.scenarios if each.role == "unseen"]
    assert any(each.plant for each in unseen)


def test_other_units_and_the_other_sign_give_the_same_responses():
    one = suggested("2e^(-1.5s)/(5s+1)").design
    other = suggested("-0.074e^(-10.95s)/(36.5s+1)").design
    for pid in (False, True):
        for a, b in zip(simulate(one, pid), simulate(other, pid), strict=True):
            np.testing.assert_allclose(b.time, 7.3 * a.time, rtol=1e-5)
            np.testing.assert_allclose(b.output, a.output, atol=1e-3)


def test_nothing_is_inherited_from_the_loop_that_the_design_had():
    tanks = load_example("tanks")
    assert suggested(design=tanks) == suggested(design=tanks.model_copy(update={"control": None}))


@pytest.mark.parametrize(
    ("inputs", "output", "sign", "signals"),
    [
        ({"e": (-5, 5)}, (-1, 1), 1, ["error"]),
        ({"Δe": (-0.01, 0.01), "e": (-300, 300)}, (-40, 40), -1, ["rate", "error"]),
        ({"x": (0, 100), "y": (10, 20)}, (0, 255), 1, ["error", "rate"]),
        ({"e": (-2, 6), "ec": (-1, 3)}, (-1, 1), 1, ["error", "rate"]),
        ({"e": (-1, 1), "ie": (-1, 1)}, (-1, 1), -1, ["error", "integral"]),
        (dict.fromkeys(["ie", "e", "de"], (-1, 1)), (0, 9), 1, ["integral", "error", "rate"]),
        (dict.fromkeys(["e", "de", "dde"], (-1, 1)), (0, 9), 1, ["error", "rate", "acceleration"]),
    ],
)
def test_any_design_is_wired_by_its_names_and_ranges(inputs, output, sign, signals):
    found = suggested(design=table_design(inputs, output, sign))
    assert list(found.design.control.loop.signals(len(inputs))) == signals
    assert_works(found.design)
    assert found.warnings == []


def test_outputs_named_as_gains_schedule_a_pid():
    data = open_design(FOLDER / "gain_scheduler.fis").design.to_dict()
    data["outputs"].reverse()
    data["inference"]["method"] = "center_of_sets"  # It is quicker.
    found = suggested(design=parse_design(data))
    assert [gain.output for _, gain in found.design.control.loop.schedule] == ["Kp", "Ki", "Kd"]
    assert_works(found.design)
    assert np.ptp(simulate(found.design)[0].gains, axis=0).all()


def test_equations_start_from_their_operating_point():
    tank = {"states": {"h": 4}, "parameters": {"area": 30}, "output": "h"}
    tank |= {"kind": "equations", "derivatives": {"h": "(u - 3 * sqrt(max(h, 0))) / area"}}
    design = suggest_loop(load_example("motor"), plant_of(tank)).design
    assert design.control.loop.bias == pytest.approx(3 * 4**0.5)
    assert any("area" in each.plant for each in design.control.scenarios)
    assert_works(design, 4.4)


def test_stiff_equations_are_refused_before_any_search():
    stiff = {"kind": "equations", "states": {"x": 1, "y": 1}, "output": "y"}
    stiff["derivatives"] = {"x": "1e6 * (u - x)", "y": "x - y^3"}
    with pytest.raises(InputError, match="too stiff"):
        suggest_loop(load_example("motor"), plant_of(stiff))


def test_a_pole_is_brought_upright():
    assert_works(suggest_loop(load_example("motor"), plant_of({"kind": "pendulum"})).design, 0)


def test_a_set_point_and_limits_that_are_given_are_kept():
    design = suggested("0.7e^(-15s)/(150s+1)", set_point=30, limits=(0, 100)).design
    assert design.control.loop.limits == (0, 100)
    assert_works(design, 30)


@pytest.mark.parametrize(
    ("text", "goal", "words"),
    [
        ("s/(s+1)", {}, "zero at s = 0"),
        ("e^(-3s)/(s-1)", {}, "unstable"),  # No PID holds it once the dead time passes 2 s.
        ("1/(s+1)", {"limits": (-0.5, 0.5)}, "within these limits"),
    ],
)
def test_where_no_loop_can_work_it_says_so(text, goal, words):
    with pytest.raises(InputError, match=words):
        suggested(text, **goal)


def test_a_design_that_ignores_its_inputs_is_warned_of():
    assert (
        "this design does not" in suggested(design=table_design({"e": (-1, 1)}, sign=0)).warnings[0]
    )


def test_positive_feedback_that_rests_against_a_limit_is_unstable():
    data = suggested("0.2/(s+1)", limits=(-8, 8)).design.to_dict()
    data["control"]["plant"]["gain"] = -1
    response = simulate(parse_design(data), pid=True)[0]
    assert response.output[-1] == pytest.approx(-1.6, abs=0.05)
    assert response.unstable
