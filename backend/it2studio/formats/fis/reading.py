"""From the text of a .fis or .t2fis file to a design and its import report."""

import re
from collections.abc import Sequence
from typing import Any

from it2studio.design import Design, parse_design
from it2studio.errors import InputError
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.methods import is_sugeno, read_inference
from it2studio.formats.fis.rules import read_rules
from it2studio.formats.fis.sampling import has_singleton_outputs, missed_by_matlab
from it2studio.formats.fis.syntax import Section, Sections, split_sections
from it2studio.formats.fis.toolbox import toolbox_differences
from it2studio.formats.fis.variables import Names, Variable, check_count, read_input, read_output
from it2studio.formats.report import Imported
from it2studio.formats.text import listed, quoted

_HARMLESS_KEYS = ("version", "outputtype", "disablestructuralchecks")


def read_fis(text: str, fallback_name: str) -> Imported:
    log = Log()
    from_fuzzylite = re.search(r"^#.*fuzzylite", text, re.MULTILINE) is not None
    return read_sections(split_sections(text, log), fallback_name, log, from_fuzzylite)


def read_sections(
    sections: Sections, fallback_name: str, log: Log, from_fuzzylite: bool = False
) -> Imported:
    system = sections.system
    sugeno = is_sugeno(system, log)
    _check_whole(sections, log)
    log.stop_if_refused()
    sides = (entry.side for section in sections.inputs for entry in section.sets)
    paired = ("typeredmethod" in system.entries or any(sides)) and not sections.is_workspace

    names = Names(log)
    inputs = [
        read_input(section, _name(section, f"input{number}", names), log)
        for number, section in enumerate(sections.inputs, start=1)
    ]
    slopes = [variable.name for variable in inputs] if sugeno else None
    outputs = [
        read_output(section, _name(section, f"output{number}", names), slopes, paired, log)
        for number, section in enumerate(sections.outputs, start=1)
    ]
    rules = read_rules(sections.rules, inputs, outputs, from_fuzzylite, log)
    document = {
        "format": 1,
        "name": _name(system, fallback_name, Names(log)),
        "inputs": [variable.fields for variable in inputs],
        "outputs": [variable.fields for variable in outputs],
        "rules": list(rules.values()),
        "inference": read_inference(system, sugeno, rules.values(), log),
    }
    log.stop_if_refused()

    for section in (system, *sections.inputs, *sections.outputs):
        for key, entry in section.entries.items():
            if key not in _HARMLESS_KEYS:
                log.note("left_out", entry.line, f"{quoted(entry.key)} is not a known setting.")
    if paired and (features := toolbox_differences(document)):
        message = f"The file was taken at its word. The toolbox mishandles {'; '.join(features)}."
        log.note("assumed", 0, message)
    design = validated(document, _lines_by_path(inputs, outputs, list(rules)), log)
    if has_singleton_outputs(design) and (missed := missed_by_matlab(design)):
        message = f"MATLAB's 101 samples miss {listed(missed)}, so its outputs may differ."
        log.note("assumed", 0, message)
    return Imported(design, "t2fis" if paired else "fis", tuple(log.notes))


def _name(section: Section, fallback: str, names: Names) -> str:
    entry = section.take("Name")
    return names.claim(entry.text if entry else "", fallback, (entry or section).line)


def _check_whole(sections: Sections, log: Log) -> None:
    """Counts that are merely stale are repaired, but whole parts that are missing are not."""
    system, cut = sections.system, "the file may have been cut short"
    for kind, found in (("Input", sections.inputs), ("Output", sections.outputs)):
        declared = check_count(system, f"Num{kind}s", len(found), log)
        if len(found) < max(declared or 1, 1):
            numbers = {section.number for section in found}
            absent = next(n for n in range(1, len(found) + 2) if n not in numbers)
            log.refuse(0, f"There is no [{kind}{absent}] section; {cut}.")
    declared = check_count(system, "NumRules", len(sections.rules), log)
    if declared and not sections.has_rules_heading:
        log.refuse(0, f"There is no [Rules] section; {cut}.")


def _lines_by_path(
    inputs: Sequence[Variable], outputs: Sequence[Variable], rules: Sequence[int]
) -> dict[str, int]:
    lines = {f"rules[{index}]": line for index, line in enumerate(rules)}
    for part, variables in (("inputs", inputs), ("outputs", outputs)):
        for index, variable in enumerate(variables):
            lines[f"{part}[{index}]"] = variable.line
            for number, line in enumerate(variable.term_lines):
                lines[f"{part}[{index}].sets[{number}]"] = line
    return lines


def validated(document: dict[str, Any], lines: dict[str, int], log: Log) -> Design:
    """The design's own checks, with their findings pointed at the file's lines."""
    try:
        return parse_design(document)
    except InputError as error:
        for problem in error.problems:
            part = re.match(r"\w+\[\d+\](\.sets\[\d+\])?", problem.path)
            line = lines.get(part[0], 0) if part else 0
            detail = problem.path.removeprefix(part[0] if part else "").lstrip(".")
            log.refuse(line, f"{detail}: {problem.message}" if detail else problem.message)
        log.stop_if_refused()
        raise
