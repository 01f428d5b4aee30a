"""MAT-files. Starting their reader takes seconds, so most tests run its parts in this process."""

import json
import math
import random
import zlib

import h5py
import numpy as np
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st
from matio import load_from_mat, save_to_mat

from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.formats import limits, read_design
from it2studio.formats.matlab import workspace_process
from it2studio.formats.matlab.systems import read_system
from tests.support.matlab import TIPPER, TIPS, struct_of, sugeno_struct


def systems_in(path):
    variables = workspace_process.load_variables(path).items()
    found = (
        each for name, value in variables for each in workspace_process.find_systems(value, name)
    )
    return {each["variable"]: each for each in found}


def saved(tmp_path, **variables):
    scipy.io.savemat(path := tmp_path / "work.mat", variables, do_compression=True)
    return path


@pytest.mark.parametrize("name", ["t1_first_2", "t2_second_1"])
def test_real_workspaces_give_matlab_s_results(samples, name):
    expected = json.loads((samples / "matlab" / f"{name}.expected.json").read_text())
    systems = systems_in(samples / "matlab" / f"{name}.mat")
    assert set(systems) == {"fisTout1", "vacc"}
    found = System(read_system(systems["fisTout1"]).design).evaluate(expected["inputs"])
    np.testing.assert_allclose(found, np.array(expected["outputs"], float), rtol=0, atol=1e-9)


def test_the_stored_lower_function_is_taken_whatever_the_lag_says(samples):
    system = load_from_mat(str(samples / "matlab" / "t2_second_1.mat"))["fisTout1"]
    first = system.properties["Inputs"][0, 0].properties["LocalMembershipFunctions"][0, 0]
    first.properties["Lower"].properties["Parameters"][0, 0] = 0.03
    imported = read_system(next(workspace_process.find_systems(system, "fis")))
    fuzzy_set = imported.design.to_dict()["inputs"][0]["sets"][0]
    assert (fuzzy_set["sigma"][0], fuzzy_set["lower_height"]) == (0.03, 0.8125)


def test_the_user_chooses_among_several_systems(tmp_path, run_cli):
    path = saved(tmp_path, gain=3.0, tipper=struct_of(TIPPER), runs={"best": sugeno_struct()})
    refused = run_cli("convert", path, tmp_path / "out.json")
    assert "tipper (type-1 Mamdani, 2 inputs, 1 output, 3 rules), runs.best (" in refused.stderr
    run_cli("convert", path, tmp_path / "out.json", "--variable", "tipper")
    design = read_design((tmp_path / "out.json").read_bytes()).design
    np.testing.assert_allclose(
        System(design).evaluate(list(TIPS))[:, 0], [*TIPS.values()], atol=1e-4
    )


def test_systems_are_found_in_cells_and_in_version_7_3(tmp_path):
    cells = np.empty((1, 2), object)
    cells[0] = 7.0, sugeno_struct()
    variables = load_from_mat(str(saved(tmp_path, kept=cells)))
    save_to_mat(str(path := tmp_path / "new.mat"), variables, version="v7.3")
    imported = read_design(path.read_bytes())
    # Grades 0.2 and 0.8, for the constant 4 and the line 2 x - 1.
    assert System(imported.design).evaluate([[8]])[0, 0] == pytest.approx(0.2 * 4 + 0.8 * 15)
    assert (imported.design.name, imported.format) == ("kept{2}", "mat")


def test_a_studio_without_mat_io_says_what_to_do(tmp_path, monkeypatch):
    save_to_mat(str(path := tmp_path / "new.mat"), {"gain": np.ones((1, 1))}, version="v7.3")
    (tmp_path / "matio.py").write_text("raise ModuleNotFoundError")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(InputError, match=r"writeFIS.*pip install mat-io"):
        read_design(path.read_bytes())


def test_text_beyond_ascii_is_read_whole(tmp_path):
    system = struct_of(TIPPER)
    system["input"][0]["name"], system["input"][1]["name"] = "débit", "水温"
    found = systems_in(saved(tmp_path, unit="°", fis=system))["fis"]
    assert [each["name"] for each in found["inputs"]] == ["débit", "水温"]


def test_faults_are_named_by_their_part(tmp_path):
    custom = struct_of(TIPPER)
    custom["input"][1]["mf"][0]["type"] = "mymf"
    custom["rule"][2]["consequent"] = 9.0
    toolbox = struct_of(TIPPER) | {"typeRedMethod": "KM"}
    empty = struct_of(TIPPER) | {"input": []}
    systems = systems_in(saved(tmp_path, custom=custom, toolbox=toolbox, empty=empty))
    for name, said in {
        "custom": 'set 1 of input 2: The shape "mymf".*\nrule 3: The rule uses set 9',
        "toolbox": "toolbox: .* .t2fis",
        "empty": "empty: The system has no input",
    }.items():
        with pytest.raises(InputError, match=said):
            read_system(systems[name])


def test_a_small_file_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2 * limits.MEGABYTE)
    data = saved(tmp_path, zeros=np.zeros(10**6), tipper=struct_of(TIPPER)).read_bytes()
    assert len(data) < 20_000
    with pytest.raises(InputError, match=r"once unpacked, may be at most 2 MB.*system alone"):
        read_design(data)


def test_a_file_may_not_lead_into_another(tmp_path):
    (other := tmp_path / "other").write_bytes(b"12345678")
    with h5py.File(stored := tmp_path / "stored.mat", "w") as file:
        file.create_dataset("x", (8,), "u1", external=[(str(other), 0, 8)])
    with h5py.File(linked := tmp_path / "linked.mat", "w") as file:
        file["x"] = h5py.ExternalLink(str(stored), "x")
    for path in (stored, linked):
        with pytest.raises(ValueError, match="others"):
            workspace_process.unpacked_size(path, 100)


@pytest.mark.parametrize("seed", range(2))
def test_a_damaged_file_is_refused(tmp_path, seed):
    data = saved(tmp_path, tipper=struct_of(TIPPER)).read_bytes()
    at = random.Random(seed).randrange(150, len(data) - 10)
    damaged = data[:at] + (bytes([data[at] ^ 255]) + data[at + 1 :]) * seed
    with pytest.raises(InputError, match="damaged, cut short"):
        read_design(damaged)


@pytest.fixture(scope="module")
def stored_tipper(tmp_path_factory):
    return systems_in(saved(tmp_path_factory.mktemp("mat"), tipper=struct_of(TIPPER)))["tipper"]


@given(st.data())
def test_any_numbers_and_words_give_a_design_or_a_clear_error(stored_tipper, data):
    number = st.sampled_from([0.0, -1.0, 2.5, 1e300, math.inf, math.nan])

    def changed(value):
        if isinstance(value, str):
            return data.draw(st.text(max_size=5) | st.sampled_from(["sugeno", "linear", "gaussmf"]))
        if isinstance(value, list) and isinstance(value[0], float):
            return data.draw(st.lists(number, max_size=5))
        key = data.draw(
            st.sampled_from(list(value if isinstance(value, dict) else range(len(value))))
        )
        value[key] = changed(value[key])
        return value

    try:
        design = read_system(changed(json.loads(json.dumps(stored_tipper)))).design
    except InputError as error:
        assert all(problem.message.endswith(".") for problem in error.problems)
    else:
        assert System(design).evaluate([[5, 5]]).shape == (1, 1)


@pytest.mark.parametrize(
    ("data", "name", "said"),
    [
        (b"clear\nfis = mamfis('Name', 'a');\n", "notes.txt", "MATLAB script.*writeFIS"),
        (b"x = 1;\n", "build.m", "MATLAB script"),
        (zlib.compress(bytes(range(256))), "build.mlx", "MATLAB script"),
        (b'<?xml version="1.0"?>\n<fuzzySystem name="a">', "a.xml", "FML.*FCL"),
        (b"# Created by Octave 9\n# name: fis\n", "a", "save -v7"),
    ],
)
def test_files_that_cannot_open_say_how_to_get_one_that_can(data, name, said):
    with pytest.raises(InputError, match=said):
        read_design(data, name)
