"""One output method, aggregation and implication for outputs that each have their own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from it2studio.design.methods import method_named
from it2studio.formats.fcl import settings
from it2studio.formats.fcl.conclusions import Conclusion
from it2studio.formats.fcl.conditions import by_input
from it2studio.formats.fcl.consequents import (
    CONSTANT_SHAPES,
    VALUE_SHAPES,
    Value,
    read_value,
    weighted_set,
)
from it2studio.formats.fcl.operators import aggregation_of, aggregation_setting, implication_of
from it2studio.formats.fcl.sets import Sets
from it2studio.formats.fcl.source import Setting, Source, UnreadableError, Variable, refusing
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

_AVERAGE = "center_of_sets"


@dataclass
class Output:
    """How the file works an output out.

    ``values`` has one for each conclusion, or is None if they are sets. ``aggregations`` is empty
    where each rule counts on its own, as in a Sugeno system. Both tables give each one's line.
    ``bounded_sums`` are the aggregations for which the plain sum stands in.
    """

    variable: Variable
    conclusions: list[Conclusion]
    method: str
    values: list[Value] | None
    aggregations: dict[str, int]
    implications: dict[str, int]
    bounded_sums: list[Setting] = field(default_factory=list)

    @property
    def line(self) -> int:
        return (self.variable.settings.get("method") or self.variable).line


def read_output(
    variable: Variable,
    found: list[Conclusion],
    inputs: Mapping[str, Sets],
    source: Source,
    log: Log,
) -> Output:
    """``found`` are the conclusions on it, of which there is at least one."""
    shapes = {variable.terms[each.term].shape.lower() for each in found}
    method = _method(variable, shapes, source, log)
    output = Output(variable, found, method, None, {}, {})
    blocks = list({id(each.block): each.block for each in found}.values())
    if not method_named(method).joins_sets or shapes & {*CONSTANT_SHAPES}:
        output.values = _values(output, inputs, source, log)
    else:
        output.implications = {implication_of(block, log): block.line for block in blocks}
    given = [setting for block in blocks if (setting := aggregation_setting(variable, block))]
    words = {settings.meaning("aggregation", setting) for setting in given}
    is_shared = len(set(map(repr, output.values or ()))) < len(found)
    if output.values is not None and source.is_fuzzylite:
        if is_shared and words - {"sum"}:
            log.note("assumed", given[0].line, _NOT_AGGREGATED)
    elif output.values is None and method == "centroid" and _are_bounded_sums(given, len(blocks)):
        output.aggregations, output.bounded_sums = {"sum": given[0].line}, given
    elif is_shared or method != _AVERAGE:
        output.aggregations = {aggregation_of(variable, b, source, log): b.line for b in blocks}
        if output.values is not None and [*output.aggregations] == ["sum"] and not _joins(output):
            output.aggregations = {}
    return output


def _are_bounded_sums(given: Sequence[Setting], blocks: int) -> bool:
    return sum(each.word.lower() in settings.BOUNDED_SUMS for each in given) == blocks


def _joins(output: Output) -> bool:
    return method_named(output.method).joins_sets


def _method(variable: Variable, shapes: set[str], source: Source, log: Log) -> str:
    has_values = shapes <= {*VALUE_SHAPES}
    if setting := variable.settings.get("method"):
        method = settings.required("method", setting, log)
    else:
        method = _AVERAGE if has_values else "centroid"
        log.note("assumed", variable.line, "No method is given; the centre of gravity was used.")
    if source.is_fuzzylite and method_named(method).joins_sets and shapes & {*CONSTANT_SHAPES}:
        raise UnreadableError(
            f"fuzzylite takes the constants of {quoted(variable.name)} for grades under this "
            "method. Use WeightedAverage, or COGS."
        )
    return _AVERAGE if method == "centroid" and has_values and not source.is_fuzzylite else method


def _values(output: Output, inputs: Mapping[str, Sets], source: Source, log: Log) -> list[Value]:
    variable, values = output.variable, []
    known: dict[str, Value] = {}
    for each in output.conclusions:
        term = variable.terms[each.term]
        with refusing(log, term.line):
            if each.is_negated:
                log.refuse(each.line, f"NOT has no meaning for the value {quoted(term.name)}.")
            elif term.shape.lower() in VALUE_SHAPES:
                if term.name not in known:
                    known[term.name] = read_value(term, source, log)
                values.append(known[term.name])
            elif _joins(output):
                raise UnreadableError(f"{quoted(variable.name)} mixes sets with singletons.")
            else:
                values.append(weighted_set(variable, each, inputs, source, log))
    log.stop_if_refused()
    return values


def shared_inference(outputs: Sequence[Output], source: Source, log: Log) -> dict[str, str]:
    """The centroid of singletons is a weighted average, so the two kinds of output can mix."""
    needs_values = [
        each
        for each in outputs
        if each.method == "weighted_sum" or any(isinstance(v, dict) for v in each.values or ())
    ]
    if needs_values or not any(_is_better_as_sets(each, source) for each in outputs):
        for each in outputs:
            if each.aggregations and not _joins(each):
                log.refuse(each.line, _SHARED_VALUES.format(quoted(each.variable.name)))
            elif _joins(each) and each in needs_values:
                log.refuse(each.line, "This method takes sets or singletons, and no functions.")
        methods = {each.method: each.line for each in outputs}
        return {"method": agreed("output method", methods, log) or _AVERAGE}
    methods = {
        "centroid" if each.method == _AVERAGE else each.method: each.line for each in outputs
    }
    aggregations = {name: line for each in outputs for name, line in each.aggregations.items()}
    implications = {name: line for each in outputs for name, line in each.implications.items()}
    return {
        "method": agreed("output method", methods, log) or "centroid",
        "aggregation": agreed("aggregation", aggregations, log) or "maximum",
        "implication": agreed("implication", implications, log) or "minimum",
    }


def _is_better_as_sets(output: Output, source: Source) -> bool:
    """Only sets can be joined by the maximum, which a rule with AND and OR needs to be split."""
    given = (aggregation_setting(output.variable, each.block) for each in output.conclusions)
    says_maximum = any(
        each and settings.meaning("aggregation", each) == "maximum" for each in given
    )
    return (
        bool(output.aggregations)
        or (says_maximum and not source.is_fuzzylite)
        or any(by_input(each.condition) is None for each in output.conclusions)
    )


def agreed(what: str, choices: Mapping[str, int], log: Log) -> str | None:
    """The one choice among ``choices``, which give their lines. Several are refused."""
    if len(choices) > 1:
        names = " and ".join(name.replace("_", " ") for name in choices)
        for line in choices.values():
            log.refuse(line, f"A design has one {what}, and this file needs {names}.")
    return next(iter(choices), None)


_NOT_AGGREGATED = (
    "Rules that give the same value were added up, as fuzzylite 6 does under a weighted method. "
    "Other releases apply the aggregation to them first."
)
_SHARED_VALUES = (
    "Rules that give the same term of {} are not added up. With lines, functions or a weighted sum "
    "the studio can only add them, as ACCU : SUM does."
)
