"""Collects what reading a file finds, so that all its faults are told at once."""

import math
import re
from collections import defaultdict
from collections.abc import Callable

from it2studio.errors import InputError, Problem
from it2studio.formats.fis.expressions import ExpressionError, parse_numbers
from it2studio.formats.report import Note, NoteKind
from it2studio.formats.text import listed

_MOST_PROBLEMS = 30


def _as_lines(lines: list[int]) -> str:
    return f"line{'s' * (len(lines) > 1)} {listed(lines)}"


class Log:
    """The same sentence about several lines is told once, with all of its lines.

    A file that has no lines numbers its parts, and gives ``name_places`` to name them.
    """

    def __init__(self, name_places: Callable[[list[int]], str] = _as_lines) -> None:
        self._name_places = name_places
        self._notes: defaultdict[tuple[NoteKind, str], list[int]] = defaultdict(list)
        self._problems: defaultdict[str, list[int]] = defaultdict(list)

    def note(self, kind: NoteKind, line: int, message: str) -> None:
        self._notes[kind, message].append(line)

    def refuse(self, line: int, message: str) -> None:
        self._problems[message].append(line)
        if len(self._problems) >= _MOST_PROBLEMS:
            self.stop_if_refused()

    def stop_if_refused(self) -> None:
        if self._problems:
            found = sorted(self._problems.items(), key=lambda item: min(item[1]))
            raise InputError(Problem(self._place(lines), message) for message, lines in found)

    @property
    def notes(self) -> list[Note]:
        return [Note(kind, self._place(lines), text) for (kind, text), lines in self._notes.items()]

    def numbers(self, line: int, text: str, count: int | None = None) -> list[float] | None:
        """The numbers in ``text``, of which ``count`` are expected, if given. None if refused."""
        try:
            values = parse_numbers(text)
        except ExpressionError as error:
            self.refuse(line, str(error))
            return None
        if any(map(math.isnan, values)):
            self.refuse(line, "NaN is not a usable number.")
            return None
        # Programs in some locales write [0,5 1,5]. MATLAB would take that for four numbers.
        words = text.strip("[] ").split()
        if count and len(values) != count <= len(words) and re.search(r"\d,\d", text):
            if all(re.fullmatch(r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?", word) for word in words):
                self.note("repaired", line, "Commas between digits were read as decimal marks.")
                return [float(word.replace(",", ".")) for word in words]
            self.refuse(line, "These commas may be separators or decimal marks. Use points.")
            return None
        return values

    def _place(self, lines: list[int]) -> str:
        known = sorted(set(lines) - {0})
        return self._name_places(known) if known else ""
