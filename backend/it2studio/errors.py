"""The one error for bad input, whichever door it came through."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class Problem:
    """One fault: its place (such as ``inputs[0].sets[1].sigma`` or ``line 12``) and its cause."""

    path: str
    message: str

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else self.message


class InputError(ValueError):
    """Input that cannot be used. ``problems`` lists every fault that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    @classmethod
    def at(cls, path: str, message: str) -> Self:
        """An error with a single problem."""
        return cls([Problem(path, message)])


def quoted(text: str, longest: int = 40) -> str:
    """A user's text as a message shows it: short, on one line and without control codes."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text[:longest])
    return f'"{shown}…"' if len(text) > longest else f'"{shown}"'
