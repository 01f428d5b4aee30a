"""A classifier's decision. Everything below the imports is copied into exported Python files."""

from typing import Any

import numpy as np


def decide(names: list[str], tie: float, scores: Any, left: Any, right: Any) -> Any:
    """Scores that differ by less than the share ``tie`` of the highest are equal."""
    scores = np.fmax(scores, 0)
    left, right = (np.where(np.isnan(end), scores, end) for end in (left, right))
    highest, rows = scores.max(axis=1), np.arange(len(scores))
    winners = (scores >= (highest - tie * highest)[:, None]).argmax(axis=1)
    right[rows, winners] = 0
    overlap = right.max(axis=1) >= left[rows, winners] - tie * highest
    labels = np.where(highest > 0, np.array(names, dtype=object)[winners], np.array(None))
    probabilities = scores / np.where(highest > 0, scores.sum(axis=1), np.nan)[:, None]
    return labels, probabilities, overlap & (highest > 0)
