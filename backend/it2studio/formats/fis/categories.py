"""Categories, which .fis files lack, as numbers."""

from it2studio.design import Design, edits
from it2studio.formats.fis.losses import Losses
from it2studio.formats.text import listed, quoted


def with_numbered_categories(design: Design, losses: Losses) -> Design:
    """The design with each category's position in its place. The losses give the numbering."""
    for number, variable in enumerate(design.inputs):
        if names := variable.categories:
            key = listed([f"{n} for {quoted(name)}" for n, name in enumerate(names)], len(names))
            losses.add("details", f"{quoted(variable.name)} takes a number: {key}")
            design = edits.use_numbers(design, number)
    return design
