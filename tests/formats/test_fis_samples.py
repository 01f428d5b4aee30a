"""Other people's files, against outputs computed by other engines."""

import json
import re

import numpy as np
import pytest

from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.formats import open_design, read_design
from it2studio.formats.fis.writing import write_fis, write_t2fis

REFUSED = {
    "fuzzylite_all_terms": "concavemf",
    "fuzzylite_hybrid_tipper": "hybrid",
    "fuzzylite_laundry": "tests an output",
    "fuzzylite_tsukamoto": "tsukamoto",
    "octave_investment": "hedge",
    "octave_sugeno_tip": "einstein_product",
}


def points_in(design, count):
    low, high = np.transpose([variable.range for variable in design.inputs])
    return np.random.default_rng(1).uniform(low, high, (count, len(low)))


def test_type_1_files_give_the_expected_outputs(samples, subtests):
    files = sorted(samples.glob("fis_t1/*.expected.json"))
    assert len(files) >= 28
    for file in files:
        with subtests.test(file.name):
            expected = json.loads(file.read_text())
            design = open_design(file.with_name(file.name.replace(".expected.json", ".fis"))).design
            sampled = design.inference.method not in ("centroid", "center_of_sets", "weighted_sum")
            spans = np.array([np.ptp(output.range) for output in design.outputs])
            np.testing.assert_allclose(
                System(design).evaluate(expected["inputs"]) / spans,
                np.array(expected["outputs"], dtype=float) / spans,
                rtol=0,
                atol=0.01 if sampled else 1e-6,
            )


@pytest.mark.parametrize(("folder", "count"), [("matlab", 13), ("more/fis_t1", 12)])
def test_files_give_outside_results_within_their_tolerance(samples, subtests, folder, count):
    """Those in ``matlab`` are MATLAB's own results, and have a tolerance of 1e-9."""
    files = sorted((samples / folder).glob("*.expected.json"))
    assert len(files) >= count
    for file in files:
        with subtests.test(file.name):
            expected = json.loads(file.read_text())
            design = open_design(file.with_name(file.name.replace(".expected.json", ".fis"))).design
            np.testing.assert_allclose(
                System(design).evaluate(expected["inputs"]) / expected["spans"],
                np.array(expected["outputs"], dtype=float) / expected["spans"],
                rtol=0,
                atol=expected["tolerance"],
            )


@pytest.mark.parametrize("name", REFUSED)
def test_the_others_are_refused_with_their_cause(samples, name):
    with pytest.raises(InputError, match=rf"lines? \d+.*{REFUSED[name]}"):
        open_design(samples / "fis_t1" / f"{name}.fis")


def test_a_file_in_an_undeclared_code_page(samples):
    design = open_design(samples / "fis_t1" / "user_cp1251_no_rules.fis").design
    assert re.fullmatch("[А-я]{9}", design.inputs[0].name)


def test_every_file_that_opens_is_written_again_without_change(samples, subtests):
    broken = {*REFUSED, "user_clothing_mom_weights"}
    files = [file for file in sorted(samples.glob("**/*.*fis")) if file.stem not in broken]
    assert len(files) >= 71
    for file in files:
        with subtests.test(file.name):
            design = open_design(file).design
            text, losses = (write_fis if file.suffix == ".fis" else write_t2fis)(design)
            assert [loss for loss in losses if loss.kind == "outputs"] == []
            again, points = read_design(text.encode()).design, points_in(design, 50)
            np.testing.assert_allclose(
                System(again).evaluate(points), System(design).evaluate(points), atol=1e-9
            )


def peer_output(text, output, point):
    """Evaluate a .t2fis file with pyit2fls's shapes and reducers, and none of our code."""
    import pyit2fls as peer

    shapes = {"trimf": peer.tri_mf, "trapmf": peer.trapezoid_mf, "gaussmf": peer.gaussian_mf}

    def terms(heading):
        section = text.split(f"[{heading}]")[1].split("\n[")[0]
        found = re.findall(r"MF(\w+)='.*':'(\w+)',\[(.*)\]", section)
        return {key: (shape, [float(x) for x in values.split()]) for key, shape, values in found}

    def grade(x, shape, values):
        values = [values[1], values[0], values[2]] if shape == "gaussmf" else values
        return shapes[shape](np.array([x]), values)[0]

    intervals = []
    for antecedents, consequents in re.findall(r"^([-\d ]+),([\d ]+)\(", text, re.MULTILINE):
        firing = np.ones(2)
        for index, number in enumerate(map(int, antecedents.split())):
            sets = terms(f"Input{index + 1}")
            grades = np.array([grade(point[index], *sets[f"{abs(number)}{s}"]) for s in "LU"])
            grades[0] = grades.min()
            firing *= grades if number > 0 else 1 - grades[::-1]
        kind, ends = terms(f"Output{output + 1}")[consequents.split()[output]]
        if kind == "linear":
            ends = sorted(np.reshape(ends, (2, -1)) @ [*point, 1])
        intervals += [[*ends, *firing]] if firing[1] > 0 else []
    intervals = np.array(intervals)
    if len(intervals) == 0 or not intervals[:, 2].any():
        return None  # pyit2fls has no answer where no lower grade is above zero.
    if "'NT'" in text:
        return peer.NT_algorithm(intervals)
    if bmm := re.search(r"BMM\((.*),(.*)\)", text):
        return peer.BMM_algorithm(intervals, [float(bmm[1]), float(bmm[2])])
    return np.mean(peer.EIASC_algorithm(intervals))


def test_t2fis_files_agree_with_pyit2fls(samples, subtests):
    files = sorted(samples.glob("**/*.t2fis"))
    assert len(files) >= 12
    for file in files:
        with subtests.test(file.name):
            design = open_design(file).design
            points = points_in(design, 40)
            ours, text = System(design).evaluate(points), file.read_text()
            theirs = np.array(
                [[peer_output(text, k, x) for k in range(ours.shape[1])] for x in points], float
            )
            known = ~np.isnan(theirs)
            assert known.sum() >= 5
            np.testing.assert_allclose(ours[known], theirs[known], atol=1e-9)
