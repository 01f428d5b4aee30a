"""From a design to the kernels' arrays."""

import math
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from it2studio.design import (
    Design,
    Input,
    Line,
    Not,
    OneFormula,
    Output,
    TwoFormulas,
    TwoLines,
    ends,
    limits,
)
from it2studio.design.categories import UNSEEN
from it2studio.design.methods import method_named
from it2studio.design.rules import formulas_of
from it2studio.design.variables import numeric_sets
from it2studio.engine import layout, shapes
from it2studio.engine.formulas import NO_FORMULAS, program_of, with_program
from it2studio.engine.layout import LEFT, RIGHT, Array, Integers, Packed
from it2studio.engine.output_sets import is_singleton, sample_output_sets

# An input that is used as given must leave squares of distances finite.
LARGEST_EXTRAPOLATED = 1e100


def pack(design: Design) -> Packed:
    inference = design.inference
    codes, functions = [], []
    sides: list[Sequence[Input | Output]] = [design.inputs, design.outputs]
    for variables in sides:
        for number, variable in enumerate(variables):
            for kinds, rows in map(shapes.pack_set, numeric_sets(variable)):
                codes.append([number, *kinds])
                functions.append(rows)
    sets = np.array(codes, dtype=np.int64).reshape(-1, 4)
    input_sets = sum(len(variable.sets) for variable in design.inputs)
    rules = _antecedents(design, input_sets)
    consequents, terms, formulas = _consequents(design)
    operators = (
        *(inference.t_norm, inference.s_norm),
        *(inference.implication or inference.t_norm, inference.aggregation),
    )
    negates = ((rules[:, :-1] >= input_sets) & (rules[:, :-1] < 2 * input_sets)).any()
    settings = [*map(layout.OPERATORS.index, operators), layout.METHODS.index(inference.method)]
    outputs = [
        [
            *each.range,
            math.nan if each.default is None else each.default,
            inference.alpha,
            inference.beta,
        ]
        for each in design.outputs
    ]
    table = shapes.as_table(functions)
    room = _room_for_samples(sets[input_sets:], table[input_sets:], inference.samples)
    settings += [method_named(inference.method).joins_sets, inference.samples]
    packed = Packed(
        functions=table,
        consequents=consequents,
        inputs=np.array([_input_row(each) for each in design.inputs], dtype=np.float64),
        outputs=np.array(outputs, dtype=np.float64),
        weights=np.array([rule.weight for rule in design.rules], dtype=np.float64),
        settings=np.array([*settings, input_sets, negates, 0, 0, 0], dtype=np.int64),
        sets=sets,
        rules=rules,
        terms=terms,
        plans=np.zeros((len(outputs), 3), dtype=np.int64),
        order=np.zeros((len(outputs), 2, len(rules)), dtype=np.int64),
        places=np.zeros((len(outputs), room)),
        footprints=np.zeros((2 * (len(sets) - input_sets), 2, 2, room)),
        programs=shapes.programs(),
        formulas=NO_FORMULAS,
    )
    if formulas:
        program = program_of(tuple(formulas.values()), tuple(each.name for each in design.inputs))
        packed = with_program(packed, list(formulas), program)
    refresh(packed)
    return packed


def _room_for_samples(sets: Integers, functions: Array, samples: int) -> int:
    """The most sample points of an output, which may have more singletons than ``samples``."""
    if not len(sets):
        return 0
    singletons = np.bincount(sets[:, layout.VARIABLE], [*map(is_singleton, sets, functions)])
    return max(samples, min(int(singletons.max()), limits.MOST_SETS**2 // len(sets)))


def _input_row(variable: Input) -> list[float]:
    noise = ends(variable.noise_sigma or 0.0)
    if variable.categories:
        return [UNSEEN, variable.range[1], *noise, sys.float_info.max]
    if variable.out_of_range == "clamp":
        return [*variable.range, *noise, sys.float_info.max]
    return [-math.inf, math.inf, *noise, LARGEST_EXTRAPOLATED]


def _numbered_sets(variables: Sequence[Input | Output]) -> list[dict[str, int]]:
    """For each variable, its sets' numbers among the sets of all these variables."""
    numbered, first = [], 0
    for variable in variables:
        numbered.append({each.name: first + number for number, each in enumerate(variable.sets)})
        first += len(variable.sets)
    return numbered


def _antecedents(design: Design, input_sets: int) -> Integers:
    table = np.empty((len(design.rules), len(design.inputs) + 1), dtype=np.int64)
    is_or = [rule.connective == "or" and bool(rule.antecedents) for rule in design.rules]
    table[:, -1] = is_or
    for column, (variable, rows) in enumerate(
        zip(design.inputs, _numbered_sets(design.inputs), strict=True)
    ):
        name = variable.name
        table[:, column] = [
            rows[term]
            if type(term) is str
            else -1
            if term is None
            else input_sets + rows[term.name]  # type: ignore[union-attr]
            for term in [rule.antecedents.get(name) for rule in design.rules]
        ]
    # "Don't care" is a grade that leaves the connective's result as it is.
    return np.where(table < 0, 2 * input_sets + table[:, -1:], table)


def _consequents(design: Design) -> tuple[Array, Integers, dict[tuple[int, int], tuple[str, ...]]]:
    """The table and the terms, and the texts of the formulas by output and rule."""
    formulas = {}
    names = [variable.name for variable in design.inputs]
    shape = (len(design.outputs), len(design.rules))
    table, terms = np.zeros((*shape, 2, len(names) + 1)), np.full(shape, layout.ABSENT, np.int64)

    def row(line: Line) -> list[float]:
        return [line.constant, *[line.slopes.get(name, 0.0) for name in names]]

    for output, (variable, rows) in enumerate(
        zip(design.outputs, _numbered_sets(design.outputs), strict=True)
    ):
        constants: dict[int, Any] = {}
        lines: dict[int, Any] = {}
        for number, rule in enumerate(design.rules):
            match consequent := rule.consequents.get(variable.name):
                case float() | tuple():
                    constants[number] = ends(consequent)
                case str():
                    terms[output, number] = 2 * rows[consequent]
                case Line():
                    lines[number] = [row(consequent)] * 2
                case TwoLines():
                    lines[number] = [row(consequent.lower), row(consequent.upper)]
                case Not():
                    terms[output, number] = 2 * rows[consequent.name] + 1
                case OneFormula() | TwoFormulas():
                    formulas[output, number] = formulas_of(consequent)
        terms[output, [*constants, *lines]] = layout.NUMERIC
        if constants:
            table[output, list(constants), :, 0] = list(constants.values())
        if lines:
            table[output, list(lines)] = list(lines.values())
    return table, terms, formulas


def refresh(packed: Packed) -> None:
    """Work out again all that follows from the sets, the consequents and the noise."""
    fading = shapes.any_fades(packed.sets)
    packed.settings[layout.FADES] = fading or packed.inputs[:, layout.NOISE + 1].any()
    for output, table in enumerate(packed.consequents):
        if len(packed.footprints):
            sample_output_sets(packed, output)
        used = _rules_that_count(packed, output)
        chosen = table[used]
        lines = 0
        if len(packed.formulas) and (packed.terms[output] <= layout.FORMULA).any():
            lines = layout.FORMULAS
        elif chosen[:, :, 1:].any() or (chosen[:, LEFT, 0] > chosen[:, RIGHT, 0]).any():
            lines = 1 if (chosen[:, 0] == chosen[:, 1]).all() else 2
        packed.plans[output, layout.COUNT], packed.plans[output, layout.LINES] = len(used), lines
        for end, sign in ((LEFT, 1), (RIGHT, -1)):
            ranks = slice(None) if lines else np.argsort(sign * chosen[:, end, 0], kind="stable")
            packed.order[output, end, : len(used)] = used[ranks]


def _rules_that_count(packed: Packed, output: int) -> Integers:
    """Those that name the output, unless their set has no grade on the points that are used."""
    named = np.flatnonzero(packed.terms[output] != layout.ABSENT)
    if not packed.settings[layout.JOINS] or not len(named):
        return np.asarray(named[~np.isnan(packed.consequents[output, named, LEFT, 0])])
    highest = packed.footprints[:, layout.LOGARITHM, layout.UPPER].max(axis=1)
    return np.asarray(named[highest[packed.terms[output, named]] > -np.inf])
