"""Exported C, Python and JavaScript, run against the reference cases and the engine."""

import json
import random
import sys
from itertools import product

import numpy as np
import pytest

from it2studio.design import parse_design
from it2studio.design.methods import METHODS
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.formats import open_design
from it2studio.formats.code import write_c, write_javascript, write_python
from it2studio.formats.code.c_names import c_prefix
from tests.support.categories import COSTS, ROWS, premium
from tests.support.exports import STRICT, in_c, in_javascript, languages, needs_gcc, needs_node, run
from tests.support.random_designs import SHAPES, narrow_design, random_design, random_points
from tests.support.reference import CASES, assert_matches, reference_design, tolerance_of


def assert_like_engine(document, infer, points, share):
    result = System(parse_design(document)).infer(points)
    span = max(np.ptp(output["range"]) for output in document["outputs"])
    expected = [result.outputs, result.left, result.right]
    np.testing.assert_allclose(
        infer(points), expected, share, share * span, err_msg=document["name"]
    )


@languages
def test_every_reference_case(build, tmp_path):
    for case, infer in zip(CASES, build([case["design"] for case in CASES], tmp_path), strict=True):
        for key, found in zip(("outputs", "left", "right"), infer(case["inputs"]), strict=True):
            assert_matches(case, key, found)


def varied_designs():
    """Every method with every shape, with and without logarithms, noise and extrapolation."""
    for seed, (turn, method) in enumerate(product(range(3), METHODS.values())):
        rng = random.Random(seed)
        shapes = SHAPES if turn else ("trapezoid", "pi_curve", "rising_ramp", "z_curve")
        zadeh = method.joins_sets or rng.random() < 0.3
        document = random_design(seed, shapes, zadeh, method=method.name, samples=31, alpha=0.7)
        document["inputs"][0]["out_of_range"] = rng.choice(["clamp", "extrapolate"])
        document["outputs"][0] |= rng.choice([{}, {"default": 0.25}])
        if turn == 2:
            document["inputs"][0]["noise_sigma"] = rng.choice([0.1, [0.05, 0.2]])
        yield document


@languages
def test_every_method_and_shape(build, tmp_path):
    empty = reference_design("pi_controller") | {"rules": []}
    bare = empty | {"inputs": [{"name": "x", "range": [0, 1], "sets": []}]}
    documents = [*varied_designs(), empty, bare, bare | {"inference": {"method": "bisector"}}]
    for document, infer in zip(documents, build(documents, tmp_path), strict=True):
        points = 1.3 * np.array(random_points(document))
        assert_like_engine(document, infer, points, tolerance_of({"design": document}))


@languages
def test_singletons_and_narrow_sets(build, tmp_path):
    documents = [narrow_design(seed, method) for seed, method in enumerate(sorted([*METHODS] * 2))]
    # One output on its two singletons, beside one on evenly spaced samples.
    both = reference_design("singleton_outputs")
    wide = {"name": "z", "range": [0, 1], "sets": both["inputs"][0]["sets"]}
    both["outputs"].append(wide)
    both["rules"][0]["then"]["z"] = "high"
    documents.append(both)
    functions = build(documents, tmp_path)
    for document, infer in zip(documents, functions, strict=True):
        assert_like_engine(document, infer, random_points(document), 1e-9)
    assert functions[-1]([[0.5], [0.9], [1]])[0][:, 0] == pytest.approx([0.5, 0.9, 1])


@languages
def test_every_sample(build, samples, tmp_path):
    documents = []
    for file in sorted(samples.glob("*/*.*fis")):
        try:
            documents.append(open_design(file).design.to_dict())
        except InputError:
            assert file.name.startswith(("fuzzylite", "octave"))
    assert len(documents) >= 42
    for document, infer in zip(documents, build(documents, tmp_path), strict=True):
        assert_like_engine(document, infer, random_points(document, 20), 1e-9)


@needs_gcc
def test_c_in_float(tmp_path):
    documents = [
        each for each in varied_designs() if not METHODS[each["inference"]["method"]].picks_sample
    ]
    for document, infer in zip(documents, in_c(documents, tmp_path, "float"), strict=True):
        assert_like_engine(document, infer, random_points(document), 1e-4)


@needs_gcc
def test_the_reference_cases_in_float(tmp_path):
    cases = CASES[::3]
    for case, infer in zip(
        cases, in_c([c["design"] for c in cases], tmp_path, "float"), strict=True
    ):
        points = np.float32(case["inputs"]).astype(float)
        assert_like_engine(case["design"], infer, points, 2e-4)


@needs_gcc
@pytest.mark.parametrize("method", ["center_of_sets", "centroid"])
def test_there_is_room_for_every_rule_that_can_fire(method, tmp_path):
    """At the sets' corners the most rules fire. Each has a consequent of its own."""
    document = reference_design("pd_7x7") | {"name": "d"}
    document["inference"] = {"method": method, "aggregation": "probabilistic_sum"}
    for number, rule in enumerate(document["rules"] * (method != "centroid")):
        rule["then"] = {"u": number / 49}
    document["rules"][3]["if"].pop("e")
    document["rules"][9]["connective"] = "or"
    main = """
    int main(void) {
        for (int i = 0; i < 61 * 61; i++) {
            real in[] = {(real)(i % 61) / 30 - 1, (real)(i / 61) / 30 - 1}, out[1];
            if (d_evaluate(in, out)) return 1;
        }
        return MOST_FIRED > 12;
    }
    """
    (tmp_path / "d.c").write_text(write_c(parse_design(document)) + main, encoding="utf-8")
    checks = ["-O2", "-fsanitize=undefined,bounds-strict", "-fno-sanitize-recover=all"]
    run("gcc", *STRICT, *checks, "d.c", "-lm", "-o", "d.exe", folder=tmp_path)
    run(tmp_path / "d.exe", folder=tmp_path)


@needs_gcc
def test_c_flags(tmp_path):
    (infer,) = in_c([reference_design("gaps")], tmp_path)
    for point, flags in [([0, 0], 0), ([0, 0.5], 1), ([0, 5], 2), ([0, np.nan], 4)]:
        assert np.isnan(infer([point])[0, 0, 0]) == (flags in (1, 4))
        assert infer.flags == flags


def awkwardly_named():
    text = json.dumps(reference_design("pi_controller"))
    names = {
        "PI controller": "3 */ #error /* ??/",
        "de": '"""\n\\',
        "e": "é‮*\\\n/ {0}",
        "N": "'int",
    }
    for old, new in names.items():
        text = text.replace(f'"{old}"', json.dumps(new))
    return parse_design(json.loads(text))


@needs_gcc
def test_the_c_file_is_safe_with_any_name_and_its_self_test_can_fail(tmp_path):
    design, program = awkwardly_named(), tmp_path / "program.exe"
    source = write_c(design, "float")
    (tmp_path / "fuzzy.c").write_text(source, encoding="utf-8")
    run("gcc", *STRICT, "-O2", "-DIT2_SELF_TEST", "fuzzy.c", "-lm", "-o", program, folder=tmp_path)
    assert run(program, folder=tmp_path) == "The self-test passed.\n"

    name = c_prefix(design)
    (tmp_path / "fuzzy.c").write_text(source.replace("{{0.5f}}", "{{0.6f}}"), "utf-8")
    (tmp_path / "main.c").write_text(
        f'#define {name.upper()}_DECLARATIONS_ONLY\n#include "fuzzy.c"\n'
        f"int main(void) {{ return {name}_self_test() == 0; }}\n"
    )
    run("gcc", *STRICT, "main.c", "fuzzy.c", "-lm", "-o", program, folder=tmp_path)
    run(program, folder=tmp_path)


def test_the_python_file_is_safe_with_any_name_and_needs_only_numpy(tmp_path):
    source = write_python(awkwardly_named())
    (tmp_path / "fuzzy.py").write_text(source, encoding="utf-8")
    assert run(sys.executable, "fuzzy.py", folder=tmp_path) == "The self-test passed.\n"
    imported = {
        line.split()[1] for line in source.splitlines() if line.startswith(("import", "from"))
    }
    assert imported - sys.stdlib_module_names == {"numpy"}
    exec(source.replace("'du': 0.5", "'du': 0.6"), module := {"__name__": "exported"})
    assert not module["self_test"]()
    with pytest.raises(ValueError, match="Row 1"):
        module["evaluate"]([[0, 0], [0, np.inf]])


@needs_node
def test_the_javascript_module_is_safe_with_any_name_and_takes_other_designs(tmp_path):
    text = json.dumps(awkwardly_named().to_dict()).replace('"du"', '"__proto__"')
    document = json.loads(text.replace('"P"', json.dumps('</script>\u2028`${1}"__proto__')))
    source = write_javascript(parse_design(document))
    assert source.isascii()
    assert "</script" not in source
    (tmp_path / "fuzzy.mjs").write_text(source)
    assert run("node", "fuzzy.mjs", folder=tmp_path) == "The self-test passed.\n"

    (tmp_path / "wrong.mjs").write_text(source.replace('["__proto__"]: 0.5', '["__proto__"]: 0.6'))
    (tmp_path / "main.mjs").write_text("""
        import { DESIGN, System, evaluate } from "./fuzzy.mjs";
        import * as wrong from "./wrong.mjs";
        const refusals = [[[0, 0], [0, Infinity]], [[0, null]], [0, 0], [[0]]].map((rows) => {
            try { return evaluate(rows); } catch (error) { return error.message; }
        });
        const edited = new System(wrong.DESIGN).evaluate([[1, -1]]);
        console.log(JSON.stringify([DESIGN, wrong.selfTest(), refusals, wrong.DESIGN, edited]));
    """)
    kept, passed, refusals, other, edited = json.loads(run("node", "main.mjs", folder=tmp_path))
    assert (kept, passed) == (document, False)
    assert [each[:8] for each in refusals] == ["In row 1", "In row 0", "Row 0 mu", "Row 0 mu"]
    np.testing.assert_allclose(edited, parse_design(other).evaluate([[1, -1]]), 1e-12)


@needs_node
def test_javascript_takes_categories_by_name(tmp_path):
    (infer,) = in_javascript([premium()], tmp_path)
    np.testing.assert_allclose(infer(ROWS)[0], COSTS)
    rows = [[40, " YES ", "Ｓouth"], ["40", 0.6, 2.4], [40, "yes", "south"]]
    assert len(set(infer(rows)[0].ravel())) == 1
