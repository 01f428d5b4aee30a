import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import it2studio
from it2studio.design import parse_design
from it2studio.engine import membership
from tests.support.reference import reference_design


@pytest.fixture
def design():
    return reference_design("pi_controller")


def test_importing_and_evaluating_loads_no_web_framework():
    script = "import it2studio, sys; it2studio.load('pi-controller').evaluate([0, 0])"
    script += "; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert "numba" in loaded.stdout.split()
    assert not {"fastapi", "starlette", "dash", "flask", "sqlalchemy"} & set(loaded.stdout.split())


def test_any_array_of_rows_gives_float64_rows(design):
    system = it2studio.load(design)
    wide = np.asfortranarray([[0, 9, 1], [1, 9, 0], [-1, 9, 1]])[:, ::2]
    result = system.evaluate(wide)
    assert (result.shape, result.dtype) == ((3, 1), np.float64)
    assert result.tolist() == [system.evaluate(row.tolist())[0].tolist() for row in wide]
    assert system.evaluate(np.empty((0, 2))).shape == (0, 1)


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_a_value_that_is_not_finite_is_refused_by_its_row(design, bad):
    points = np.zeros((50_000, 2))
    points[40_003, 1] = bad
    with pytest.raises(it2studio.InputError, match=r"In row 40003, e is -?(nan|inf)"):
        it2studio.load(design).evaluate(points)


@pytest.mark.parametrize("points", [[[1, 2, 3]], [[1], [2]], [[1, 2], [3]], [["a", "b"]], 1.0])
def test_the_wrong_shape_is_refused(design, points):
    with pytest.raises(it2studio.InputError, match="inputs: Give"):
        it2studio.load(design).evaluate(points)


def test_an_outside_value_is_flagged_and_clamped_unless_told_otherwise(design):
    clamped = it2studio.load(design).infer([[3, 0], [1, 0]])
    design["inputs"][0]["out_of_range"] = "extrapolate"
    free = it2studio.load(design).infer([[3, 0], [1, 0]])
    assert (
        clamped.out_of_range.tolist()
        == free.out_of_range.tolist()
        == [[True, False], [False, False]]
    )
    assert clamped.outputs[0] == clamped.outputs[1] == free.outputs[1] != free.outputs[0]


def test_a_gap_is_flagged_and_gives_nan_or_the_default():
    design, points = reference_design("gaps"), [[0, 0.5], [0, 0]]
    assert np.isnan(it2studio.load(design).evaluate(points)).tolist() == [[True], [False]]
    design["outputs"][0]["default"] = 42
    result = it2studio.load(design).infer(points)
    assert (result.outputs[0, 0], result.no_rule_fired.tolist()) == (42, [[True], [False]])
    assert np.isnan(result.left[0, 0])


def test_a_set_outside_the_range_says_nothing(design):
    sets = [
        {"name": name, "shape": "trapezoid", "upper": [at - 1, at, at, at + 1]}
        for name, at in (("in", 0), ("out", 9))
    ]
    design["outputs"][0]["sets"] = sets
    design["rules"] = [{"if": {}, "then": {"du": "out"}}]
    assert it2studio.load(design).infer([[0, 0]]).no_rule_fired.all()
    design["rules"].append({"if": {}, "then": {"du": "in"}})
    assert it2studio.load(design).evaluate([[0, 0]]) == pytest.approx(0, abs=1e-12)


def test_a_point_gives_the_same_bits_alone_in_a_batch_and_among_threads(design):
    system = it2studio.load(design)
    points = np.random.default_rng(0).uniform(-1, 1, (30_001, 2))
    with ThreadPoolExecutor(4) as pool:
        batches = list(pool.map(system.evaluate, [points] * 8))
    assert all(np.array_equal(batch, batches[0]) for batch in batches)
    assert [system.evaluate(row)[0, 0] for row in points[::1000]] == batches[0][::1000, 0].tolist()


def test_a_system_can_be_sent_to_another_process(design):
    assert (
        pickle.loads(pickle.dumps(it2studio.load(design))).evaluate([-0.2, -0.3]).round(4)
        == -0.4394
    )


def test_the_kernels_exponential_is_good_to_the_last_digits(design):
    design["inputs"][0] |= {"range": [-1, 25]}
    x = np.linspace(-1, 25, 20_001)
    grades = it2studio.load(design).grades(np.column_stack([x, x * 0]))[0][:, 0, 1]
    np.testing.assert_allclose(grades, np.exp((x + 1) * (x + 1) * (-0.5 / (0.7 * 0.7))), rtol=1e-15)


def test_a_vertical_edge_belongs_to_its_set(design):
    design["inputs"][0]["sets"][0] = {"name": "N", "shape": "trapezoid", "upper": [0, 0, 1, 1]}
    _, upper = membership(parse_design(design).inputs[0].sets[0], [-1e-300, 0, 1, 1 + 1e-15])
    assert upper.tolist() == [0, 1, 1, 0]


def test_what_an_import_had_to_repair_is_a_warning(tmp_path, run_cli):
    path = tmp_path / "tip.fis"
    assert run_cli("convert", "pi-controller", path).status == 0
    path.write_text(path.read_text().replace("NumRules=4", "NumRules=9"))
    with pytest.warns(UserWarning) as warned:
        assert len(it2studio.load(path).to_dict()["rules"]) == 4
    assert any("NumRules" in str(each.message) for each in warned)
