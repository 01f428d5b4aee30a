import json
from datetime import datetime, timedelta

import numpy as np
import pytest
from scipy import signal

from it2studio.control.identification import Columns, identify, read_step_test
from it2studio.errors import InputError
from it2studio.formats.tables import read_table, write_csv

TIMES = np.linspace(0, 60, 301)
LAG = ([2], [5, 1], 1.5)


def response(model, steps=((4, 1),), times=TIMES):
    """The input, and the output as a sum of SciPy's step responses."""
    *polynomials, delay = model
    fine = np.linspace(0, times[-1], 6001)
    unit = signal.step(polynomials, T=fine)[1]
    inputs = sum(size * (times >= at) for at, size in steps)
    return inputs, sum(size * np.interp(times - at - delay, fine, unit) for at, size in steps)


def recorded(*columns, names=("t", "u", "y"), **options):
    rows = zip(*(np.asarray(column).tolist() for column in columns), strict=True)
    table = read_table(write_csv([names, *rows]).encode(), "test.csv")
    return read_step_test(table, Columns(**options))


def numbers(plant):
    return [*plant.numerator, *plant.denominator, plant.dead_time]


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("first_order", LAG),
        ("first_order", ([-0.5], [1, 1], 30)),
        ("second_order", ([3], [16, 10, 1], 2)),
        ("second_order", ([3], [9, 6, 1], 1)),
        ("second_order", ([1], [0.25, 0.04, 1], 0.7)),
        ("second_order_zero", ([-4, 1], [10, 7, 1], 1)),
        ("integrating", ([0.2], [1, 0], 3)),
        ("integrating_lag", ([-0.2], [6, 1, 0], 2)),
    ],
)
def test_each_form_is_recovered_from_several_steps_at_uneven_times(name, model):
    random = np.random.default_rng(1)
    times = np.sort([0, 4, 25, *random.uniform(0, 60, 500)])
    inputs, outputs = response(model, [(4, -2), (25, 3)], times)
    noise = 0.002 * np.ptp(outputs) * random.standard_normal(len(times))
    found = identify(recorded(times + 1000, inputs + 40, outputs + 300 + noise))
    best = found.candidates[0]
    assert best.name == name and best.fit_percent > 98
    assert numbers(best.plant) == pytest.approx([*model[0], *model[1], model[2]], rel=0.06)
    assert (found.input_start, found.output_start) == pytest.approx((40, 300), abs=0.02)


@pytest.mark.parametrize(("time", "gain"), [(1e-4, 1e6), (1e4, 1e-9)])
def test_units_only_scale_the_model(time, gain):
    inputs, outputs = response(LAG)
    plant = identify(recorded(time * TIMES, inputs, gain * outputs)).candidates[0].plant
    assert numbers(plant) == pytest.approx([2 * gain, 5 * time, 1, 1.5 * time], rel=1e-3)


def test_heavy_noise_a_measured_input_and_a_spike_buy_no_parameter():
    random = np.random.default_rng(2)
    inputs, outputs = response(LAG, [(10, 1)])
    outputs += 0.1 * random.standard_normal(len(TIMES))
    outputs[100] = -999
    found = identify(recorded(TIMES, 5 + inputs + random.normal(0, 0.01, len(TIMES)), outputs))
    assert numbers(found.candidates[0].plant) == pytest.approx([2, 5, 1, 1.5], rel=0.15)
    assert "line 102" in found.notes[0]


@pytest.mark.parametrize("steps", [[(0, 4)], [(0, 4), (30, -2)]])
def test_a_step_at_the_first_row_is_from_zero_unless_told(steps):
    inputs, outputs = response(LAG, steps)
    assumed = identify(recorded(TIMES, inputs, outputs))
    told = identify(recorded(TIMES, inputs + 10, outputs, input_before=10))
    for found in (assumed, told):
        assert numbers(found.candidates[0].plant) == pytest.approx([2, 5, 1, 1.5], rel=1e-3)
    assert "from 0 to 4 at the first row" in assumed.notes[0] and not told.notes


def test_a_test_that_ends_too_soon_says_so():
    found = identify(recorded(TIMES, *response(([2], [50, 1], 1))))
    assert "before the output settles" in found.notes[0]


@pytest.mark.parametrize(
    "form",
    [
        "%H:%M:%S",
        "%I:%M:%S.%f %p",
        "%Y-%m-%dT%H:%M:%S+01:00",
        "%d/%m/%Y %H:%M:%S",
        "%m/%d/%y %I:%M:%S %p",
        "%d.%m.%Y %H:%M:%S",
        "%a %b %d %H:%M:%S %Y",
    ],
)
def test_clock_times_and_dates_are_read_across_midnight(form):
    seconds = np.arange(0, 600, 7)
    stamps = [(datetime(2024, 2, 1, 23, 55) + timedelta(0, int(n))).strftime(form) for n in seconds]
    assert recorded(stamps, seconds // 300, seconds).time.tolist() == seconds.tolist()


def test_other_units_of_time_are_asked_for_and_the_newest_row_may_be_first():
    counts = np.arange(20)
    clock = [f"0:{count:02}" for count in counts]
    signals = (1 * (counts > 2), counts**2)
    assert "hours and minutes" in recorded(clock, *signals).notes[0]
    assert recorded(clock, *signals, time_unit="s").time[-1] == 19
    backwards = recorded(*(each[::-1] for each in (counts, *signals)), time_unit="min")
    assert (backwards.time[-1], backwards.output[-1]) == (19 * 60, 19**2)


@pytest.mark.parametrize(
    ("heading", "given", "seconds", "note"),
    [
        ("Zeit [min]", None, 60, "read as min"),
        ("time_ms", None, 1e-3, "read as ms"),
        ("Time / Hours", None, 3600, "read as h"),
        ("Time (s)", None, 1, ""),
        ("Timestamp", None, 1, ""),
        ("Time (10 ms)", None, 1, "read as seconds"),
        ("Time (min.sec)", None, 1, "read as seconds"),
        ("Time (min)", "s", 1, ""),
    ],
)
def test_a_heading_may_give_the_unit_of_time(heading, given, seconds, note):
    counts = np.arange(20)
    test = recorded(counts, 1 * (counts > 2), counts**2, names=(heading, "u", "y"), time_unit=given)
    assert test.time[-1] == pytest.approx(19 * seconds)
    assert note in test.notes[0] if note else not test.notes


STEP, RISE = response(LAG)
NOISE = np.random.default_rng(3).standard_normal(len(TIMES))


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ((TIMES, 0 * STEP, RISE), "no step"),
        ((TIMES, 0 * STEP + 5, NOISE), "no step"),
        ((TIMES, 1 * (TIMES == 60), RISE), "no step"),
        ((TIMES, STEP, 0 * RISE), "output never changes"),
        ((TIMES, STEP, NOISE), "No model explains"),
        ((np.roll(TIMES, 5), STEP, RISE), "line 7: .* goes back, from 60 to 0"),
        ((0 * TIMES, STEP, RISE), "different times"),
        ((["noon"] * len(TIMES), STEP, RISE), 'line 2: "noon" in "t" is not a time'),
        ((TIMES[:5], STEP[:5], RISE[:5]), "at least 10 complete rows"),
        ((TIMES, STEP, 1e200 * RISE), "too large"),
        ((TIMES, STEP, 1e20 * RISE), "rescale"),
    ],
)
def test_what_is_no_step_test_is_refused(columns, words):
    with pytest.raises(InputError, match=words):
        identify(recorded(*columns, time="t", input="u", output="y"))


def test_the_heater_from_the_shell(samples, run_cli):
    file = samples / "data" / "heater_step_test.csv"
    named = run_cli("identify", file, "--time", "Time", "--input", "Q1", "--output", "T1", "--json")
    found = json.loads(named.stdout)
    plant = found["plant"]
    assert plant["numerator"][-1] / plant["denominator"][-1] == pytest.approx(0.70, rel=0.02)
    assert found["fit_percent"] >= 97
    guessed = run_cli("identify", file)
    assert "Time: Time. Input: Q1. Output: T1." in guessed.stderr
    assert found["candidates"][0]["text"] in guessed.stdout.splitlines()[1]


def test_a_stored_table_is_identified_for_its_owner_alone(hosted_client):
    owner, rows = hosted_client(), np.column_stack([TIMES, RISE, STEP]).tolist()
    stored = owner.post("/api/v1/datasets", content=write_csv([["t", "y", "u"], *rows])).json()
    route = f"/api/v1/datasets/{stored['id']}/identify"
    found = owner.post(route, json={}).json()
    assert found["plant"]["denominator"] == pytest.approx([5, 1], rel=1e-3)
    assert found["curves"]["models"]["first_order"] == pytest.approx(RISE, abs=1e-4)
    assert owner.post(route, json={"input": "y", "output": "y"}).status_code == 422
    assert hosted_client().post(route, json={}).status_code == 404
