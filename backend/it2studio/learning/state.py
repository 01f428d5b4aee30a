"""Arrays and floats to JSON and back, bit for bit, so that a resumed search repeats exactly."""

import base64
import math
from typing import Any

import numpy as np

Json = dict[str, Any]


def freeze(value: Any) -> Any:
    """``value`` in a form that strict JSON can hold, infinities included."""
    if isinstance(value, np.ndarray):
        data = base64.b64encode(value.astype("<f8").tobytes()).decode()
        return {"float64": data, "shape": list(value.shape)}
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return {"float": repr(value)}
    if isinstance(value, dict):
        return {key: freeze(item) for key, item in value.items()}
    return value


def thaw(value: Any) -> Any:
    """The inverse of :func:`freeze`."""
    if not isinstance(value, dict):
        return value
    if "float64" in value:
        flat = np.frombuffer(base64.b64decode(value["float64"]), dtype="<f8")
        return flat.reshape(value["shape"]).astype(np.float64)
    if "float" in value:
        return float(value["float"])
    return {key: thaw(item) for key, item in value.items()}
