"""Reading rows with NumPy alone. Everything below the imports is copied into exported files."""

import unicodedata
from typing import Any

import numpy as np


def folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def number_for(cell: Any, variable: dict[str, Any]) -> float:
    """A category's position (-1 if it is unseen), a number as it is, and NaN if it is missing."""
    if cell is None or (isinstance(cell, str) and not cell.strip()):
        return np.nan
    if "categories" not in variable or not isinstance(cell, (str, bool, np.bool_)):
        return float(cell)
    names, text = variable["categories"], str(cell)
    if text in names:
        return float(names.index(text))
    return float({folded(name): place for place, name in enumerate(names)}.get(folded(text), -1))


def as_used(values: Any, variable: dict[str, Any]) -> Any:
    """With stand-ins for missing values and unseen categories, and clamped."""
    stand_in = number_for(variable.get("missing_as"), variable)
    values = np.where(np.isnan(values), stand_in, values)
    if not np.isfinite(values).all():
        row = np.flatnonzero(~np.isfinite(values))[0]
        raise ValueError(f"Row {row} has NaN or infinity.")
    if "categories" in variable:
        values = np.floor(values + 0.5)
        seen = (values >= 0) & (values < len(variable["categories"]))
        return np.where(seen, values, np.nan_to_num(stand_in, nan=-1))
    clamps = variable.get("out_of_range", "clamp") == "clamp"
    return values.clip(*variable["range"]) if clamps else values


def read_points(x: Any, inputs: list[dict[str, Any]]) -> Any:
    only_numbers = not any("categories" in each or "missing_as" in each for each in inputs)
    cells = np.array(x, dtype=float if only_numbers else object)
    if cells.ndim < 2 and len(inputs) in (1, cells.size):
        cells = cells.reshape(-1, len(inputs))
    if cells.ndim != 2 or cells.shape[1] != len(inputs):
        raise ValueError(f"Give an array shaped (n, {len(inputs)}), not {cells.shape}.")
    points = np.empty(cells.shape)
    for column, variable in enumerate(inputs):
        values = cells[:, column]
        if not only_numbers:
            values = np.array([number_for(cell, variable) for cell in values])
        points[:, column] = as_used(values, variable)
    return points
