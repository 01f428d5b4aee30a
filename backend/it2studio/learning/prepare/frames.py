"""The text columns of a data frame, as categories. pandas itself is never imported."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from it2studio.formats.tables import Column
from it2studio.learning.prepare.categories import Categories
from it2studio.learning.prepare.kinds import profile_of


def text_columns(frame: Any) -> dict[int, Categories | None]:
    """By each one's place in the frame. None is for free text, dates and ids."""
    found: dict[int, Categories | None] = {}
    for number in range(frame.shape[1]) if hasattr(frame, "iloc") and frame.ndim == 2 else ():
        try:
            frame.iloc[:, number].dropna().astype(float)
        except (TypeError, ValueError):
            profile = profile_of(_column(frame, number))
            found[number] = profile.categories if profile.kind == "category" else None
    return found


def with_positions(frame: Any, columns: Mapping[int, Categories | None]) -> Any:
    """A copy in which these columns hold their categories' positions, or else only NaN."""
    if not hasattr(frame, "iloc") or frame.shape[1] <= max(columns):
        return frame  # It holds positions already, or is refused for its shape.
    frame = frame.copy()
    for number, categories in columns.items():
        frame.isetitem(
            number, categories.positions(_column(frame, number)) if categories else np.nan
        )
    return frame


def _column(frame: Any, number: int) -> Column:
    series = frame.iloc[:, number]
    cells = [
        "" if absent else str(cell) for cell, absent in zip(series, series.isna(), strict=True)
    ]
    return Column(str(series.name), cells, np.full(len(cells), np.nan), is_numeric=False)
