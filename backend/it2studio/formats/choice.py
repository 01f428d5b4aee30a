"""Choosing one of the systems in a file: a workspace's variables, or FCL's function blocks."""

from collections.abc import Collection

from it2studio.errors import InputError, Problem
from it2studio.formats.text import listed, quoted

HOW_TO_CHOOSE = "as with it2studio convert IN OUT --variable NAME"
MOST_LISTED = 12


class SeveralSystemsError(InputError):
    """``systems`` describes each, by the name that chooses it."""

    def __init__(self, systems: dict[str, str]) -> None:
        choices = listed([f"{name} ({about})" for name, about in systems.items()], MOST_LISTED)
        message = f"The file holds {len(systems)} systems: {choices}. Choose one, {HOW_TO_CHOOSE}."
        super().__init__([Problem("variable", message)])
        self.systems = systems


def chosen_or_first(names: Collection[str], variable: str | None) -> str:
    if variable is None:
        return next(iter(names))
    if variable not in names:
        known = listed(list(names), MOST_LISTED)
        raise InputError.at("variable", f"{quoted(variable)} is no system. The file has {known}.")
    return variable
