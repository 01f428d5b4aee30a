"""Telling the names that the studio proposes from those that a learner chose."""

import re

from it2studio.design import Design
from it2studio.examples import example_names, load_example

# What the forms under New design start with, and the numbered names of added variables.
_DESIGN = re.compile(r"(my (controller|model|rating|design|classifier)|untitled)?\W*\d*", re.I)
_VARIABLE = re.compile(
    r"(error|change of error|action|quality|cost|score|length|width|size|small|large"
    r"|e|de|u|du|x|y|input|output|class)\W*\d*",
    re.I,
)


def is_example(design: Design) -> bool:
    """Whether the design has a built-in example's variables, by name and range."""

    def outline(each: Design) -> list[object]:
        return [(variable.name, variable.range) for variable in (*each.inputs, *each.outputs)]

    return any(outline(load_example(name)) == outline(design) for name in example_names())


def proposed_names(design: Design) -> list[str]:
    """Those of the design's and its variables' names that the studio gave."""
    variables = [variable.name for variable in (*design.inputs, *design.outputs)]
    if not is_example(design):
        variables = [name for name in variables if _VARIABLE.fullmatch(name)]
    return [design.name or "Untitled"] * bool(_DESIGN.fullmatch(design.name)) + variables
