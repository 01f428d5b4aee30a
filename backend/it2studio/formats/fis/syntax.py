"""The lines of a .fis or .t2fis file, sorted into sections and entries."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

SYSTEM_HEADING = re.compile(r"^[^\S\n]*\[ *system *\]", re.IGNORECASE | re.MULTILINE)
_HEADING = re.compile(r"\[\s*([a-z]+)\s*(\d{0,6})\s*\]\s*(?:[%#].*)?", re.IGNORECASE)
_SET_KEY = re.compile(r"mf(\d{1,6})([ul]?)")
_SET_VALUE = re.compile(r"'(.*)' ?: ?'([^']*)' ?,? ?(\[.*)")
_LONGEST_LINE = 50_000


@dataclass(frozen=True)
class Entry:
    line: int
    key: str
    value: str

    @property
    def text(self) -> str:
        """The value without its quotes. MATLAB doubles a quote inside a name; people do not."""
        if found := re.fullmatch(r"'((?:[^']|'')*)'[ ;]*(?:[%#].*)?", self.value):
            return found[1].replace("''", "'")
        if found := re.fullmatch(r"'(.*)'[ ;]*", self.value):
            return found[1]
        return without_comment(self.value)

    @property
    def keyword(self) -> str:
        return self.text.strip().lower()


@dataclass(frozen=True)
class SetEntry:
    """``MF2='warm':'trimf',[0 5 10]``. ``side`` is ``u`` or ``l`` in a .t2fis file."""

    line: int
    number: int
    side: str
    name: str
    shape: str
    vectors: list[str]


@dataclass
class Section:
    """Entries are taken out as they are read, so those that remain were not understood."""

    line: int
    number: int = 0
    entries: dict[str, Entry] = field(default_factory=dict)
    sets: list[SetEntry] = field(default_factory=list)

    def take(self, key: str) -> Entry | None:
        return self.entries.pop(key.lower(), None)


@dataclass
class Sections:
    system: Section
    inputs: list[Section] = field(default_factory=list)
    outputs: list[Section] = field(default_factory=list)
    rules: dict[int, str] = field(default_factory=dict)
    has_rules_heading: bool = False
    # Its sets come in pairs as a .t2fis file's do, but the rest is as in a .fis file.
    is_workspace: bool = False


Numbered = TypeVar("Numbered", Section, SetEntry)


def split_sections(text: str, log: Log) -> Sections:
    sections = Sections(Section(0))
    kind, current = "", Section(0)
    for line, content in _statements(text, log):
        if heading := _HEADING.fullmatch(content):
            kind, current = heading[1].lower(), Section(line, int(heading[2] or 0))
            _open(sections, kind, current, log)
        elif kind == "rules":
            sections.rules[line] = without_comment(content)
        elif kind in ("system", "input", "output"):
            _add_entry(current, line, content, log)
        elif not kind:
            log.note("left_out", line, "Text above [System] was passed over.")
    sections.inputs = _in_order(sections.inputs, log)
    sections.outputs = _in_order(sections.outputs, log)
    return sections


def without_comment(text: str) -> str:
    return re.split("[%#]", text)[0].rstrip("; ")


def by_number(parts: list[Numbered], noun: str, log: Log) -> list[Numbered]:
    """Sets or sections in the order of their numbers, with a note if the file has another."""
    ordered = sorted(parts, key=lambda part: part.number)
    message = (
        f"{noun} stand out of order, and were taken by their numbers. "
        "Other readers go by line order, and so give other outputs."
    )
    for written, numbered in zip(parts, ordered, strict=True):
        if written is not numbered:
            log.note("assumed", written.line, message)
    return ordered


def _statements(text: str, log: Log) -> Iterator[tuple[int, str]]:
    """The lines that say something. A vector that was wrapped is joined up again."""
    start, pending = 0, ""
    for line, content in enumerate(text.split("\n"), start=1):
        content = " ".join(content.split())
        if not content or content.startswith(("%", "#", "//", "```")):
            continue
        if len(pending) + len(content) > _LONGEST_LINE:
            log.refuse(line, f"The line is longer than {_LONGEST_LINE:,} characters.")
            log.stop_if_refused()
        if pending and "=" not in content and not content.startswith("["):
            content = f"{pending.removesuffix('...')} {content}"
        else:
            if pending:
                yield start, pending
            start = line
        tail = without_comment(content.rpartition("'")[2])
        pending = content if tail.count("[") > tail.count("]") else ""
        if not pending:
            yield start, content
    if pending:
        yield start, pending


def _open(sections: Sections, kind: str, section: Section, log: Log) -> None:
    if kind == "system" and sections.system.line:
        log.refuse(section.line, "A second [System] begins here. A file holds one system.")
    elif kind == "system":
        sections.system = section
    elif kind == "rules":
        sections.has_rules_heading = True
    elif kind in ("input", "output"):
        (sections.inputs if kind == "input" else sections.outputs).append(section)
    else:
        log.refuse(section.line, f"{quoted(kind)} is not a section of this format.")


def _add_entry(section: Section, line: int, content: str, log: Log) -> None:
    key, equals, value = (part.strip() for part in content.partition("="))
    if not equals:
        log.refuse(line, f"Expected Key=value, but found {quoted(content)}.")
        return
    if not value.startswith("'"):
        value = re.sub('["‘’“”]', "'", value)
    if not (set_key := _SET_KEY.fullmatch(key.lower())):
        earlier = section.entries.setdefault(key.lower(), Entry(line, key, value))
        if earlier.value != value:
            log.refuse(line, f"{quoted(key)} was given another value on line {earlier.line}.")
        return
    parts = _SET_VALUE.fullmatch(value)
    tail = without_comment(parts[3]) if parts else ""
    vector = r"\[[^\[\]]*\]"
    if parts and re.fullmatch(f"{vector}(?:[ ,]*{vector})*", tail):
        name, shape = parts[1].replace("''", "'"), parts[2].strip().lower()
        vectors = re.findall(vector, tail)
        section.sets.append(SetEntry(line, int(set_key[1]), set_key[2], name, shape, vectors))
    else:
        log.refuse(line, "A set is written like MF1='low':'trimf',[0 5 10].")


def _in_order(sections: list[Section], log: Log) -> list[Section]:
    if len({section.number for section in sections}) == len(sections):
        return by_number(sections, "Sections", log)
    for section in sections:
        log.note("repaired", section.line, "Section numbers repeat; the file's order was used.")
    return sections
