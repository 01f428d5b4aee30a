"""A MATLAB script that builds the same system as the design's .fis file, and checks it."""

from collections.abc import Iterator

import numpy as np

from it2studio.design import Design
from it2studio.engine import System
from it2studio.formats.code.c_names import c_prefix
from it2studio.formats.export_types import MEDIA_TYPES, Exported
from it2studio.formats.fis import lines
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.reading import read_fis
from it2studio.formats.fis.syntax import Section, SetEntry, split_sections
from it2studio.formats.fis.writing import write_fis

# The constructor's options, by their keys in a .fis file. Sugeno has no choice of the last two.
_OPTIONS = {
    "name": "Name",
    "andmethod": "AndMethod",
    "ormethod": "OrMethod",
    "defuzzmethod": "DefuzzificationMethod",
    "typereductionmethod": "TypeReductionMethod",
}
_MAMDANI_OPTIONS = {"impmethod": "ImplicationMethod", "aggmethod": "AggregationMethod"}
_POINTS_TRIED, _POINTS_CHECKED = 64, 8
_NO_PUNCTUATION = str.maketrans(",():", "    ")


def export_script(design: Design) -> Exported:
    fis, losses = write_fis(design)
    sections = split_sections(fis, Log())
    script = [
        "% Builds a fuzzy system in the variable fis. Written by IT2 Studio.",
        "% It needs Fuzzy Logic Toolbox: R2018b or later, and R2019b for type-2.",
        *(f"% {loss.message}" for loss in losses),
        "",
        _constructor(sections.system),
    ]
    for kind, variables in (("input", sections.inputs), ("output", sections.outputs)):
        for section in variables:
            script += ["", *_variable(kind, section)]
    if sections.rules:
        rows = (
            " ".join(rule.translate(_NO_PUNCTUATION).split()) for rule in sections.rules.values()
        )
        script += [
            "",
            "% A set's number for each input and output (0: none, negative: NOT),",
            "% then the weight, then 1 for AND or 2 for OR.",
            *("fis = addRule(fis, [", *(f"    {row}" for row in rows), "]);"),
            *_check(read_fis(fis, design.name).design),
        ]
    content = "\n".join(script) + "\n"
    # MATLAB runs a script by its name, which must therefore be an identifier.
    filename = f"build_{c_prefix(design)}.m"
    return Exported(content.encode(), filename, MEDIA_TYPES["m"], losses, read_as=fis.encode())


def _constructor(system: Section) -> str:
    is_mamdani = system.entries["type"].text == "mamdani"
    is_type_2 = "typereductionmethod" in system.entries
    name = f"{'mamfis' if is_mamdani else 'sugfis'}{'type2' if is_type_2 else ''}"
    options = _OPTIONS | (_MAMDANI_OPTIONS if is_mamdani else {})
    given = (
        f"    '{option}', {system.entries[key].value}"
        for key, option in options.items()
        if key in system.entries
    )
    return "fis = {}( ...\n{});".format(name, ", ...\n".join(given))


def _variable(kind: str, section: Section) -> Iterator[str]:
    name, span = (section.entries[key].value for key in ("name", "range"))
    yield f"fis = add{kind.title()}(fis, {span}, 'Name', {name});"
    for each in section.sets:
        # An input and an output may have one name.
        yield f"fis = addMF(fis, {name}, {_function(each)}, 'VariableType', '{kind}');"


def _function(entry: SetEntry) -> str:
    parameters, *lower = entry.vectors
    text = f"'{entry.shape}', {parameters}, 'Name', {lines.in_quotes(entry.name)}"
    if not lower:
        return text
    scale, (left, right) = lower[0].strip("[]"), lower[1].strip("[]").split()
    return f"{text}, 'LowerScale', {scale}, 'LowerLag', {left if left == right else lower[1]}"


def _check(built: Design) -> list[str]:
    """MATLAB's answers against the studio's for this very system, where some rule fires."""
    low, high = np.transpose([variable.range for variable in built.inputs])
    points = np.random.default_rng(0).uniform(low, high, (_POINTS_TRIED, len(low)))
    outputs = System(built).evaluate(points)
    rows = np.flatnonzero(np.isfinite(outputs).all(axis=1))[:_POINTS_CHECKED]
    if not len(rows):
        return []
    script = ["", "% The studio's outputs for this system, at a few points."]
    for name, table in (("check_inputs", points[rows]), ("check_outputs", outputs[rows])):
        script += [f"{name} = [", *(f"    {lines.vector(row)[1:-1]}" for row in table), "];"]
    return [
        *script,
        "check_error = max(max(abs(evalfis(fis, check_inputs) - check_outputs)));",
        "fprintf('MATLAB and IT2 Studio differ by at most %g.\\n', check_error);",
    ]
