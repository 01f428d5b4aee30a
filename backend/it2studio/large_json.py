"""Parsing JSON in pieces.

A parser holds the GIL until it is done, which for a large text would stop every other thread. So
a scan of the brackets and commas first cuts the text into runs of whole members, and tells how
much memory it needs before any of that is taken.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
import orjson

from it2studio import budget
from it2studio.errors import InputError

PIECE_BYTES = 2**16
# Far above what a design has. Validating more could list a fault for each.
MOST_ITEMS = 100_000
MOST_FIELDS = 1_000

DEPTH_STEP = np.zeros(256, np.int8)
DEPTH_STEP[list(b"[{")], DEPTH_STEP[list(b"]}")] = 1, -1
_IS_MARK = bytes(byte in b'"[]{},' for byte in range(256))
_SPACE = re.compile(rb"[ \t\r\n]*")


def memory_for(text: bytes) -> int:
    """About the bytes that JSON takes once it is parsed, validated and written again."""
    return 4 * len(text) + 70 * text.count(b",") + 200 * text.count(b"[") + 750 * text.count(b"{")


def without_escapes(text: bytes) -> bytes:
    """JSON of the same length, in which every quotation mark starts or ends a string."""
    return text.replace(b"\\\\", b"__").replace(b'\\"', b"__") if b"\\" in text else text


@dataclass
class Outline:
    """An array or an object that is yet to be parsed, from bracket to bracket."""

    text: bytes
    start: int
    stop: int = 0
    members: int = 1
    parts: list[tuple[int, int, Self | None]] = field(default_factory=list)
    """The start and stop of a run of members, or of what precedes one large member."""

    def __len__(self) -> int:
        return self.members

    @property
    def is_array(self) -> bool:
        return self.text[self.start] == ord("[")

    def pieces(self) -> Iterator[Any]:
        """Lists or dicts that together hold the members. A large member is an ``Outline``."""
        opening, closing = (b"[", b"]") if self.is_array else (b"{", b"}")
        for start, stop, large in self.parts:
            ending = b"[]" + closing if large is not None else closing
            piece = _loads(opening + self.text[start:stop] + ending, self.text, start - 1)
            if not piece and len(self.parts) > 1:
                raise _fault("Expecting value", self.text, stop)
            if large is not None:
                piece[0 if self.is_array else next(iter(piece))] = large
            yield piece


@dataclass
class _Tally:
    """The memory that the text scanned so far will need."""

    copies: float
    size: int = 0

    def add(self, text: bytes) -> None:
        self.size += memory_for(text)
        budget.hold(self.copies * self.size)


def parse(text: bytes, unparsed: str | None = None, copies: float = 1) -> Any:
    """What ``json.loads`` gives, or its error. Raises ``InputError`` for what is too large.

    If the top object's field ``unparsed`` is a large array, it is left as an ``Outline``. The
    budget must have room for ``copies`` times the memory of the rest.
    """
    if (encoding := json.detect_encoding(text)) != "utf-8":
        text = text.decode(encoding).encode()
    start = _after_space(text, 0)
    if len(text) <= PIECE_BYTES or text[start : start + 1] not in (b"[", b"{"):
        return _loads(text, text, 0)
    outline = _outline(text, without_escapes(text), start, _Tally(copies), unparsed)
    if (end := _after_space(text, outline.stop)) < len(text):
        raise _fault("Extra data", text, end)
    top = _members(outline)
    left = top.get(unparsed) if isinstance(top, dict) else None
    left = left if isinstance(left, Outline) and left.is_array else None
    return _completed(top, left)


def _members(outline: Outline) -> Any:
    most, noun = (MOST_ITEMS, "A list") if outline.is_array else (MOST_FIELDS, "An object")
    if len(outline) > most:
        message = f"{noun} may have {most:,} entries, and one here has {len(outline):,}."
        raise InputError.at("", message)
    if outline.is_array:
        return [item for piece in outline.pieces() for item in piece]
    return {key: value for piece in outline.pieces() for key, value in piece.items()}


def _completed(members: Any, left: Outline | None = None) -> Any:
    for key, value in enumerate(members) if isinstance(members, list) else members.items():
        if isinstance(value, Outline) and value is not left:
            members[key] = _completed(_members(value))
    return members


def _outline(
    text: bytes, plain: bytes, opening: int, tally: _Tally | None, unparsed: str | None = None
) -> Outline:
    """Scan from an opening bracket to its closing one. ``plain`` is ``without_escapes(text)``."""
    outline = Outline(text, opening)
    start = position = opening + 1
    while position < len(text):
        budget.spend()
        window = plain[position : position + PIECE_BYTES]
        places = np.flatnonzero(np.frombuffer(window.translate(_IS_MARK), np.bool_))
        marks = np.frombuffer(window, np.uint8)[places]
        in_string = np.logical_xor.accumulate(marks == ord('"'))
        places, marks = position + places[~in_string], marks[~in_string]
        depth = DEPTH_STEP.take(marks).cumsum(dtype=np.int32)
        closings = places[depth < 0]
        last = closings[0] if len(closings) else len(text)
        commas = places[(depth == 0) & (marks == ord(",")) & (places < last)]
        outline.members += len(commas)
        if len(closings) or len(commas):
            stop = int(last if len(closings) else commas[-1])
            outline.parts.append((start, stop, None))
            if tally:
                tally.add(text[start:stop])
        elif len(openings := places[depth > 0]):
            inner = int(openings[0])
            stays = (
                unparsed and b"".join(text[start : inner + 1].split()) == f'"{unparsed}":['.encode()
            )
            large = _outline(text, plain, inner, None if stays else tally)
            outline.parts.append((start, large.start, large))
            stop = _after_space(text, large.stop)
            outline.members += text[stop : stop + 1] == b","
        else:  # A long string, or white space.
            position += len(window)
            if in_string[-1:].any():
                position = plain.find(b'"', position) + 1 or len(text)
            continue
        start = position = stop + 1
        if text[stop:start] == (b"]" if outline.is_array else b"}"):
            outline.stop = start
            return outline
        if text[stop:start] != b",":
            raise _fault("Expecting ',' delimiter", text, stop)
    raise _fault("The text ends too early", text, len(text))


def _after_space(text: bytes, position: int) -> int:
    space = _SPACE.match(text, position)
    return space.end() if space else position


def _loads(piece: bytes, text: bytes, offset: int) -> Any:
    try:
        return orjson.loads(piece)
    except orjson.JSONDecodeError:
        pass  # Python's own parser takes NaN, which validation then refuses by its path.
    try:
        return json.loads(piece)
    except json.JSONDecodeError as error:
        raise _fault(error.msg, text, offset + len(error.doc[: error.pos].encode())) from None


def _fault(message: str, text: bytes, position: int) -> json.JSONDecodeError:
    before = text[:position].decode(errors="replace")
    return json.JSONDecodeError(message, before, len(before))
