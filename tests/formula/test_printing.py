"""Printed formulas, run by gcc, node and Python, give what ``evaluate`` gives."""

import ctypes
import json
import shutil
import subprocess
import textwrap

import numpy as np
import pytest

from it2studio.errors import InputError
from it2studio.formula import parse, to_c, to_javascript, to_python
from tests.support.formulas import EVERY_OPERATION, POINTS, formulas

SIMPLE = [parse(text, "xy") for text in [*EVERY_OPERATION, "1/0", "- -x", "x - -2", "1/max(-x, 0)"]]
SIMPLE += [parse(text, "xy").logarithm() for text in ("if(x, 0, 0.5)", "sigmoid(x)")]
ALL = [*SIMPLE, parse("x" + "-y+1" * 400, "xy"), *(parse(text, "xy") for text in formulas(100))]
NAMES = {"x": "p[0]", "y": "p[1]"}
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wdouble-promotion", "-pedantic", "-Werror"]
either_form = pytest.mark.parametrize("defined", [False, True])


def assert_like_evaluate(chosen, results, defined, tolerance=1e-12):
    """With ``defined``, only where the promise holds."""
    for formula, found in zip(chosen, results, strict=True):
        expected = formula.evaluate({"x": POINTS[:, 0], "y": POINTS[:, 1]})
        if defined:
            found = np.where(np.isnan(expected), np.nan, found)
        np.testing.assert_allclose(found, expected, tolerance, tolerance, err_msg=formula.text)


@pytest.mark.skipif(not shutil.which("gcc"), reason="gcc is not installed")
@pytest.mark.parametrize(
    ("precision", "real", "chosen", "tolerance"),
    [("double", ctypes.c_double, ALL, 1e-12), ("float", ctypes.c_float, SIMPLE, 1e-6)],
    ids=["double", "float"],
)
@either_form
def test_c(tmp_path, precision, real, chosen, tolerance, defined):
    source = "#include <math.h>\n" + "".join(
        f"{precision} f{n}({precision} *p) {{ (void)p;"
        f"{to_c(each, NAMES, precision, defined=defined)} }}\n"
        for n, each in enumerate(chosen)
    )
    command = ["gcc", *STRICT, "-shared", "-fPIC", "-o", tmp_path / "f.so", "-xc", "-", "-lm"]
    subprocess.run(command, input=source, text=True, check=True)
    library, results = ctypes.CDLL(str(tmp_path / "f.so")), []
    for number in range(len(chosen)):
        function = library[f"f{number}"]
        function.restype = real
        results.append([function((real * 2)(*point)) for point in POINTS.tolist()])
    assert_like_evaluate(chosen, results, defined, tolerance)


@pytest.mark.skipif(not shutil.which("node"), reason="node is not installed")
@either_form
def test_javascript(defined):
    functions = ",".join(
        f"(p) => {{ {to_javascript(each, NAMES, defined=defined)} }}" for each in ALL
    )
    source = f"""const points = {json.dumps(POINTS.tolist())};
        console.log(JSON.stringify([{functions}].map((f) => points.map(f).map(String))));"""
    done = subprocess.run(["node"], input=source, text=True, capture_output=True, check=True)
    assert_like_evaluate(ALL, np.array(json.loads(done.stdout), dtype=float), defined)


@pytest.mark.filterwarnings("error")
@either_form
def test_python_on_arrays_and_on_plain_floats(defined):
    for formula in ALL:
        scope = {"np": np}
        exec(
            "def f(p):\n" + textwrap.indent(to_python(formula, NAMES, defined=defined), "    "),
            scope,
        )
        assert_like_evaluate([formula], [scope["f"](POINTS.T)], defined)
        if formula in SIMPLE:
            found = [scope["f"](point) for point in POINTS.tolist()]
            assert_like_evaluate([formula], [found], defined)


def test_a_repeated_part_is_computed_once_and_a_library_function_can_be_replaced():
    formula = parse('log1p(("a */ b" - 1)^2)', ["a */ b"])
    assert to_c(formula, {"a */ b": "x"}, "float", {"log1p": "mine"}).splitlines() == [
        "const float v1 = x - 1.0f;",
        "return mine(v1 * v1);",
    ]


def test_a_number_too_large_for_float_is_refused():
    with pytest.raises(InputError, match="too large for float"):
        to_c(parse("1e39"), {}, "float")
