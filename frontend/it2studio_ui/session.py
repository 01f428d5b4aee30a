"""The browser's session as callbacks see it: inputs to read it, functions to change it."""

import secrets
from typing import Any, Literal

from dash import Input, State, set_props

ID = "session"

Part = Literal["design", "point", "view", "document", "scheme"]


def changed(part: Part) -> Input:
    """Run a callback when this part changes: after a drag, never during it."""
    return Input(ID, part)


def current(part: Part) -> State:
    """Give a callback this part's present value."""
    return State(ID, part)


def _send(command: str, *arguments: Any) -> None:
    # The nonce makes a repeated command a change of the prop.
    set_props(ID, {command: {"arguments": arguments, "nonce": secrets.token_hex(4)}})


def commit(design: dict[str, Any], label: str) -> None:
    """Replace the design, as one undo step called ``label``."""
    _send("commit", design, label)


def edit(change: dict[str, Any], label: str) -> None:
    """Apply an edit of ``POST /edit`` to the design, as one undo step."""
    _send("edit", change, label)


def open_new(design: dict[str, Any], *, save: bool = True, path: str = "/") -> None:
    """Open a design that is not in the library yet. Unsaved, it waits for its first edit."""
    _send("openNew", design, {"save": save, "path": path})


def show(**state: Any) -> None:
    """Set parts of the browser's state, such as ``point``, ``selection``, ``rule`` or ``marks``."""
    _send("show", state)


def navigate(path: str) -> None:
    """Go to a page of the studio without reloading."""
    _send("navigate", path)


def notify(message: str, *, tone: Literal["note", "error"] = "note") -> None:
    """Show a passing message in the corner."""
    _send("notify", message, {"tone": tone})
