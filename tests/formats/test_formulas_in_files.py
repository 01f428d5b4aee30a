"""Formulas in exported code and documents, and in .fis files."""

import json

import numpy as np
import pytest

import it2studio
from it2studio.design import edits, parse_design
from it2studio.errors import InputError
from it2studio.formats.code import write_python
from it2studio.formats.code.c_file import c_losses
from it2studio.formats.code.c_plan import Plan
from it2studio.formats.code.embedded import Table
from it2studio.formats.code.javascript_modules import FORMULAS, PARSER, joined
from it2studio.formats.documents.rule_table import rules_csv, rules_latex
from it2studio.formats.fis.writing import write_fis, write_t2fis
from it2studio.formula import FormulaError, parse
from it2studio.formula.operations import DEFINED_FUNCTIONS, FUNCTIONS
from tests.support.exports import in_c, languages, needs_gcc, needs_node, run
from tests.support.formula_designs import (
    BELLS,
    TSK_METHODS,
    random_design,
    some_points,
    two_rules,
)

HOSTILE = 'a */ "); x\\\n'
NARROW = [each | {"sigma": 0.01} for each in BELLS]


@languages
def test_exports_agree_with_the_engine_where_defined_and_where_not(build, tmp_path):
    designs = [random_design(n, method, partial=True) for n, method in enumerate(TSK_METHODS)]
    designs += [random_design(7), two_rules("2", "sqrt(x)", NARROW, default=1)]
    designs[0] = edits.rename_variable(parse_design(designs[0]), "inputs", 0, HOSTILE).to_dict()
    points = some_points()
    for design, infer in zip(designs, build(designs, tmp_path), strict=True):
        wanted = it2studio.load(design).infer(points)
        np.testing.assert_allclose(
            infer(points), [wanted.outputs, wanted.left, wanted.right], 1e-9, 1e-9
        )


@needs_gcc
def test_c_flags_it_and_keeps_float_digits_far_from_zero(tmp_path):
    design = parse_design(two_rules("x^2", ("sqrt(x - 0.25)", "x"), default=1))
    far = edits.set_range(design, "inputs", 0, (998, 1002))
    (infer,) = in_c([far.to_dict()], tmp_path, "float")
    assert infer([[1001.25, 0]])[0] == pytest.approx(1.125) and infer.flags == 0
    assert np.isnan(infer([[1000.125, 0]])).all() and infer.flags == 32
    cancelling = parse_design(two_rules("(x + 1e5)^2 - 1e10 - 2e5*x", 0))
    assert "loses too many digits" in c_losses(Plan(cancelling, "float"))[0].message


def test_python_flags_it_and_a_table_says_that_it_cannot():
    design, module = parse_design(two_rules("z", "sqrt(x)", BELLS)), {"__name__": "exported"}
    exec(write_python(design), module)
    assert module["undefined"]([[-1, 0], [1, 0]]).tolist() == [[True], [False]]
    (loss,) = Table(design, 9).departures()
    assert loss.message.startswith("A formula is undefined in places")


@needs_node
def test_the_browser_reads_a_formula_as_the_server_does(tmp_path):
    names, rng = ["x", "e", "é", "a b"], np.random.default_rng(0)
    words = [
        "x",
        "e",
        "e\u0301",
        '"a b"',
        "pi",
        "0",
        "2",
        "٣.5",
        "1e-3",
        "(x)",
        "(x, 2)",
        "(e, x, 0)",
    ]
    signs = [*'+-*/^<>−×("', "**", "<=", "==", "~=", " and ", " or ", " not ", "=", ","]
    texts = [name + given for name in (*FUNCTIONS, *DEFINED_FUNCTIONS) for given in words[-3:]]
    for count in rng.integers(1, 5, 600):
        texts.append(
            "".join(rng.choice(words[:-2]) + rng.choice(signs) for _ in range(count)) + "x"
        )
    texts += ["(" * 33 + "x" + ")" * 33, "1e999", "constructor(x)", "sin", ""]
    script = f"""{joined((FORMULAS, *PARSER))}
    const read = (text) => new Formula(text, {json.dumps(names)}).at([0.5, -2, 0, 3]);
    console.log(JSON.stringify({json.dumps(texts)}.map((text) => {{
      try {{ return [String(read(text))]; }} catch (error) {{ return error.message; }}
    }})));"""
    (tmp_path / "reading.mjs").write_text(script, encoding="utf-8")
    found = json.loads(run("node", "reading.mjs", folder=tmp_path))
    assert sum(isinstance(each, list) for each in found) > 300
    for text, theirs in zip(texts, found, strict=True):
        try:
            value = parse(text, names).evaluate(dict(zip(names, [0.5, -2, 0, 3], strict=True)))
        except FormulaError as error:
            assert theirs.split(" Did you")[0] == str(error).split(" Did you")[0], text
        else:
            np.testing.assert_allclose(float(theirs[0]), value, 1e-14, err_msg=text)


def test_documents_show_them_rounded_and_as_text():
    design = parse_design(two_rules("-1.23456789*x^2", ("z", "exp(z) + 0.5")))
    assert "-1.23456789*x^2" in rules_csv(design) and "[z, exp(z) + 0.5]" in rules_csv(design)
    assert r"$-$1.235{*}x\textasciicircum{}2" in rules_latex(design)


@pytest.mark.filterwarnings("ignore:.*Assumed")
def test_fis_files_take_a_formula_that_is_a_line_and_refuse_any_other(tmp_path):
    design = parse_design(two_rules("(x - 1)/4", ("2*z", "pi"), BELLS))
    (path := tmp_path / "lines.t2fis").write_text(write_t2fis(design)[0])
    np.testing.assert_allclose(
        it2studio.load(path).evaluate(some_points()), design.evaluate(some_points())
    )
    with pytest.raises(InputError, match=r'rules.1..then.y: .* "x.z" is neither'):
        write_fis(parse_design(two_rules("x", "x*z")))


@pytest.mark.filterwarnings("ignore:.*Assumed")
def test_fuzzylites_functions_are_read_from_a_fis_file(tmp_path):
    text = write_fis(parse_design(two_rules(1, 2)))[0].replace("'constant',[2]", "'function',[{}]")
    (path := tmp_path / "functions.fis").write_text(text.format("pow(x, 3) * fabs(z)"))
    assert it2studio.load(path).evaluate([2, -0.5]) == 4
    path.write_text(text.format("x * w"))
    with pytest.raises(InputError, match='no name "w"'):
        it2studio.load(path)
