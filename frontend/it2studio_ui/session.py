"""What a callback can ask of the browser's session: one thing per call."""

import secrets
from typing import Any, Literal

from dash import set_props

ID = "session"


def _send(name: str, *arguments: Any) -> None:
    # The nonce makes a repeated command a change of the prop.
    command = {"name": name, "arguments": arguments, "nonce": secrets.token_hex(4)}
    set_props(ID, {"command": command})


def open_new(design: dict[str, Any], *, save: bool = True) -> None:
    """Open a design that is not in the library yet. Unsaved, it waits for its first edit."""
    _send("openNew", design, {"save": save})


def notify(message: str, *, tone: Literal["note", "error"] = "note") -> None:
    """Show a passing message."""
    _send("notify", message, {"tone": tone})
