"""Inference in JavaScript: the modules in ``portable``, and the formulas that they import.

The exported module, the interactive file and the outlines on the pages all come from these.
"""

import json
import re
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from textwrap import indent

from it2studio.design.classes import TIE
from it2studio.design.limits import LARGEST_VALUE
from it2studio.design.methods import JOINING_METHODS
from it2studio.design.shapes import SHAPES, FormulaShape
from it2studio.formula import Formula, parse, to_javascript
from it2studio.formula.operations import DEFINED_FUNCTIONS, FUNCTIONS, OPERATIONS, OPERATORS
from it2studio.formula.parsing import DEEPEST, LONGEST
from it2studio.formula.steps import NAME, Step
from it2studio.formula.tokens import SAME_AS

FORMULAS = "declared/formulas"
GRADES = "portable/grades"
PARSER = ("portable/formulaTokens", "portable/formulaParser")
# Each follows those that it imports.
INFERENCE = (
    FORMULAS,
    GRADES,
    *PARSER,
    *("portable/operators", "portable/noise", "portable/points", "portable/firing"),
    *("portable/weights", "portable/reducers", "portable/outputSets", "portable/outputs"),
    *("portable/classes", "portable/system"),
)
_BETWEEN_MODULES = re.compile(
    r"^(?:// @ts-check\n|import [^;]*;\n|/\*\* @import .*\n|export )", re.MULTILINE
)


class Code(str):
    """JavaScript, which ``literal`` writes out as it is."""


def literal(value: object) -> str:
    if isinstance(value, dict):
        fields = "".join(f"{json.dumps(key)}: {literal(item)},\n" for key, item in value.items())
        return f"{{\n{indent(fields, '  ')}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(literal, value))}]"
    return value if isinstance(value, Code) else json.dumps(value)


def keys_of(shape: FormulaShape) -> list[list[str | int]]:
    """The path of each parameter within a curve."""
    return [["points", n] if shape.listed else [name] for n, name in enumerate(shape.names)]


def curve_function(
    shape: FormulaShape, formula: Formula, *variables: str, defined: bool = True
) -> Code:
    """A formula in the shape's parameters, as a function of a curve and the ``variables``."""
    names = _fields(shape) | {name: name for name in variables}
    body = indent(to_javascript(formula, names, defined=defined), "  ")
    return Code(f"({', '.join(('curve', *variables))}) => {{\n{body}\n}}")


@cache
def source_of(module: str) -> str:
    if module != FORMULAS:
        return files(__package__).joinpath(f"{module}.mjs").read_text(encoding="utf-8")
    shapes = {name: _formulas(s) for name, s in SHAPES.items() if isinstance(s, FormulaShape)}
    return (
        f"// What each shape declares.\nexport const FORMULAS = {literal(shapes)};\n\n"
        "// The output methods that join the fired sets on sample points.\n"
        f"export const JOINING_METHODS = {json.dumps(JOINING_METHODS)};\n\n"
        "// Classes' scores that differ by less than this share of the highest are equal.\n"
        f"export const SCORE_TIE = {TIE};\n\n{_language()}"
    )


def _language() -> str:
    """What the operators and functions of rules' formulas mean, for ``formulaParser.mjs``."""

    def function(formula: Formula) -> Code:
        body = to_javascript(formula, {name: name for name in formula.names})
        head = f"({', '.join(formula.names)}) => "
        if "\n" in body:
            return Code(f"{head}{{\n{indent(body, '  ')}\n}}")
        return Code(head + body.removeprefix("return ").removesuffix(";"))

    def applied(name: str) -> Code:
        names = tuple("abc"[: OPERATIONS[name].operands])
        steps = (*(Step(NAME, name=each) for each in names), Step(name, tuple(range(len(names)))))
        return function(Formula("", names, steps))

    functions = {name: applied(name) for name in FUNCTIONS} | {
        name: function(parse(text, names.split()))
        for name, (names, text) in DEFINED_FUNCTIONS.items()
    }
    constants = {
        "OPERATORS_OF_FORMULAS": {name: applied(name) for name in OPERATORS},
        "FUNCTIONS": functions,
        "SAME_SIGNS": SAME_AS,
        "FORMULA_LIMITS": {"longest": LONGEST, "deepest": DEEPEST, "largest": LARGEST_VALUE},
    }
    lines = (f"export const {name} = {literal(value)};\n" for name, value in constants.items())
    return "// The language of rules' formulas.\n" + "".join(lines)


def joined(modules: Sequence[str]) -> str:
    """The modules as one script, with no imports or exports. No two may use one top-level name."""
    script = "\n".join(_BETWEEN_MODULES.sub("", source_of(module)) for module in modules)
    return re.sub(r"\n{3,}", "\n\n", script)


def worker_script() -> str:
    """A Web Worker that answers in the API's place: see ``portable/replies.mjs``."""
    modules = (*INFERENCE, "portable/dataDistance", "portable/replies")
    return f'"use strict";\n{joined(modules)}\nonmessage = answer;\n'


def _fields(shape: FormulaShape) -> dict[str, str]:
    return {
        name: f"curve.{field}" + "".join(f"[{index}]" for index in rest)
        for name, (field, *rest) in zip(shape.names, keys_of(shape), strict=True)
    }


def _formulas(shape: FormulaShape) -> Mapping[str, object]:
    grade = shape.formula.logarithm() if shape.fades else shape.parsed(f"log({shape.grade})")
    fields, feet = list(_fields(shape).values()), shape.feet(shape.start())
    sides = [[Code(fields[foot]) for foot, top in feet if (foot > top) == s] for s in (False, True)]
    landmarks = [curve_function(shape, each) for each in shape.landmarks]
    return {
        "fades": shape.fades,
        "logGrade": curve_function(shape, grade, "x"),
        "landmarks": Code(f"(curve) => {literal(landmarks)}.map((landmark) => landmark(curve))"),
        "feet": Code(f"(curve) => {literal(sides)}"),
    }
