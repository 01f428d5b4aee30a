"""A fast JSON reply for routes that return arrays."""

from typing import Any

import numpy as np
import orjson
from fastapi.responses import JSONResponse


class ArrayResponse(JSONResponse):
    """JSON that may hold NumPy arrays. NaN and infinity become null."""

    def render(self, content: Any) -> bytes:
        return orjson.dumps(content, default=_as_list, option=orjson.OPT_SERIALIZE_NUMPY)


def _as_list(value: Any) -> Any:
    # orjson itself takes only contiguous arrays.
    if isinstance(value, np.ndarray):
        return value.tolist()
    raise TypeError(f"{type(value).__name__} has no JSON form")
