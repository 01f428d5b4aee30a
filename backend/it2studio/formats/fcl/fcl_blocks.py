"""The blocks of an FCL file, from its statements."""

import re
from dataclasses import dataclass, field

from it2studio.formats.fcl.fcl_statements import Statement
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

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


def first_function_block(found: list[Statement], log: Log) -> tuple[str, list[Block]]:
    """Its name, and the blocks in it. Whatever stands around it is reported."""
    starts = [n for n, each in enumerate(found) if each.heading == "FUNCTION_BLOCK"]
    first = starts[0] if starts else 0
    ends = (n for n, each in enumerate(found) if each.heading == "END_FUNCTION_BLOCK")
    last = next(ends, len(found))
    for start in starts[1:30]:
        message = f"The function block {quoted(_name_and_rest(found[start])[0])}"
        log.note("left_out", found[start].line, f"{message}: only a file's first is read.")
    for outside in (found[:first], found[last + 1 :] if len(starts) < 2 else []):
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
