"""What the live socket sends. ``core/liveReplies.mjs`` reads it."""

import struct
from typing import Any

import numpy as np

from it2studio.api.responses import json_bytes

NO_RULE_FIRED = 2**16 - 1


def exact(number: int, reply: dict[str, Any]) -> bytes:
    """The length of a JSON header, and that header, which holds the whole reply."""
    return _framed({"id": number, "reply": reply})


def compact(number: int, surface: dict[str, Any]) -> bytes:
    """A map in mid-drag, at a tenth of the size. The header is followed by two arrays.

    The rules' firings are float32. Each value is one of 65,535 levels across the header's
    ``extent``, or NO_RULE_FIRED. All is little-endian.
    """
    reply, at_point = dict(surface), dict(surface["at_point"])
    values, silent, firing = reply.pop("values"), reply.pop("no_rule_fired"), at_point.pop("firing")
    answered = values[~silent]
    low, high = (float(answered.min()), float(answered.max())) if answered.size else (0.0, 0.0)
    levels = np.rint((values - low) / ((high - low) or 1) * (NO_RULE_FIRED - 1))
    levels[silent] = NO_RULE_FIRED
    header = {"id": number, "reply": reply | {"at_point": at_point}, "extent": [low, high]}
    return b"".join([_framed(header), firing.astype("<f4").data, levels.astype("<u2").data])


def _framed(header: dict[str, Any]) -> bytes:
    text = json_bytes(header)
    text += b" " * (-len(text) % 4)  # Typed arrays must start at a multiple of their item's size.
    return struct.pack("<I", len(text)) + text
