"""The declarations as JavaScript modules, which the pages import like their own.

Formulas become plain functions here, since the pages' security policy forbids ``eval``.
"""

import json

from it2studio.design import Inference, limits
from it2studio.design.methods import DEFAULT_METHOD, METHODS, Method
from it2studio.design.shapes import SHAPES, FormulaShape, Shape
from it2studio.formats.code.javascript_modules import (
    FORMULAS,
    GRADES,
    PARSER,
    Code,
    curve_function,
    keys_of,
    literal,
    source_of,
    worker_script,
)


def declared_modules() -> dict[str, str]:
    """Each module's source, by its path among the pages' assets."""
    shapes = {name: _shape(shape) for name, shape in SHAPES.items()}
    methods = {name: _method(method) for name, method in METHODS.items()}
    sizes = {name: value for name, value in vars(limits).items() if name.isupper()}
    return {
        "js/declared/shapes.mjs": f"export const SHAPES = {literal(shapes)};\n",
        "js/declared/methods.mjs": f"export const METHODS = {literal(methods)};\n"
        f"export const DEFAULT_METHOD = METHODS.{DEFAULT_METHOD.name};\n",
        "js/declared/limits.mjs": f"export const LIMITS = {literal(sizes)};\n",
        "js/portable/worker.mjs": f"export const WORKER = {json.dumps(worker_script())};\n",
        **{f"js/{module}.mjs": source_of(module) for module in (FORMULAS, GRADES, *PARSER)},
    }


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

    def function(text: str, *variables: str) -> Code:
        return curve_function(shape, shape.parsed(text, variables), *variables, defined=False)

    parameters = [
        {
            "key": key,
            "title": each.title,
            "role": each.role,
            "isFoot": each.top is not None,
            "handle": function(each.handle, "side"),
            "dragged": function(each.dragged, "side", "x"),
        }
        for each, key in zip(shape.parameters, keys_of(shape), strict=True)
    ]
    return {
        "title": shape.title,
        "listed": shape.listed,
        "straight": shape.straight,
        "mirrorImage": shape.mirror_image or shape.name,
        "parameters": parameters,
    }
