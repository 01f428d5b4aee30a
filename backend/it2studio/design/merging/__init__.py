"""Telling what became of a design's parts, and joining two people's edits of it."""

from it2studio.design.merging.renames import Rename, with_later_names
from it2studio.design.merging.three_way import merge

__all__ = ["Rename", "merge", "with_later_names"]
