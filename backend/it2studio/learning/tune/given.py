"""Fitting the user's own design: which columns it takes, and which of it may move."""

import numpy as np

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.text import listed, quoted
from it2studio.learning import propose
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.space import ParameterSpace
from it2studio.learning.tune.objective import Aim

MOST_PARAMETERS = 2500


def aim_for(design: Design | None, rows: Rows, settings: FitSettings) -> Aim:
    """The output that stands for the target. Refuses a fit that could not be carried out."""
    if design is None:
        if settings.locks:
            raise InputError.at("locks", "Locks need a design to start from.")
        propose.set_counts(rows, settings)
        return Aim()
    inputs = tuple(variable.name for variable in design.inputs)
    names = listed([quoted(name) for name in inputs])
    if inputs != rows.inputs and set(inputs) == set(rows.inputs):
        raise InputError.at("inputs", f"The design takes {names}: give the columns in that order.")
    if len(inputs) != len(rows.inputs):
        message = f"The design takes {names}: give one column for each, not {len(rows.inputs)}."
        raise InputError.at("inputs", message)
    outputs = [variable.name for variable in design.outputs]
    if len(outputs) > 1 and rows.target not in outputs:
        names = listed([quoted(name) for name in outputs])
        message = f"The design has the outputs {names}. The target must have one of these names."
        raise InputError.at("target", message)
    output = outputs.index(rows.target) if len(outputs) > 1 else 0
    if not any(outputs[output] in rule.consequents for rule in design.rules):
        raise InputError.at("design", f"No rule gives {quoted(outputs[output])}. Add some first.")

    others = [f"outputs[{number}]" for number in range(len(outputs)) if number != output]
    for number, rule in enumerate(design.rules):
        numeric = (name for name, then in rule.consequents.items() if not _names_a_set(then))
        others += [f"rules[{number}].then.{name}" for name in numeric if name != outputs[output]]
    aim = Aim(output, (*settings.locks, *others))
    size = len(ParameterSpace(design, True, aim.locks).parameters)
    if not size:
        raise InputError.at("locks", "Everything is locked, so there is nothing to tune.")
    if size > MOST_PARAMETERS:
        message = f"The design has {size:,} numbers to tune, and {MOST_PARAMETERS:,} is the most."
        raise InputError.at("design", f"{message} Lock some, or remove rules.")
    return aim


def _names_a_set(consequent: object) -> bool:
    return isinstance(consequent, str) or hasattr(consequent, "name")


def notes_on(design: Design | None, rows: Rows) -> list[str]:
    """Warnings for a design whose ranges do not suit the data."""
    notes = []
    for variable, values in zip(design.inputs if design else (), rows.x.T, strict=False):
        low, high = variable.range
        outside = float(np.mean((values < low) | (values > high)))
        if outside > 0.05 and variable.out_of_range == "clamp":
            notes.append(
                f"{outside:.0%} of the rows lie outside the range of {quoted(variable.name)} and "
                f"are clamped to it. The data runs from {values.min():.4g} to {values.max():.4g}."
            )
    return notes
