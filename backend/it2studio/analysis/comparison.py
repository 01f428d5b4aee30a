"""One design's surface beside others'."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from it2studio.analysis.findings import listed
from it2studio.design import Design, Input, Not, Output
from it2studio.design.categories import UNSEEN
from it2studio.design.methods import JOINING_METHODS, MAIN_METHODS
from it2studio.engine import System
from it2studio.engine.grids import Grid
from it2studio.engine.layout import Array
from it2studio.engine.points import with_stand_ins
from it2studio.errors import InputError


def method_variants(design: Design) -> list[Design]:
    """The design under its own output method, and then under each other main one."""
    given = (each for rule in design.rules for each in rule.consequents.values())
    is_zadeh = bool(design.rules) and all(isinstance(each, str | Not) for each in given)
    methods = [name for name in MAIN_METHODS if is_zadeh or name not in JOINING_METHODS]
    return [design] + [
        design.model_copy(
            update={"inference": design.inference.model_copy(update={"method": method})}
        )
        for method in methods
        if method != design.inference.method
    ]


def _matching(ours: Sequence[Input | Output], theirs: Sequence[Input | Output]) -> list[int] | None:
    """For each of their variables, ours of the same name."""
    numbers = {variable.name: number for number, variable in enumerate(ours)}
    return (
        [numbers[each.name] for each in theirs] if all(e.name in numbers for e in theirs) else None
    )


def _columns(design: Design, other: Design) -> list[int]:
    by_name = _matching(design.inputs, other.inputs)
    if by_name is None and len(design.inputs) != len(other.inputs):
        ours, theirs = (listed(each.name for each in one.inputs) for one in (design, other))
        raise InputError.at(
            "against",
            f"That design has the inputs {theirs}, and this one {ours}. "
            "Choose a design with inputs of the same names, or as many of them.",
        )
    return by_name or list(range(len(design.inputs)))


def _translated(points: Array, design: Design, other: Design) -> Array:
    """The design's points as the other one takes them. A renamed category keeps its position."""
    columns = _columns(design, other)
    translated = with_stand_ins(points, design.inputs)[:, columns]
    for values, column, variable in zip(translated.T, columns, other.inputs, strict=True):
        ours, theirs = design.inputs[column].categories, variable.categories
        if ours and theirs:
            kept = range(len(ours)) if len(ours) == len(theirs) else [UNSEEN] * len(ours)
            places = [
                theirs.index(name) if name in theirs else kept[n] for n, name in enumerate(ours)
            ]
            values[:] = np.where(values == UNSEEN, UNSEEN, np.take(places, values.astype(int)))
    return translated


def compare(
    designs: Sequence[Design], grid: Grid, point: Sequence[float], output: int
) -> list[dict[str, Any]]:
    """Each design on the first one's grid. Variables are matched by name, or else by position."""
    first = designs[0]
    surfaces: list[dict[str, Any]] = []
    for design in designs:
        [column] = _matching(design.outputs, first.outputs[output : output + 1]) or [
            min(output, len(design.outputs) - 1)
        ]
        points = _translated(np.vstack([grid.points, point]), first, design)
        values = System(design).evaluate(points)[:, column]
        surface = grid.shaped(values[:-1])
        difference = surface - (surfaces[0]["values"] if surfaces else surface)
        known = difference[~np.isnan(difference)]
        surfaces.append(
            {
                "name": design.name,
                "method": design.inference.method,
                "values": surface,
                "at_point": values[-1],
                "difference": difference,
                "largest_difference": abs(known).max() if known.size else None,
                "rms_difference": np.sqrt(np.mean(known**2)) if known.size else None,
            }
        )
    return surfaces
