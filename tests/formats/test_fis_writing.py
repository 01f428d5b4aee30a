import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from it2studio.design import parse_design
from it2studio.design.shapes import SHAPES
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.formats import open_design, read_design
from it2studio.formats.fis.lag import find_lags, lower_function, widens
from it2studio.formats.fis.shapes import Function
from it2studio.formats.fis.writing import write_fis, write_t2fis
from it2studio.formats.round_trip import measure_change
from tests.support.fis import FAN, VALVE
from tests.support.random_designs import random_design, random_points
from tests.support.reference import CASES, FOLDER

METHODS = ("center_of_sets", "centroid", "nie_tan", "bisector", "weighted_sum", "wu_mendel")
CLAMPING = "Beyond its range"


def changes(losses):
    """The losses that bear on outputs inside the ranges."""
    found = [loss.message for loss in losses if loss.kind == "outputs"]
    return [message for message in found if not message.startswith(CLAMPING)]


def test_a_file_in_matlabs_layout_is_written_back_letter_for_letter():
    assert write_fis(read_design(FAN.encode()).design) == (FAN, ())


def test_type_2_sets_are_written_with_their_scale_and_lags():
    text = FAN.replace("[0 10 20]", "[0 10 20],[0.8],[0.2 0.35]")
    written, losses = write_fis(read_design(text.encode()).design)
    assert "MF1='cool':'trimf',[0 10 20],[0.8],[0.2 0.35]\n" in written
    assert "MF1='wet':'gaussmf',[0.25 1],[1],[0.01 0.01]\n" in written
    assert "Version=3.0" in written and "TypeReductionMethod='karnikmendel'" in written
    assert losses == ()


def test_t2fis_keeps_what_fis_cannot():
    design = read_design(VALVE.encode()).design
    written, losses = write_t2fis(design)
    assert (read_design(written.encode()).design, losses) == (design, ())
    written, losses = write_fis(design)
    assert changes(losses) == ['Interval consequents become their midpoints ("flow").']
    assert "'linear',[3 6]" in written
    assert measure_change(design, written.encode()).largest > 0.01


def test_a_gaussian_gets_the_lag_that_gives_its_lower_sigma_in_matlab():
    written, losses = write_fis(open_design(FOLDER / "gaussian_lag_export.json").design)
    assert "'gaussmf',[1 0],[1],[0.3162277660168 0.3162277660168]" in written
    assert [loss.message[: len(CLAMPING)] for loss in losses] == [CLAMPING]


@pytest.mark.parametrize(
    ("old", "new", "again", "warning"),
    [
        ("[0.25 1]", "[0.25 1],[1],[0.9995 0.9995]", None, None),
        ("[0.25 1]", "[0.25 1],[0.5],[0.002 0.002]", None, "rise above"),
        ("'gaussmf',[0.25 1]", "'gbellmf',[2 3 1],[1],[0.2 0.2]", None, "gbellmf is unconfirmed"),
        (
            "'gaussmf',[0.25 1]",
            "'gaussmf',[0.25 1],[1],[0.2 0.3]",
            "'gauss2mf',[0.25 1 0.25 1],[1],[0.2 0.3]",
            "gauss2mf is unconfirmed",
        ),
    ],
)
def test_curved_lags_are_written_back_and_doubts_are_announced(old, new, again, warning):
    written, losses = write_fis(read_design(FAN.replace(old, new).encode()).design)
    assert f"{again or new}\n" in written
    assert [warning in loss.message for loss in losses] == [True] * bool(warning)


@pytest.mark.parametrize("write", [write_fis, write_t2fis])
def test_designs_keep_their_outputs_unless_a_loss_was_announced(write):
    faithful = 0
    drawn = [random_design(seed, zadeh=seed % 2, method=METHODS[seed % 6]) for seed in range(60)]
    for case in [*CASES, *({"design": each, "inputs": random_points(each)} for each in drawn)]:
        design = parse_design(case["design"])
        text, losses = write(design)
        again = read_design(text.encode()).design
        if not changes(losses):
            faithful += 1
            low, high = np.transpose([variable.range for variable in design.inputs])
            points = np.clip(case["inputs"], low, high)
            np.testing.assert_allclose(
                System(again).evaluate(points), System(design).evaluate(points), atol=1e-9
            )
    assert faithful >= 10


@pytest.mark.parametrize("write", [write_fis, write_t2fis])
@given(name=st.text(st.sampled_from("a'\"%#[]:=,;\n\\ éU_"), min_size=1).filter(str.strip))
def test_any_name_stays_one_name(write, name):
    document = json.dumps(read_design(VALVE.encode()).design.to_dict())
    for old in ('"level"', '"low"', '"valve"'):
        document = document.replace(old, json.dumps(name))
    again = read_design(write(parse_design(json.loads(document)))[0].encode()).design
    tidy = " ".join(name.split())
    assert (again.name, again.inputs[0].name, again.inputs[0].sets[0].name) == (tidy,) * 3


@pytest.mark.parametrize(
    "upper",
    [
        Function("trapmf", (0, 1, 2, 5)),
        Function("pimf", (0, 1, 2, 5)),
        Function("zmf", (1, 4)),
        Function("linsmf", (1, 4)),
        Function("gaussmf", (2, 1e6)),
        Function("gauss2mf", (2, 1, 3, 4)),
        Function("gbellmf", (2, 3, 1)),
        Function("sigmf", (-2, 1)),
        Function("psigmf", (2, 1, -3, 9)),
        Function("dsigmf", (2, 1, 3, 9)),
    ],
    ids=lambda function: function.shape,
)
def test_lags_are_found_again_for_every_shape(upper):
    lower = lower_function(upper, 1, (0.2, 0.6))
    assert lower.parameters != upper.parameters
    again = lower_function(upper, 1, find_lags(upper, lower))
    assert again.parameters == pytest.approx(lower.parameters, rel=1e-11)
    swapped = find_lags(lower, upper)
    assert swapped is None or widens(lower.shape, swapped)


@pytest.mark.parametrize("write", [write_fis, write_t2fis])
def test_a_shape_that_the_format_lacks_is_refused_by_its_set(write, monkeypatch):
    cosine = SHAPES["cosine"]
    bump = {"name": "bump", "shape": "curves", "upper": cosine.curve(cosine.start())}
    design = parse_design(
        {
            "format": 1,
            "name": "Bump",
            "inputs": [{"name": "x", "range": [-3, 3], "sets": [bump]}],
            "outputs": [{"name": "y", "range": [0, 1]}],
            "rules": [{"if": {"x": "bump"}, "then": {"y": 1}}],
        }
    )
    monkeypatch.setitem(SHAPES, "cosine", replace(cosine, fis=None))
    with pytest.raises(InputError, match=r'set "bump" of "x": .* the shape cosine'):
        write(design)
