"""What a callback can ask of the browser's session: one thing per call."""

import secrets
from typing import Any, Literal

from dash import set_props

ID = "session"


def _send(name: str, *arguments: Any) -> None:
    # The nonce makes a repeated command a change of the prop.
    command = {"name": name, "arguments": arguments, "nonce": secrets.token_hex(4)}
    set_props(ID, {"command": command})


def open_new(
    design: dict[str, Any], *, save: bool = True, example: str | None = None, path: str = "/"
) -> None:
    """Open a design that is not in the library yet. Unsaved, it waits for its first edit.

    ``example`` is its name among the built-in ones, which the address then gives.
    ``path`` is the page to show it on.
    """
    _send("openNew", design, {"save": save, "example": example, "path": path})


def go_to(path: str) -> None:
    """Turn to another of the studio's pages."""
    _send("navigate", path)


def change(**parts: Any) -> None:
    """Set parts of the session's state, other than the design: see assets/js/core/state.mjs."""
    _send("setState", parts)


def notify(message: str, *, tone: Literal["note", "error"] = "note") -> None:
    """Show a passing message."""
    _send("notify", message, {"tone": tone})
