"""The declarations as JavaScript modules, which the pages import like their own.

Formulas become plain functions here, since the pages' security policy forbids ``eval``.
"""

import json
from textwrap import indent

from it2studio.design import Inference
from it2studio.design.methods import DEFAULT_METHOD, METHODS, Method
from it2studio.design.shapes import SHAPES, FormulaShape, Shape
from it2studio.formula import to_javascript


class _Code(str):
    """JavaScript, which is written out as it is."""


def declared_modules() -> dict[str, str]:
    """Each module's source, by its path among the pages' assets."""
    shapes = {name: _shape(shape) for name, shape in SHAPES.items()}
    methods = {name: _method(method) for name, method in METHODS.items()}
    return {
        "js/declared/shapes.mjs": f"export const SHAPES = {_literal(shapes)};\n",
        "js/declared/methods.mjs": f"export const METHODS = {_literal(methods)};\n"
        f"export const DEFAULT_METHOD = METHODS.{DEFAULT_METHOD.name};\n",
    }


def _literal(value: object) -> str:
    if isinstance(value, dict):
        fields = "".join(f"{json.dumps(key)}: {_literal(item)},\n" for key, item in value.items())
        return f"{{\n{indent(fields, '  ')}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    return value if isinstance(value, _Code) else json.dumps(value)


def _method(method: Method) -> dict[str, object]:
    return {
        "name": method.name,
        "title": method.title,
        "description": method.description,
        "parameters": [
            {**each._asdict(), "default": Inference.model_fields[each.name].default}
            for each in method.parameters
        ],
        "joinsSets": method.joins_sets,
        "givesInterval": method.gives_interval,
        "averages": method.averages,
        "byMeanFiring": method.by_mean_firing,
        "mixesBounds": method.mixes_bounds,
        "isMain": method.is_main,
    }


def _shape(shape: Shape) -> dict[str, object]:
    if not isinstance(shape, FormulaShape):
        return {"title": shape.title}
    keys = [["points", n] if shape.listed else [name] for n, name in enumerate(shape.names)]
    fields = {
        name: "curve" + "".join(f"[{json.dumps(step)}]" for step in key)
        for name, key in zip(shape.names, keys, strict=True)
    }

    def function(text: str, *variables: str) -> _Code:
        names = fields | {name: name for name in variables}
        body = to_javascript(shape.parsed(text, variables), names)
        return _Code(f"(curve, {', '.join(variables)}) => {{\n{indent(body, '  ')}\n}}")

    parameters = [
        {
            "key": key,
            "title": each.title,
            "role": each.role,
            "isFoot": each.top is not None,
            "handle": function(each.handle, "side"),
            "dragged": function(each.dragged, "side", "x"),
        }
        for each, key in zip(shape.parameters, keys, strict=True)
    ]
    return {
        "title": shape.title,
        "listed": shape.listed,
        "straight": shape.straight,
        "mirrorImage": shape.mirror_image or shape.name,
        "parameters": parameters,
        "grade": function(shape.grade, "x"),
    }
