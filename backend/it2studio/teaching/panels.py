"""The panels that a step can show. The pages' learn/panels.mjs has the module that draws each."""

import re

WORKBENCH = (
    *("sets", "editable sets", "blur", "fuzzifier"),
    *("rules", "rules and method", "editable rules", "method", "t-norm"),
    *("output", "value", "maps", "guide"),
)
PICTURES = (
    *("crisp and fuzzy", "blend", "opinions", "embedded", "firing of rule N", "weights", "search"),
    *("three beams", "consequents", "rule count", "left end", "overview"),
)
# These compare with the step's own design, or set its view.
PICTURES_OF_A_DESIGN = ("sets and curve", "three surfaces", "coverage", "noise of N", "regions")
PANELS = (*WORKBENCH, "readings", "experiment", *PICTURES, *PICTURES_OF_A_DESIGN)


def kind_of(panel: str) -> str:
    """A panel's name, with N for the number that it may end in."""
    return re.sub(r" \d+(\.\d+)?$", " N", panel)


def known_panel(panel: str) -> str:
    """The name itself. Raises ValueError unless it is a panel's."""
    if kind_of(panel) not in PANELS or panel.endswith(" N"):
        raise ValueError(
            f'"{panel}" is not a panel. They are, with a number for N: {", ".join(PANELS)}.'
        )
    return panel
