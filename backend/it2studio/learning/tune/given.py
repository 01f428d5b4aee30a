"""Fitting the user's own design: which columns it takes, and which of it may move."""

from dataclasses import replace

import numpy as np

from it2studio.design import Design
from it2studio.design.formulas import formulas_in_rules
from it2studio.engine import System
from it2studio.engine.points import with_stand_ins
from it2studio.errors import InputError
from it2studio.formats.text import listed, quoted
from it2studio.learning import propose
from it2studio.learning.prepare.imputation import imputed, stand_ins_for
from it2studio.learning.rows import Rows
from it2studio.learning.settings import FitSettings
from it2studio.learning.space import ParameterSpace
from it2studio.learning.tune.objective import Aim

MOST_PARAMETERS = 2500


def aim_for(design: Design | None, rows: Rows, settings: FitSettings) -> Aim:
    """The outputs that stand for the targets. Refuses a fit that could not be carried out."""
    if design and (design.classifier or rows.classes):
        advice = "Leave the design out, and a classifier is built from the data."
        raise InputError.at("design", f"A design that you give cannot learn classes. {advice}")
    if design is None:
        if settings.locks:
            raise InputError.at("locks", "Locks need a design to start from.")
        if not rows.classes:
            propose.set_counts(imputed(rows, stand_ins_for(rows)), settings)
        return Aim(tuple(range(len(rows.classes or rows.targets))))
    if settings.readable or len(design.rules) > (settings.rules or len(design.rules)):
        option = "readable" if settings.readable else "rules"
        raise InputError.at(option, "A design that you give keeps its own rules. Leave this out.")
    inputs = tuple(variable.name for variable in design.inputs)
    names = listed([quoted(name) for name in inputs])
    if inputs != rows.inputs and set(inputs) == set(rows.inputs):
        raise InputError.at("inputs", f"The design takes {names}: give the columns in that order.")
    if len(inputs) != len(rows.inputs):
        message = f"The design takes {names}: give one column for each, not {len(rows.inputs)}."
        raise InputError.at("inputs", message)
    for variable, name, values in zip(design.inputs, rows.inputs, rows.x.T, strict=True):
        if name in rows.categories and rows.categories[name] != variable.categories:
            message = f"The design's {quoted(variable.name)} does not take these categories."
            raise InputError.at(f"column {quoted(name)}", message)
        if variable.missing_as is None and np.isnan(values).any():
            message = f"A value is missing, and {quoted(variable.name)} has no missing_as."
            raise InputError.at(f"column {quoted(name)}", message)

    outputs = [variable.name for variable in design.outputs]
    fitted = _fitted_outputs(design, rows)
    others = [f"outputs[{number}]" for number, name in enumerate(outputs) if name not in fitted]
    for number, rule in enumerate(design.rules):
        numeric = (name for name, then in rule.consequents.items() if not _names_a_set(then))
        others += [f"rules[{number}].then.{name}" for name in numeric if name not in fitted]
    aim = Aim(tuple(map(outputs.index, fitted)), (*settings.locks, *others))
    _refuse_if_undefined(design, rows, aim)
    size = len(ParameterSpace(design, True, aim.locks).parameters)
    if not size:
        raise InputError.at("locks", "Everything is locked, so there is nothing to tune.")
    if size > MOST_PARAMETERS:
        message = f"The design has {size:,} numbers to tune, and {MOST_PARAMETERS:,} is the most."
        raise InputError.at("design", f"{message} Lock some, or remove rules.")
    return aim


def _refuse_if_undefined(design: Design, rows: Rows, aim: Aim) -> None:
    """Tuning keeps formulas defined on the rows, so they must start so."""
    if not any(formulas_in_rules(design.rules)):
        return
    system = System(design)
    flags = system.infer(rows.x).undefined[:, aim.outputs].any(axis=1)
    if flags.any():
        found = system.trace(rows.x[flags.argmax()])
        rule = found.undefined_rules[:, aim.outputs].any(axis=1).argmax()
        where = ", ".join(
            f"{v.name} = {x:.6g}" for v, x in zip(design.inputs, found.point, strict=True)
        )
        raise InputError.at(
            f"rules[{rule}]",
            f"A formula is undefined in {flags.sum():,} of the rows, such as that of rule "
            f"{rule + 1} at {where}. Guard it, as sqrt(max(x, 0)) does, or leave those rows out.",
        )


def as_taken_by(design: Design, rows: Rows) -> Rows:
    """The rows with the design's categories, and its stand-ins in their missing cells."""
    pairs = zip(rows.inputs, design.inputs, strict=True)
    categories = {name: variable.categories for name, variable in pairs if variable.categories}
    return replace(rows, x=with_stand_ins(rows.x, design.inputs), categories=categories)


def _fitted_outputs(design: Design, rows: Rows) -> list[str]:
    outputs = [variable.name for variable in design.outputs]
    fitted = outputs if len(outputs) == len(rows.targets) == 1 else list(rows.targets)
    for name in fitted:
        if name not in outputs:
            names = listed([quoted(name) for name in outputs])
            message = f"The design has the outputs {names}. A target must have one of these names."
            raise InputError.at("target", message)
        if not any(name in rule.consequents for rule in design.rules):
            raise InputError.at("design", f"No rule gives {quoted(name)}. Add some first.")
    return fitted


def _names_a_set(consequent: object) -> bool:
    return isinstance(consequent, str) or hasattr(consequent, "name")


def notes_on(design: Design | None, rows: Rows) -> list[str]:
    """Warnings for a design whose ranges do not suit the data."""
    notes = []
    for variable, values in zip(design.inputs if design else (), rows.x.T, strict=False):
        low, high = variable.range
        outside = float(np.mean((values < low) | (values > high)))
        if outside > 0.05 and variable.out_of_range == "clamp" and not variable.categories:
            least, most = np.nanmin(values), np.nanmax(values)
            notes.append(
                f"{outside:.0%} of the rows lie outside the range of {quoted(variable.name)} and "
                f"are clamped to it. The data runs from {least:.4g} to {most:.4g}."
            )
    return notes
