"""A design as C99 that gives its exact outputs. The templates in c/ emit only what it needs."""

from collections.abc import Sized
from typing import Any

import numpy as np

from it2studio.design import Design
from it2studio.design.classes import TIE
from it2studio.design.formulas import formulas_in_rules
from it2studio.design.limits import LARGEST_VALUE
from it2studio.engine import layout
from it2studio.engine.output_sets import on_singletons, sample_points
from it2studio.formats.code.c_loop import loop_facts
from it2studio.formats.code.c_names import category_constants
from it2studio.formats.code.c_plan import Plan
from it2studio.formats.code.c_sets import shape_functions
from it2studio.formats.code.c_text import Precision, render
from it2studio.formats.code.self_test import self_test
from it2studio.formats.report import Loss

_TIE_IN_FLOAT, _LARGEST_VALUE_IN_FLOAT = 1e-6, 1e18


def write_c(design: Design, precision: Precision = "double") -> str:
    """One file that is its own header."""
    return c_source(Plan(design, precision))


def c_header(plan: Plan) -> str:
    return render("header.h.jinja", plan.design, plan.precision, **_declared(plan.design))


def c_source(plan: Plan, header: str | None = None) -> str:
    """The code, which includes the file ``header`` if that is given."""
    design, packed, rules = plan.design, plan.system.packed, plan.rules
    inference = design.inference
    operators: dict[str, str] = {"AND": inference.t_norm}
    operators |= {"OR": inference.s_norm} if plan.has_or else {}
    operators |= {"JOIN": plan.join} if plan.join else {}
    if plan.sampled:
        operators |= {
            "IMPLICATION": inference.implication or inference.t_norm,
            "AGGREGATION": inference.aggregation,
        }
    numbers = range(len(design.outputs))
    places = [sample_points(packed, output) for output in numbers]
    has_places = plan.sampled and any(on_singletons(packed, output) for output in numbers)
    with np.errstate(divide="ignore"):
        weights = np.log(packed.weights) if plan.logarithms else packed.weights
    tables: tuple[Sized, ...] = (
        rules.rules,
        rules.grades,
        plan.sets.points,
        plan.sets.landmarks,
        plan.sets.sets,
        plan.formulas.formulas,
    )
    skips = [rule.skips[0] for rule in rules.rules]
    return render(
        "file.c.jinja",
        design,
        plan.precision,
        **_declared(design),
        plan=plan,
        method=plan.method,
        header=header,
        operators=operators,
        formulas=shape_functions(plan.sets.shapes, plan.precision),
        rule_formulas=plan.formulas.functions(plan.origins, plan.precision),
        largest_value=LARGEST_VALUE if plan.precision == "double" else _LARGEST_VALUE_IN_FLOAT,
        noises=packed.inputs[:, layout.NOISE : layout.NOISE + plan.bounds].tolist(),
        weights=weights.tolist(),
        fallbacks=packed.outputs[:, layout.DEFAULT].tolist(),
        places=places if has_places else None,
        longest_table=max(map(len, tables)),
        largest_small=max(len(plan.sets.sets), len(design.inputs), plan.most_columns, *skips),
        tie=TIE if plan.precision == "double" else _TIE_IN_FLOAT,
        test=self_test(plan.system, plan.precision == "float"),
    )


def _declared(design: Design) -> dict[str, Any]:
    return {
        "categories": category_constants(design),
        "only_numbers": not any(each.takes_more_than_numbers for each in design.inputs),
        "has_formulas": any(formulas_in_rules(design.rules)),
        "control": loop_facts(design),
    }


def c_losses(plan: Plan) -> tuple[Loss, ...]:
    """Float has too few digits for a narrow range far from zero, or huge terms that cancel."""
    if plan.precision == "double":
        return ()
    design, losses = plan.design, []
    ranges = np.array([variable.range for variable in design.inputs])
    for variable, size in zip(design.inputs, abs(ranges).max(axis=1), strict=True):
        if (steps := np.ptp(variable.range) / np.spacing(np.float32(size))) < 1e4:
            losses.append(
                f"A float has only about {steps:,.0f} values within the range of {variable.name}, "
                "which is narrow and far from zero. Use double, or measure it from nearer by."
            )
    reach = abs(ranges - np.array(plan.origins)[:, None]).max(axis=1)
    for number, (output, row) in enumerate(zip(design.outputs, plan.rules.outputs, strict=True)):
        columns = [plan.rules.columns[column] for column in row.columns]
        terms = [np.abs(c.ends) + np.abs(c.slopes) @ reach for c in columns if c.ends]
        if np.max(terms, initial=0) > 1000 * np.ptp(output.range):
            losses.append(
                f"The consequents of {output.name} are large beside its range, so float may "
                "lose too many digits. Run the self-test, and use double if it fails."
            )
        elif plan.formulas.error_in_float(design, number) > 1e-4 * np.ptp(output.range):
            losses.append(
                f"A formula for {output.name} loses too many digits in float. Run the self-test, "
                "and use double if it fails."
            )
    rounded = Loss("details", "Numbers are rounded to float's seven digits.")
    return tuple(Loss("elsewhere", message) for message in losses) or (rounded,)
