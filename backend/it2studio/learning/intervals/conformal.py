"""Split conformal calibration: the least size at which a band holds enough unseen rows."""

import math
from fractions import Fraction

import numpy as np

from it2studio.design import Design
from it2studio.engine import System
from it2studio.engine.packing import refresh
from it2studio.errors import InputError
from it2studio.learning.intervals.band import Band
from it2studio.learning.parameters import Array
from it2studio.learning.rows import Rows

SMALLEST, LARGEST = 1e-6, 1e12  # Of the multiples of a band's spreads.
HALVINGS = 32
SLACK = 1 + 1e-6  # Keeps the row on the interval's edge inside, whatever the rounding.


def rank(rows: int, coverage: float) -> int:
    """How many of so many rows must be covered, for a new row to be with that probability."""
    return math.ceil((rows + 1) * Fraction(str(coverage)))


def fewest_rows(coverage: float) -> int:
    """The fewest rows that have such a rank."""
    share = Fraction(str(coverage))
    return math.ceil(share / (1 - share))


def calibrated(band: Band, rows: Rows, coverage: float) -> Design:
    """The design at the least multiple of each target's spreads that covers `rank` rows.

    Under centre-of-sets the interval only grows with the spreads, so bisection finds it. The engine
    does the counting, so the result is true of the design itself.
    """
    ones, wanted = np.ones(len(band.outputs)), rank(len(rows), coverage)
    system = System(band.design)
    table = system.packed.consequents
    middles = table[band.outputs]
    spreads = band.spreads[:, :, None] * np.array([[-1.0], [1.0]])

    def covered(scales: Array) -> Array:
        table[band.outputs] = middles + scales[:, None, None, None] * spreads
        refresh(system.packed)
        found = system.infer(rows.x)
        left, right = found.left[:, band.outputs], found.right[:, band.outputs]
        return np.asarray(((left <= rows.ys) & (rows.ys <= right)).sum(axis=0))

    low, high = SMALLEST * ones, LARGEST * ones
    if (most := int(covered(high).min())) < wanted:
        fault = f"No rule fires for {len(rows) - most:,} of the {len(rows):,} rows that calibrate"
        raise InputError.at("coverage", f"{fault}, so no interval holds enough. Close the gaps.")
    for _ in range(HALVINGS):
        middle = np.sqrt(low * high)
        is_enough = covered(middle) >= wanted
        low, high = np.where(is_enough, low, middle), np.where(is_enough, middle, high)
    return band.scaled(SLACK * high)
