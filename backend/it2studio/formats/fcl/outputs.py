"""An output's sets, and what each conclusion on it becomes."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from it2studio.design.methods import method_named
from it2studio.formats.fcl.consequents import CONSTANT_SHAPES, VALUE_SHAPES, places_of, read_value
from it2studio.formats.fcl.memberships import of_points
from it2studio.formats.fcl.methods import Output
from it2studio.formats.fcl.sets import Sets
from it2studio.formats.fcl.source import Source, Variable, refusing
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

# Singletons this far apart, as a share of their size, are distinct and move no output.
_APART = 2.0**-50


def unused_output(variable: Variable, source: Source, log: Log) -> Sets:
    log.note("assumed", variable.line, f"No rule gives {quoted(variable.name)} a value.")
    terms = [each for each in variable.terms.values() if each.shape.lower() not in VALUE_SHAPES]
    return Sets(variable, terms, [], source, log)


def rewrite_output(
    output: Output,
    inference: Mapping[str, str],
    inputs: Mapping[str, Sets],
    source: Source,
    log: Log,
) -> tuple[Sets, list[Any]]:
    """Its sets, and a consequent for each of its conclusions."""
    variable, values = output.variable, output.values
    if values is None:
        names = [
            {"not": each.term} if each.is_negated else each.term for each in output.conclusions
        ]
        return Sets(variable, list(variable.terms.values()), [], source, log), names
    constants = {}
    for term in variable.terms.values():
        if term.shape.lower() in CONSTANT_SHAPES:
            with refusing(log, term.line):
                constants[term.name] = read_value(term, source, log)
    places = [] if variable.range else places_of([*constants.values(), *values], inputs)
    sets = Sets(variable, [], places, source, log)
    low, high = sets.range
    stays_inside = all(not isinstance(each, dict) and low <= each <= high for each in values)
    if variable.is_clamped and (output.method == "weighted_sum" or not stays_inside):
        log.note("left_out", variable.line, "A lock on an output's range: it is not clamped.")
    if not method_named(inference["method"]).joins_sets:
        message = "The names of an output's values: each rule holds its own instead."
        log.note("left_out", variable.line, message)
        return sets, values
    constants |= {each.term: v for each, v in zip(output.conclusions, values, strict=True)}
    for name, place in constants.items():
        _add_singleton(sets, name, place, variable.terms[name].line)
    if output.aggregations or inference["aggregation"] == "sum":
        return sets, [each.term for each in output.conclusions]
    return sets, _singletons_apart(output, sets, log)


def _add_singleton(sets: Sets, name: str, place: Any, line: int) -> str:
    return sets.add(name, of_points([(place, 0), (place, 1), (place, 0)]), line)


def _singletons_apart(output: Output, sets: Sets, log: Log) -> list[str]:
    """Rules that must be added up, though the design joins its sets otherwise, share no place."""
    names, uses = [], Counter[Any]()
    for each, place in zip(output.conclusions, output.values or (), strict=True):
        assert not isinstance(place, dict)
        name = each.term
        if earlier := uses[place]:
            step = _APART * max(abs(place), *map(abs, sets.range))
            name = _add_singleton(
                sets, f"{name} ({earlier + 1})", place + earlier * step, each.line
            )
            log.note(
                "repaired",
                each.line,
                f"Each rule got a singleton of its own on {quoted(output.variable.name)}, a "
                "rounding error from its twins, so that their firings add up.",
            )
        uses[place] += 1
        names.append(name)
    return names
