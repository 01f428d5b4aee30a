"""Tune: choose a proposal by cross-validation, then fit it as type-1 and as type-2."""
