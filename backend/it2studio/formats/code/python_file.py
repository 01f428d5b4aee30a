"""A design as one Python file that needs only NumPy."""

import re
from importlib.resources import files
from pprint import pformat
from textwrap import indent
from typing import Any

from it2studio.design import Design
from it2studio.design.classes import TIE
from it2studio.design.formulas import formulas_in_rules, parsed
from it2studio.design.limits import LARGEST_VALUE
from it2studio.design.methods import JOINING_METHODS
from it2studio.engine import System
from it2studio.engine.output_sets import Term, on_singletons, rows_given, sample_points
from it2studio.formats.code.python_shapes import shape_functions
from it2studio.formats.code.self_test import SelfTest, self_test, with_none
from it2studio.formula import to_python

# No name goes into the docstring: a user's text appears only as literals that repr() made.
_HEAD = '''\
"""A fuzzy system exported from IT2 Studio. It needs only NumPy.

    outputs = evaluate(x)              # x is (n, inputs); outputs is (n, outputs)
    outputs, left, right = infer(x)    # with the type-reduced intervals{usage}

Columns are in the order of DESIGN's inputs and outputs. Where no rule fires, an output is its
default or NaN. A category is given by its name or its position. An input's `missing_as` stands in
for None, NaN and unseen categories. Run this file to check it against the studio's own results.
"""

from __future__ import annotations

import sys
import unicodedata
from functools import partial, reduce
from typing import Any

import numpy as np

DESIGN = {design}

# For outputs with sets that evenly spaced samples would miss: the `singletons` that are the sample
# points, or the `supports`, by (set, negated), across which such sets take their centroids.
NARROW: dict[str, Any] = {narrow}

# The output methods that join the fired sets on sample points.
JOINING_METHODS = {joining}

# A formula whose value is larger than this counts as undefined.
LARGEST_VALUE = {largest}

'''
_TAIL = '''

def infer(x: Any) -> tuple[Any, Any, Any]:
    """The outputs, and the left and right ends of their intervals (NaN where there is none)."""
    outputs, left, right, _ = infer_design(DESIGN, NARROW, x)
    return outputs, left, right


def evaluate(x: Any) -> Any:
    """The outputs, shaped (n, outputs), for inputs shaped (n, inputs)."""
    return infer(x)[0]
{further}

def self_test() -> bool:
    """Whether this file gives the studio's results at some points."""
    inputs = {inputs}
    expected = {outputs}
    tolerances = {tolerances}
    wanted = np.array(expected, dtype=float){checks}
    return bool(np.isclose(evaluate(inputs), wanted, 0, np.array(tolerances), True).all())


if __name__ == "__main__":
    passed = self_test()
    print("The self-test passed." if passed else "The self-test FAILED.")
    sys.exit(not passed)
'''
_USAGE = """
    labels, probabilities, undecided = classify(x)    # the outputs are the classes' scores"""
_CLASSIFY = '''

def classify(x: Any) -> Any:
    """Each row's label (None where no rule gives a class), probabilities and undecided flag."""
    return decide([each["name"] for each in DESIGN["outputs"]], {tie}, *infer(x))
'''
_FORMULA_USAGE = """
    flags = undefined(x)               # where an output is NaN as a rule's formula has no value"""
_UNDEFINED = '''

def undefined(x: Any) -> Any:
    """For each row and output, whether the formula of a rule that fires is undefined there."""
    return infer_design(DESIGN, NARROW, x)[3]
'''
_CHECKS = """
    decisions: list[Any] = {decisions}
    for point, label, undecided in decisions:
        labels, _, flags = classify([point])
        if (labels[0], flags[0]) != (label, undecided):
            return False"""


def write_python(design: Design) -> str:
    document = design.to_dict()
    for part in ("control", "data"):
        document.pop(part, None)
    system = System(design)
    test, formulas = self_test(system), _formula_functions(design)
    tail = _TAIL.format(
        inputs=_literal(with_none(test.inputs), 13),
        outputs=_literal(with_none(test.outputs), 15),
        tolerances=test.tolerances.tolist(),
        further=_CLASSIFY.format(tie=TIE) if design.classifier else _UNDEFINED * bool(formulas),
        checks=_label_checks(design, test),
    )
    head = _HEAD.format(
        usage=_USAGE if design.classifier else _FORMULA_USAGE * bool(formulas),
        largest=LARGEST_VALUE,
        design=_literal(document, 9),
        joining=_literal(JOINING_METHODS, 18),
        narrow=_literal(_narrow(system), 25),
    )
    grades = _body("portable_grades.py") + shape_functions(design)
    modules = ["methods", "points", "inference", *["classes"] * bool(design.classifier)]
    parts = (grades, *(_body(f"portable_{part}.py") for part in modules))
    return head + "\n\n".join(parts) + formulas + tail


def _formula_functions(design: Design) -> str:
    """Source that adds each of the rules' formulas to ``portable_inference.FORMULAS``."""
    inputs = tuple(each.name for each in design.inputs)
    code = {name: f"x[{column}]" for column, name in enumerate(inputs)}
    texts = dict.fromkeys(text for *_, texts in formulas_in_rules(design.rules) for text in texts)
    return "".join(
        f"\n\ndef formula_{number}(x: Any) -> Any:\n"
        f"{indent(to_python(parsed(text, inputs), code), '    ')}\n"
        f"\n\nFORMULAS[{text!r}] = formula_{number}\n"
        for number, text in enumerate(texts, start=1)
    )


def _label_checks(design: Design, test: SelfTest) -> str:
    names = [*(each.name for each in design.outputs), None]
    decisions = [(point, names[winner], undecided) for point, winner, undecided in test.decisions]
    return _CHECKS.format(decisions=_literal(decisions, 27)) if decisions else ""


def _narrow(system: System) -> dict[str, Any]:
    packed, outputs = system.packed, system.design.outputs
    names = [each.name for output in outputs for each in output.sets]
    found: dict[str, Any] = {}
    for number, output in enumerate(outputs):
        places = sample_points(packed, number)
        if on_singletons(packed, number):
            found[output.name] = {"singletons": places.tolist()}
            continue
        for row in rows_given(packed, number):
            term = Term.of(packed, row)
            if span := term.own_span(term.log_grades(places)):
                supports = found.setdefault(output.name, {"supports": {}})["supports"]
                supports[names[row // 2], term.negated] = list(span)
    return found


def _literal(value: object, margin: int) -> str:
    return pformat(value, width=100 - margin, sort_dicts=False).replace("\n", "\n" + " " * margin)


def _body(module: str) -> str:
    """A module's source, from after its imports."""
    source = files(__package__).joinpath(module).read_text(encoding="utf-8")
    return re.split(r"^(?:from|import) .*\n", source, flags=re.MULTILINE)[-1].lstrip()
