"""How far a lookup table strays from its design, and the smallest table that strays little."""

import math
from dataclasses import dataclass

import numpy as np

from it2studio.design.variables import numeric_sets
from it2studio.engine import System, cost
from it2studio.engine.layout import Array, Integers
from it2studio.engine.set_grades import outline_places
from it2studio.errors import InputError
from it2studio.formats.code import lookup_table
from it2studio.formats.code.lookup_table import (
    HIGHEST,
    LOWEST,
    STEPS,
    LookupTable,
    build_table,
    exact_codes,
)

_MOST_PROBES, _LEAST_PROBES, _PROBING_SECONDS = 150_000, 8_000, 0.4
# The search from the worst probes: how many of them, tries about each in a round, and rounds.
_STARTS, _TRIES, _ROUNDS = 96, 24, 14
# A search can pass over the very worst point, so the error that is stated has this margin.
_MARGIN = 1.05
_SCREENING_PROBES, _MOST_TABLES = 1_000, 12


@dataclass(frozen=True, eq=False)
class TableError:
    """Errors are shares of the output's range, wherever the design gives an output."""

    largest: list[float]
    """For each output, rounded up."""
    worst: Integers
    """For each output, the input codes at which it is largest."""
    axes: list[Integers]
    grid: Array
    """[a code of each of ``axes``...]: the largest of the outputs' errors, or NaN."""


class Probes:
    """The design's outputs on a grid that has the sets' corners, to hold tables against."""

    def __init__(self, system: System) -> None:
        inputs = system.design.inputs
        lookup_table.largest_size(system.design)
        count = np.clip(
            _PROBING_SECONDS / cost.seconds_per_point(system), _LEAST_PROBES, _MOST_PROBES
        )
        side = min(int(count ** (1 / len(inputs))), STEPS + 1)
        self.system, self.axes = system, []
        for variable in inputs:
            low, high = variable.range
            marks = [outline_places(each, variable.range, 2) for each in numeric_sets(variable)]
            codes = (np.hstack([low, *marks]) - low) / (high - low) * STEPS + LOWEST
            corners = np.union1d(np.floor(codes), np.ceil(codes)).clip(LOWEST, HIGHEST)
            corners = corners[:: len(corners) // side + 1]
            even = np.linspace(LOWEST, HIGHEST, side).round()
            self.axes.append(np.union1d(even, corners).astype(np.int64))
        self.spacing = STEPS / side
        grid = np.stack(np.meshgrid(*self.axes, indexing="ij"), axis=-1).reshape(-1, len(inputs))
        # A grid can fall in step with a table's nodes, where there is no error.
        scattered = np.random.default_rng(0).integers(
            LOWEST, HIGHEST, (len(grid) // 4, len(inputs))
        )
        self.codes = np.vstack([grid, scattered])
        self.exact = exact_codes(system, self.codes)

    def error_of(self, table: LookupTable) -> TableError:
        errors = abs(table.lookup(self.codes) - self.exact) / STEPS
        found = [self._climb(table, output, each) for output, each in enumerate(errors.T)]
        shape = [len(axis) for axis in self.axes]
        grid = np.fmax.reduce(errors[: math.prod(shape)], axis=1).reshape(shape)
        largest = [_rounded_up(_MARGIN * error) for error, _ in found]
        return TableError(largest, np.array([place for _, place in found]), self.axes, grid)

    def _climb(self, table: LookupTable, output: int, errors: Array) -> tuple[float, Integers]:
        """From the worst probe of each of the worst cells, try ever nearer neighbours."""
        errors = np.nan_to_num(errors)
        order = np.argsort(-errors)[: 200 * _STARTS]
        cells = (self.codes[order] - LOWEST) * max(table.size - 1, 16) >> 16
        starts = order[np.sort(np.unique(cells, axis=0, return_index=True)[1])[:_STARTS]]
        places, best, rng = self.codes[starts], errors[starts], np.random.default_rng(0)
        for reach in np.geomspace(2 * self.spacing + 1, 1, _ROUNDS):
            moves = rng.uniform(-reach, reach, (_TRIES, *places.shape)).round().astype(np.int64)
            tries = (places + moves).clip(LOWEST, HIGHEST).reshape(-1, places.shape[1])
            found = abs(table.lookup(tries) - exact_codes(self.system, tries))[:, output] / STEPS
            found = np.vstack([best, np.nan_to_num(found).reshape(_TRIES, -1)])
            chosen = found.argmax(axis=0), np.arange(len(best))
            places, best = (
                np.vstack([places, tries]).reshape(-1, *places.shape)[chosen],
                found[chosen],
            )
        return float(best.max()), places[best.argmax()]

    def smallest_table(self, tolerance: float) -> tuple[LookupTable, TableError]:
        """The error does not fall evenly with the size, so each is tried, at a few points first."""
        most, built = lookup_table.largest_size(self.system.design), 0
        screen = self.codes[-_SCREENING_PROBES:]
        exact = self.exact[-_SCREENING_PROBES:]
        sizes = {*range(2, 66), *np.geomspace(65, most, 60).round().astype(int).tolist()}
        for size in sorted(size for size in sizes if size <= most):
            if (abs(self._looked_up(screen, size) - exact) * _MARGIN > tolerance * STEPS).any():
                continue
            error = self.error_of(table := build_table(self.system, size))
            if max(error.largest) <= tolerance:
                return table, error
            if (built := built + 1) == _MOST_TABLES:
                break
            screen = np.vstack([screen, error.worst])
            exact = np.vstack([exact, exact_codes(self.system, error.worst)])
        cause = (
            f"One step of a 16-bit integer is {100 / STEPS:.2g}% of it. Allow more"
            if tolerance * STEPS < 2
            else "Jumps and gaps stay in a table of any size: Advice finds them. "
            "Mend them, allow more"
        )
        message = (
            f"No table of up to {min(size, most):,} points an input was found to stay within "
            f"{100 * tolerance:g}% of the range. {cause}, or export the exact code."
        )
        raise InputError.at("tolerance", message)

    def _looked_up(self, codes: Integers, size: int) -> Array:
        """What a table would give, from only the nodes needed. NaN beside a node in a gap."""
        in_gap = np.zeros((len(codes), self.exact.shape[1]), bool)

        def nodes_at(nodes: Integers) -> Array:
            found = lookup_table.node_codes(self.system, nodes, size)
            in_gap[np.isnan(found)] = True
            return np.asarray(np.nan_to_num(found).clip(LOWEST, HIGHEST))

        found = lookup_table.interpolated(codes, size, nodes_at)
        return np.where(in_gap, np.nan, found)


def _rounded_up(value: float) -> float:
    """To two digits."""
    if value <= 0:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return float(f"{math.ceil(value / step) * step:.2g}")
