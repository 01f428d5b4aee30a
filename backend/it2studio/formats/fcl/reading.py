"""From the text of an FCL or FLL file to a design and its import report."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, Literal

from it2studio import budget
from it2studio.design import Design, limits
from it2studio.formats.fcl import settings
from it2studio.formats.fcl.bounded_sums import note_missing_cap
from it2studio.formats.fcl.conclusions import Conclusion, read_conclusions
from it2studio.formats.fcl.fcl_syntax import parse_fcl
from it2studio.formats.fcl.fll_syntax import parse_fll
from it2studio.formats.fcl.methods import read_output, shared_inference
from it2studio.formats.fcl.outputs import rewrite_output, unused_output
from it2studio.formats.fcl.rules import Rules
from it2studio.formats.fcl.sampling import sampled_as_in_source, samples_for
from it2studio.formats.fcl.sets import Sets
from it2studio.formats.fcl.source import Source, refusing
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.reading import validated
from it2studio.formats.report import Imported
from it2studio.formats.text import quoted

_SECONDS_PER_CHARACTER = 5e-7


def read_system(
    text: str, language: Literal["fcl", "fll"], fallback_name: str, variable: str | None, ask: bool
) -> Imported:
    budget.spend(len(text) * _SECONDS_PER_CHARACTER)
    log = Log()
    source = parse_fcl(text, variable, ask, log) if language == "fcl" else parse_fll(text, log)
    _check_whole(source, log)
    log.stop_if_refused()
    source.name = source.name or fallback_name
    return Imported(_design(source, log), language, tuple(log.notes))


def _check_whole(source: Source, log: Log) -> None:
    variables = [*source.inputs, *source.outputs]
    for noun, count, most in (
        ("inputs", len(source.inputs), limits.MOST_INPUTS),
        ("outputs", len(source.outputs), limits.MOST_OUTPUTS),
    ):
        if not count:
            log.refuse(0, f"This file has no {noun}; it may have been cut short.")
        elif count > most:
            log.refuse(0, f"A design may have {most:,} {noun}, and this has {count:,}.")
    if variables and not any(each.terms for each in variables):
        log.refuse(0, "This file has no fuzzy terms, so it is no fuzzy system.")
    first_lines: dict[str, int] = {}
    for variable in variables:
        if variable.name in first_lines:
            log.refuse(variable.line, f"Another variable is called {quoted(variable.name)}.")
        first_lines[variable.name] = variable.line
        if not variable.is_enabled:
            effect = "an input passes no test, and an output has no value"
            log.note("assumed", variable.line, f"As in fuzzylite, where it is disabled, {effect}.")


def _design(source: Source, log: Log) -> Design:
    inputs = {
        each.name: Sets(each, list(each.terms.values()), [], source, log)
        for each in budget.paced(source.inputs)
    }
    conclusions: defaultdict[str, list[Conclusion]] = defaultdict(list)
    for conclusion in read_conclusions(source, log):
        conclusions[conclusion.output].append(conclusion)
    log.stop_if_refused()

    used = []
    for variable in source.outputs:
        if found := conclusions[variable.name]:
            with refusing(log, variable.line):
                used.append(read_output(variable, found, inputs, source, log))
    inference: dict[str, Any] = shared_inference(used, source, log)
    log.stop_if_refused()

    rewritten: dict[str, Sets] = {}
    consequents: list[tuple[Conclusion, Any]] = []
    for output in budget.paced(used):
        rewritten[output.variable.name], given = rewrite_output(
            output, inference, inputs, source, log
        )
        consequents += zip(output.conclusions, given, strict=True)
    outputs = [rewritten.get(v.name) or unused_output(v, source, log) for v in source.outputs]
    log.stop_if_refused()

    consequents.sort(key=lambda pair: pair[0].number)
    rules = Rules(consequents, inputs, inference.get("aggregation") == "maximum", log)
    inference |= rules.operators()
    log.stop_if_refused()

    sampled = [each.variable for each in used if each.values is None]
    if sampled:
        inference["samples"] = samples_for(sampled, sum(len(v.fields) for v in outputs), source)
    document = {
        "format": 1,
        "name": source.name[: limits.LONGEST_NAME],
        **({"description": source.description} if source.description else {}),
        "inputs": list(map(_input_fields, inputs.values())),
        "outputs": list(map(_output_fields, outputs)),
        "rules": rules.fields,
        "inference": inference,
    }
    design = validated(document, _lines_by_path(list(inputs.values()), outputs, rules), log)
    if sampled and not source.samples:
        design = sampled_as_in_source(design, sampled, source, log)
    for output in used:
        if output.bounded_sums:
            note_missing_cap(design, output, source, log)
    settings.note_unused(source, {each for output in used for each in output.bounded_sums}, log)
    return design


def _input_fields(sets: Sets) -> dict[str, Any]:
    variable = sets.variable
    beyond = "clamp" if variable.is_clamped and variable.range else "extrapolate"
    return {"name": variable.name, "range": sets.range, "out_of_range": beyond, "sets": sets.fields}


def _output_fields(sets: Sets) -> dict[str, Any]:
    variable, default = sets.variable, sets.variable.default
    fields: dict[str, Any] = {"name": variable.name, "range": sets.range}
    if default is not None and variable.is_enabled:
        low, high = variable.range if variable.is_clamped and variable.range else (default, default)
        fields["default"] = min(max(default, low), high)
    return fields | ({"sets": sets.fields} if sets.fields else {})


def _lines_by_path(inputs: Sequence[Sets], outputs: Sequence[Sets], rules: Rules) -> dict[str, int]:
    lines = {f"rules[{index}]": line for index, line in enumerate(rules.lines)}
    for part, variables in (("inputs", inputs), ("outputs", outputs)):
        for index, sets in enumerate(variables):
            lines[f"{part}[{index}]"] = sets.variable.line
            lines |= {f"{part}[{index}].sets[{n}]": line for n, line in enumerate(sets.lines)}
    return lines
