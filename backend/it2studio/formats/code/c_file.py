"""A design as one C99 file. The templates in c/ emit only what the design needs."""

import math
import re
from collections.abc import Iterable
from functools import partial
from typing import Any, Literal, NoReturn

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from it2studio.design import Design
from it2studio.design.methods import method_named
from it2studio.engine import System, layout
from it2studio.engine.output_sets import on_singletons, sample_points
from it2studio.errors import InputError
from it2studio.formats.code.c_names import c_prefix, category_constants
from it2studio.formats.code.c_sets import set_tables, shape_functions
from it2studio.formats.code.self_test import self_test
from it2studio.formats.report import Loss

Precision = Literal["double", "float"]

_NUMBERS_IN_A_LINE = 8
_TEMPLATES = Environment(
    loader=PackageLoader("it2studio.formats.code", "c"),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)


def write_c(design: Design, precision: Precision = "double") -> str:
    system, inference = System(design), design.inference
    packed, single = system.packed, precision == "float"
    if single and np.abs([variable.range for variable in design.inputs]).max() > 1e18:
        raise InputError.at("precision", "This design's ranges are too large for float.")
    sampled = bool(packed.settings[layout.JOINS])
    # Without Gaussian-like tails nothing underflows, and the code needs no exp or log at all.
    logarithms = bool(packed.settings[layout.FADES])
    tables, rules = set_tables(design), _rules(system)
    outputs, conclusions, footprints = _conclusions(system, sampled)
    places = [sample_points(packed, output) for output in range(len(outputs))]
    columns = max(2, *map(len, places))
    operators = {
        "AND": inference.t_norm,
        "OR": inference.s_norm,
        "IMPLICATION": inference.implication or inference.t_norm,
        "AGGREGATION": inference.aggregation,
    }
    categories = category_constants(design)
    controls = len(design.inputs) <= 2 and not categories
    loop = design.control.loop if design.control and controls else None
    if loop and loop.kind == "gain_scheduling":
        loop = None
    return _TEMPLATES.get_template("file.c.jinja").render(
        design=design,
        name=c_prefix(design),
        NAME=c_prefix(design).upper(),
        categories=categories,
        only_numbers=not any(each.takes_more_than_numbers for each in design.inputs),
        precision=precision,
        single=single,
        real=partial(_literal, single=single),
        braces=partial(_initialiser, single=single),
        comment=_comment,
        method=method_named(inference.method),
        unwritten=_unwritten,
        operators=operators,
        logarithms=logarithms,
        sampled=sampled,
        inputs=packed.inputs[:, layout.NOISE : layout.NOISE + 2].tolist(),
        **vars(tables),
        formulas=shape_functions(tables.shapes, precision, logarithms),
        noisy={each["kind"] for each in tables.sets if each["noisy"]},
        rules=rules,
        weights=(_logarithm(packed.weights) if logarithms else packed.weights).tolist(),
        outputs=outputs,
        conclusions=conclusions,
        has_slopes=bool(packed.consequents[..., 1:].any()),
        samples=columns,
        places=places if any(on_singletons(packed, n) for n in range(len(outputs))) else None,
        footprints=packed.footprints[footprints, int(logarithms), :, :columns].mT.tolist(),
        test=self_test(system, single),
        loop_=loop,  # Jinja keeps "loop" for itself.
        smoothing=loop.smoothing if loop else 0.0,
    )


def c_losses(design: Design, precision: Precision) -> tuple[Loss, ...]:
    """Float has too few digits for a narrow range far from zero, or huge terms that cancel."""
    if precision == "double":
        return ()
    sizes = [1, *(max(map(abs, variable.range)) for variable in design.inputs)]
    terms = np.nan_to_num(abs(System(design).packed.consequents)) @ sizes
    spans = [np.ptp(output.range) for output in design.outputs]
    narrow = any(max(map(abs, each.range)) > 100 * np.ptp(each.range) for each in design.inputs)
    if narrow or (terms.max(axis=(1, 2), initial=0) > 1000 * np.array(spans)).any():
        message = (
            "This design's numbers are large beside its ranges, so float may lose too many "
            "digits. Run the self-test, and use double if it fails."
        )
        return (Loss("elsewhere", message),)
    return (Loss("details", "Numbers are rounded to float's seven digits."),)


def _rules(system: System) -> list[tuple[list[int], int]]:
    """For each rule: a set number from 1 per input (negative for NOT, 0 for none), and OR."""
    count, table = system.packed.settings[layout.INPUT_SETS], system.packed.rules
    rows = table[:, :-1]
    terms = np.select([rows < count, rows < 2 * count], [rows + 1, count - rows - 1], 0)
    return list(zip(terms.tolist(), table[:, -1].tolist(), strict=True))


def _conclusions(system: System, sampled: bool) -> tuple[list[Any], list[Any], list[int]]:
    """Each output's run of conclusions, the conclusions, and the footprints that they use."""
    packed = system.packed
    outputs = []
    conclusions: list[Any] = []
    footprints: dict[int, int] = {}
    for output, count in enumerate(packed.plans[:, layout.COUNT].tolist()):
        outputs.append((len(conclusions), count, *packed.outputs[output, :3].tolist()))
        for rule in sorted(packed.order[output, layout.LEFT, :count].tolist()):
            ends = packed.consequents[output, rule]
            row = int(packed.terms[output, rule])
            footprint = footprints.setdefault(row, len(footprints)) if sampled else 0
            conclusions.append((rule, footprint, ends[:, 0].tolist(), ends[:, 1:].tolist()))
    return outputs, conclusions, list(footprints)


def _unwritten(name: str) -> NoReturn:
    raise NotImplementedError(f"The C export has no code for {name}.")


def _logarithm(values: layout.Array) -> layout.Array:
    with np.errstate(divide="ignore"):
        return np.log(values)


def _literal(value: float, single: bool) -> str:
    if math.isnan(value):
        return "NAN"
    if value == -math.inf:
        return "-INFINITY"
    if not single:
        return repr(float(value))
    if abs(value) > float(np.finfo(np.float32).max):
        raise InputError.at("precision", f"The number {value:g} is too large for float.")
    return f"{np.float32(value)!s}f"


def _initialiser(values: Iterable[Any], single: bool) -> str:
    items = [
        _initialiser(value, single) if isinstance(value, Iterable) else _literal(value, single)
        for value in values
    ]
    step = _NUMBERS_IN_A_LINE // (2 if items and items[0].startswith("{") else 1)
    lines = (", ".join(items[start : start + step]) for start in range(0, len(items), step))
    return "{" + ",\n     ".join(lines) + "}"


def _comment(text: str) -> str:
    """Text that cannot end a comment, open one, continue a line or form a trigraph."""
    plain = "".join(c if c.isprintable() and c != "\\" else " " for c in text)
    return re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", plain)
