"""What the live socket sends. ``core/liveReplies.mjs`` reads it."""

import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.api.responses import json_bytes
from it2studio.engine.classes import Standing

NO_RULE_FIRED = 2**16 - 1
MOST_UNITS = 2**15 - 2


def exact(number: int, reply: dict[str, Any]) -> bytes:
    """The length of a JSON header, and that header, which holds the whole reply."""
    return _framed({"id": number, "reply": reply})


def compact(number: int, surface: dict[str, Any]) -> bytes:
    """A map in mid-drag, at a tenth of the size. The header is followed by two arrays.

    The rules' firings are float32. Each value is one of 65,535 levels across the header's
    ``extent``, or NO_RULE_FIRED for none. A classifier's further grids, or that of where a formula
    is undefined, follow as int16, in the header's ``units``. All is little-endian.
    """
    reply, at_point = dict(surface), dict(surface["at_point"])
    values, silent, firing = reply.pop("values"), reply.pop("no_rule_fired"), at_point.pop("firing")
    silent = silent | reply.get("undefined", False)
    answered = values[~silent]
    low, high = (float(answered.min()), float(answered.max())) if answered.size else (0.0, 0.0)
    levels = np.rint((values - low) / ((high - low) or 1) * (NO_RULE_FIRED - 1))
    levels[silent] = NO_RULE_FIRED
    further = {name: reply.pop(name) for name in (*Standing._fields, "undefined") if name in reply}
    header = {"id": number, "reply": reply | {"at_point": at_point}, "extent": [low, high]}
    arrays = [firing.astype("<f4"), levels.astype("<u2")]
    if further:
        header["units"] = units = {name: _unit_of(grid) for name, grid in further.items()}
        # Rounded up, so that what is above 0 stays so.
        arrays += [np.ceil(further[name] / np.float64(units[name])).astype("<i2") for name in units]
    return b"".join([_framed(header), *(each.data for each in arrays)])


def _unit_of(grid: NDArray[Any]) -> float:
    return 1.0 if grid.dtype.kind in "bi" else float(abs(grid).max()) / MOST_UNITS or 1.0


def _framed(header: dict[str, Any]) -> bytes:
    text = json_bytes(header)
    text += b" " * (-len(text) % 4)  # Typed arrays must start at a multiple of their item's size.
    return struct.pack("<I", len(text)) + text
