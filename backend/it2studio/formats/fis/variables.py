"""Reading the [Input] and [Output] sections."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from it2studio.formats.fis.consequents import read_consequent
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.sets import read_pair, read_set
from it2studio.formats.fis.syntax import Section, SetEntry, by_number, without_comment
from it2studio.formats.text import quoted


@dataclass(frozen=True)
class Variable:
    """``terms`` is what each set number in a rule stands for; ``term_lines`` where it is."""

    name: str
    fields: dict[str, Any]
    terms: list[Any]
    line: int
    term_lines: list[int]


class Names:
    """MATLAB lets names be empty or repeat. A design needs to tell them apart."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._uses: dict[str, int] = {}

    def claim(self, written: str, fallback: str, line: int) -> str:
        wanted = name = written.strip() or fallback
        while name in self._uses:
            self._uses[wanted] += 1
            name = f"{wanted} ({self._uses[wanted]})"
        self._uses[name] = 1
        if name != wanted:
            self._log.note("repaired", line, f"A second {quoted(wanted)} became {quoted(name)}.")
        elif not written.strip():
            self._log.note("repaired", line, f"A missing name became {quoted(name)}.")
        return name


def read_input(section: Section, name: str, log: Log) -> Variable:
    span = _range(section, log, may_be_a_point=False)
    locked = _switch(section, "LockRange")
    fields = {"name": name, "range": span, "out_of_range": "clamp" if locked else "extrapolate"}
    return _with_sets(section, fields, log)


def read_output(
    section: Section, name: str, inputs: Sequence[str] | None, paired: bool, log: Log
) -> Variable:
    """``inputs`` are given for a Sugeno system, whose lines have a slope for each."""
    fields: dict[str, Any] = {"name": name, "range": _range(section, log, inputs is not None)}
    default = section.take("Default")
    if default and default.keyword != "nan":
        values = log.numbers(default.line, default.text, 1)
        fields |= {"default": values[0]} if values else {}
    for key, effect in (("LockRange", "clamped"), ("LockPrevious", "held when no rule fires")):
        if line := _switch(section, key):
            log.note("left_out", line, f"{key}: the output is not {effect}.")
    section.take("CrispInterval")
    if inputs is None:
        return _with_sets(section, fields, log)

    entries = [entry for entry, _ in _numbered(section, log)]
    terms = [read_consequent(entry, inputs, paired, log) for entry in entries]
    if any(not re.fullmatch(r"(out\d*)?mf\d+", entry.name) for entry in entries):
        message = "The names of Sugeno outputs' terms: each rule holds its own numbers instead."
        log.note("left_out", section.line, message)
    return Variable(name, fields, terms, section.line, [entry.line for entry in entries])


def check_count(section: Section, key: str, found: int, log: Log) -> int | None:
    """The count that the file declares, with a note if that is not what it has."""
    entry = section.take(key)
    values = entry and log.numbers(entry.line, entry.text, 1)
    if not entry or not values or not math.isfinite(values[0]):
        return None
    if values[0] != found:
        message = f"{key} says {values[0]:g}, but the file has {found}; those were used."
        log.note("repaired", entry.line, message)
    return int(values[0])


def _with_sets(section: Section, fields: dict[str, Any], log: Log) -> Variable:
    names, sets, terms, lines = Names(log), [], [], []
    for number, (upper, lower) in enumerate(_numbered(section, log), start=1):
        written = _pair_name(upper.name, lower.name) if lower else upper.name
        name = names.claim(written, f"mf{number}", upper.line)
        if lower:
            sets.append(read_pair(name, upper, lower, fields["range"], log))
        else:
            sets.append(read_set(name, upper, log))
        terms.append(name)
        lines.append(upper.line)
    return Variable(fields["name"], fields | {"sets": sets}, terms, section.line, lines)


def _pair_name(upper: str, lower: str) -> str:
    """``warmU`` and ``warmL`` are the two sides of ``warm``."""
    if upper.endswith("U") and lower == upper[:-1] + "L":
        return upper[:-1].removesuffix("_") or upper
    return upper


def _numbered(section: Section, log: Log) -> list[tuple[SetEntry, SetEntry | None]]:
    """Each set's line, with its lower line in a .t2fis file, in the order that rules count."""
    if (enabled := section.take("Enabled")) and enabled.keyword in ("0", "false"):
        log.refuse(enabled.line, "A disabled variable cannot be represented. Enable or remove it.")
    lowers = {entry.number: entry for entry in section.sets if entry.side == "l"}
    entries = [entry for entry in section.sets if entry.side != "l"]
    uppers = {entry.number for entry in entries if entry.side == "u"}
    for entry in section.sets:
        if entry.side and (entry.number in uppers) != (entry.number in lowers):
            log.refuse(entry.line, f"MF{entry.number} needs both a U line and an L line.")
    declared = check_count(section, "NumMFs", len(entries), log)
    if sorted(entry.number for entry in entries) == list(range(1, len(entries) + 1)):
        entries = by_number(entries, "Sets", log)
    elif declared == len(entries) and not lowers:
        log.note("repaired", section.line, "Sets are misnumbered; the file's order was used.")
    else:
        log.refuse(section.line, "The sets must be numbered MF1, MF2 and so on, with none missing.")
    return [(entry, lowers.get(entry.number)) for entry in entries]


def _range(section: Section, log: Log, may_be_a_point: bool) -> list[float]:
    entry = section.take("Range")
    if entry is None:
        log.refuse(section.line, "This variable has no Range=[low high].")
        return [0, 1]
    span = log.numbers(entry.line, without_comment(entry.value), 2)
    if span is None:
        return [0, 1]
    if len(span) == 2 and all(map(math.isfinite, span)):
        if span[0] < span[1]:
            return span
        if may_be_a_point and span[0] == span[1]:
            log.note("repaired", entry.line, "A range of no width was widened.")
            margin = abs(span[0]) or 1
            return [span[0] - margin, span[0] + margin]
    log.refuse(entry.line, "Range must be two finite numbers, the smaller first.")
    return [0, 1]


def _switch(section: Section, key: str) -> int:
    """The line on which one of fuzzylite's switches is turned on, or 0."""
    entry = section.take(key)
    return entry.line if entry and entry.keyword not in ("0", "false") else 0
