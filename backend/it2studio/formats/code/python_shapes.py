"""Declared shapes as functions for the exported Python file."""

from textwrap import indent

from it2studio.design import Design
from it2studio.design.edits.shapes import function_of
from it2studio.design.shapes import SHAPES, FormulaShape
from it2studio.formula import Formula, to_python


def shape_functions(design: Design) -> str:
    """Source that adds to ``portable_grades.CURVES`` each formula that the design needs."""
    document = design.to_dict()
    used = {
        function_of(fuzzy_set, bound)[0].name
        for variable in (*document["inputs"], *document["outputs"])
        for fuzzy_set in variable.get("sets", ())
        for bound in ("lower", "upper")
        if fuzzy_set["shape"] not in ("gaussian", "categories")
    }
    shapes = (shape for name, shape in SHAPES.items() if name in used)
    return "".join(_source(shape) for shape in shapes if isinstance(shape, FormulaShape))


def _source(shape: FormulaShape) -> str:
    name, count = shape.name, len(shape.landmarks_at)
    grade = shape.formula.logarithm() if shape.fades else shape.parsed(f"log({shape.grade})")
    landmark = shape.landmarks_at[-1]
    for number in reversed(range(count - 1)):
        landmark = f"if(number == {number}, {shape.landmarks_at[number]}, {landmark})"
    landmarks = shape.parsed(landmark, ("number",))
    return (
        _function(shape, f"{name}_grade", "x: Any", grade)
        + _function(shape, f"{name}_landmarks", f"number: Any = np.arange({count})", landmarks)
        + f'\n\nCURVES["{name}"] = {name}_grade, {name}_landmarks\n'
    )


def _function(shape: FormulaShape, name: str, argument: str, formula: Formula) -> str:
    fields = 'curve["points"]' if shape.listed else ", ".join(f'curve["{n}"]' for n in shape.names)
    code = to_python(formula, {each: each for each in formula.names}, defined=True)
    body = indent(f"{', '.join(shape.names)} = {fields}\n{code}", "    ")
    return f"\n\ndef {name}(curve: dict[str, Any], {argument}) -> Any:\n{body}\n"
