"""The one error for bad input, whichever door it came through."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class Problem:
    """One fault in the input.

    Attributes
    ----------
    path : str
        Its place, such as ``inputs[0].sets[1].sigma`` or ``line 12``. Empty if it has none.
    message : str
        Its cause, as a sentence.

    Examples
    --------
    >>> from it2studio.errors import Problem
    >>> print(Problem("line 12", "A number is missing."))
    line 12: A number is missing.
    """

    path: str
    message: str

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else self.message


class InputError(ValueError):
    """Input that cannot be used.

    Parameters
    ----------
    problems : iterable of Problem
        The faults that were found, which stay in the attribute of this name.

    Examples
    --------
    >>> import it2studio
    >>> content = it2studio.load("pi-controller").to_dict()
    >>> content["inputs"][0]["range"] = [1, -1]
    >>> try:
    ...     it2studio.load(content)
    ... except it2studio.InputError as error:
    ...     print(error.problems[0].path)
    inputs[0].range
    """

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
