"""Readable designs: few short rules over shared, well-named sets, at a range of sizes.

`searching` is the whole search, and `steps` gives it time and checkpoints. `coding` turns rows into
a `Sample` and a `RuleBase` into a design. The other modules know only those two, as plain arrays.
"""

from it2studio.learning.readable.searching import search, without_validation

__all__ = ["search", "without_validation"]
