"""Explaining a design, and finding its flaws."""

from it2studio.analysis.thumbnails import thumbnail

__all__ = ["thumbnail"]
