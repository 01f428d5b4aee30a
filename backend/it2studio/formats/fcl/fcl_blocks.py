"""The blocks of an FCL file, from its statements."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from it2studio.errors import InputError
from it2studio.formats.choice import (
    HOW_TO_CHOOSE,
    MOST_LISTED,
    SeveralSystemsError,
    chosen_or_first,
)
from it2studio.formats.fcl.fcl_statements import Statement
from it2studio.formats.fis.log import Log
from it2studio.formats.text import counted, quoted

MOST_BLOCKS = 1_000
_CLOSED_BY = {
    **dict.fromkeys(("VAR_INPUT", "VAR_OUTPUT", "VAR"), "END_VAR"),
    **dict.fromkeys(("OPTION", "OPTIONS"), "END_OPTION"),
    **{name: f"END_{name}" for name in ("FUZZIFY", "DEFUZZIFY", "RULEBLOCK")},
}
_NAMED = ("FUNCTION_BLOCK", "FUZZIFY", "DEFUZZIFY", "RULEBLOCK")


@dataclass
class Block:
    keyword: str
    name: str
    line: int
    statements: list[Statement] = field(default_factory=list)


def choose_function_block(
    found: list[Statement], variable: str | None, ask: bool, log: Log
) -> list[Statement]:
    """The statements of the one that is named, or else of the first."""
    starts = [n for n, each in enumerate(found) if each.heading == "FUNCTION_BLOCK"]
    if len(starts) > MOST_BLOCKS:
        raise InputError.at("", f"A file may hold at most {MOST_BLOCKS:,} function blocks.")
    if not starts:
        return found
    parts: dict[str, list[Statement]] = {}
    lines: dict[str, int] = {}
    for start, (first, last) in zip(starts, pairwise([0, *starts[1:], len(found)]), strict=True):
        name = _name_and_rest(found[start])[0] or "unnamed"
        if name in parts:
            name = f"{name}:{len(parts) + 1}"  # No block's own name has a colon.
        parts[name], lines[name] = found[first:last], found[start].line
    if variable is None and ask and len(parts) > 1:
        raise SeveralSystemsError({name: _describe(parts[name], lines[name]) for name in parts})
    chosen = chosen_or_first(parts, variable)
    if variable is None:
        for name in list(parts)[1:MOST_LISTED]:
            message = (
                f"The function block {quoted(name)}. To read it instead, name it, {HOW_TO_CHOOSE}."
            )
            log.note("left_out", lines[name], message)
    return parts[chosen]


def _describe(found: list[Statement], line: int) -> str:
    counts = Counter(each.heading or each.text[:4].upper() for each in found)
    nouns = {"FUZZIFY": "input", "DEFUZZIFY": "output", "RULE": "rule"}
    return ", ".join([f"line {line}", *(counted(counts[key], noun) for key, noun in nouns.items())])


def read_function_block(found: list[Statement], log: Log) -> tuple[str, list[Block]]:
    """Its name, and the blocks in it. Whatever stands around it is reported."""
    starts = [n for n, each in enumerate(found) if each.heading == "FUNCTION_BLOCK"]
    first = starts[0] if starts else 0
    ends = (n for n, each in enumerate(found) if each.heading == "END_FUNCTION_BLOCK")
    last = next(ends, len(found))
    for outside in (found[:first], found[last + 1 :]):
        if outside:
            log.note("left_out", outside[0].line, "Text outside the function block.")
    if last == len(found):
        message = "END_FUNCTION_BLOCK is missing. Check that the file was not cut short."
        log.note("repaired", found[-1].line if found else 0, message)
    elif found[last].text.strip():
        log.note("left_out", found[last].line, "Text outside the function block.")
    name, rest = _name_and_rest(found[first]) if starts else ("", [])
    return name, _blocks([*rest, *found[first + bool(starts) : last]], log)


def _name_and_rest(statement: Statement) -> tuple[str, list[Statement]]:
    """The name after a heading, and what follows it with no keyword of its own."""
    name, rest = "", statement.text
    if statement.heading in _NAMED and (
        found := re.match(r"\s*+[^\s:()]++\Z|[^\n:()]*+(?=\n|\Z)", rest)
    ):
        name, rest = found[0].strip(), rest[found.end() :]
    if not rest.strip():
        return name, []
    line = statement.line + statement.text.count("\n") - rest.lstrip().count("\n")
    return name, [Statement(line, "", rest.strip())]


def _blocks(found: list[Statement], log: Log) -> list[Block]:
    blocks: list[Block] = []
    inside: Block | None = None
    for statement in found:
        heading, rest = statement.heading, [statement]
        if heading:
            name, rest = _name_and_rest(statement)
            if inside and heading.startswith(_CLOSED_BY[inside.keyword]):
                inside = None
            elif inside or heading not in _CLOSED_BY:
                wanted = (
                    f"{_CLOSED_BY[inside.keyword]} must come first" if inside else "it is stray"
                )
                log.refuse(statement.line, f"{heading} cannot stand here: {wanted}.")
                log.stop_if_refused()
            else:
                blocks.append(inside := Block(heading, name, statement.line))
        if inside:
            inside.statements += rest
        elif rest:
            log.refuse(rest[0].line, f"{quoted(rest[0].text)} is in no block that FCL has.")
    if inside:
        cause = "the file may have been cut short"
        log.refuse(inside.line, f"There is no {_CLOSED_BY[inside.keyword]}; {cause}.")
    log.stop_if_refused()
    return blocks
