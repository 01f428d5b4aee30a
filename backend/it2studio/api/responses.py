"""Fast JSON replies for routes that return arrays."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import orjson
from fastapi import Response
from fastapi.responses import JSONResponse, StreamingResponse
from numpy.typing import NDArray
from pydantic import BaseModel

PIECE_VALUES = 200_000

Pair = tuple[float, float]
Values = list[float | None]
# With two axes, a row for each value of the second.
GridValues = Values | list[Values]


class ArrayResponse(JSONResponse):
    """JSON that may hold NumPy arrays. NaN and infinity become null."""

    def render(self, content: Any) -> bytes:
        return json_bytes(content)


def json_bytes(content: Any) -> bytes:
    return orjson.dumps(content, default=_as_list, option=orjson.OPT_SERIALIZE_NUMPY)


def model_response(model: BaseModel, status: int = 200) -> Response:
    """A model as it is, where the route's response model describes its plain data more closely."""
    return Response(model.model_dump_json(), status, media_type=ArrayResponse.media_type)


def tables_response(tables: dict[str, NDArray[Any]]) -> Response:
    """An object of arrays with as many rows. Large ones are written and sent piece by piece."""
    if sum(table.size for table in tables.values()) <= PIECE_VALUES:
        return ArrayResponse(tables)
    return StreamingResponse(_pieces(tables), media_type=ArrayResponse.media_type)


def _pieces(tables: dict[str, NDArray[Any]]) -> Iterator[bytes]:
    for number, (name, table) in enumerate(tables.items()):
        yield (b"]," if number else b"{") + orjson.dumps(name) + b":["
        size = PIECE_VALUES // table[:1].size
        for start in range(0, len(table), size):
            rows = json_bytes(table[start : start + size])
            yield b"," * (start > 0) + rows[1:-1]
    yield b"]}"


def _as_list(value: Any) -> Any:
    # orjson itself takes only contiguous arrays of numbers.
    if isinstance(value, np.ndarray):
        return value.tolist()
    raise TypeError(f"{type(value).__name__} has no JSON form")
