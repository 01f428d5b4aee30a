"""Telling the names that the studio proposes from those that a learner chose."""

import re

from it2studio.design import Design, Input, Output
from it2studio.examples import example_names, load_example

# What the forms under New design start with, and the numbered names of added variables.
_DESIGN = re.compile(r"(my (controller|model|rating|design|classifier)|untitled)?\W*\d*", re.I)
_VARIABLE = re.compile(
    r"(error|change of error|action|quality|cost|score|length|width|size|small|large"
    r"|e|de|u|du|x|y|input|output|class)\W*\d*",
    re.I,
)


def _ranges(design: Design) -> dict[str, tuple[float, float]]:
    variables: list[Input | Output] = [*design.inputs, *design.outputs]
    return {variable.name: variable.range for variable in variables}


def is_example(design: Design) -> bool:
    """Whether the design has a built-in example's variables, by name and range."""
    return _ranges(design) in (_ranges(load_example(name)) for name in example_names())


def proposed_names(design: Design) -> list[str]:
    """Those of the design's and its variables' names that the studio gave."""
    own = [design.name or "Untitled"] if _DESIGN.fullmatch(design.name) else []
    all_given = is_example(design)
    return own + [name for name in _ranges(design) if all_given or _VARIABLE.fullmatch(name)]
