"""The rows to learn from, as every stage of a fit is handed them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from it2studio.errors import InputError, Problem
from it2studio.learning.parameters import Array
from it2studio.learning.settings import MOST_INPUTS

FEWEST_ROWS = 20
LARGEST_VALUE = 1e20  # Slopes are ratios of such values, and must fit into a design.

Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Rows:
    """The data for a fit. Make one with `Rows.of`.

    Attributes
    ----------
    x : ndarray, shape (n, inputs)
        The inputs' values.
    y : ndarray, shape (n,)
        The target's values.
    inputs : tuple of str
        A name for each column of `x`.
    target : str
        The name of `y`.
    lines : ndarray of int, shape (n,)
        Each row's number in its file.
    horizon : int
        How many rows ahead a time series is predicted, and 0 for other data.
    notes : tuple of str
        What was left out when the table was read.
    more_targets : tuple of str
        The names of any further targets. `y` then has a column for each target.
    categories : dict of str to tuple of str
        The categories of each input that is text. `x` holds their indices.
    groups, times : ndarray, shape (n,), or None
        Each row's group or time, if the rows are to be split by that.

    Examples
    --------
    >>> from it2studio.learning import Rows
    >>> len(Rows.of([[0], [1], [2]], [0, 1, 4]))
    3
    """

    x: Array
    y: Array
    inputs: tuple[str, ...]
    target: str
    lines: Indices
    horizon: int = 0
    notes: tuple[str, ...] = ()
    more_targets: tuple[str, ...] = ()
    categories: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    groups: Indices | None = None
    times: Array | None = None

    @classmethod
    def of(
        cls,
        x: ArrayLike,
        y: ArrayLike,
        inputs: Sequence[str] | None = None,
        target: str = "y",
        horizon: int = 0,
    ) -> Self:
        """Make rows from arrays, which are copied.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            The inputs' values.
        y : array_like, shape (n,)
            The target's values.
        inputs : sequence of str, optional
            A name for each column of `x`. By default x1, x2 and so on.
        target : str, default "y"
            The name of the design's output.
        horizon : int, default 0
            With 1 or more, the rows are in time order and `y` lies that many rows ahead. The
            test rows are then the last ones.

        Returns
        -------
        Rows
            The data, ready for `fit`.

        Examples
        --------
        >>> from it2studio.learning import Rows
        >>> Rows.of([[20, 0.4], [25, 0.7]], [1.2, 3.1], target="power").inputs
        ('x1', 'x2')
        """
        table, column = np.array(x, dtype=float, order="C"), np.array(y, dtype=float)
        if table.ndim != 2 or column.shape != table.shape[:1]:
            raise InputError.at("x", "Give x the shape (rows, inputs) and y the shape (rows,).")
        names = [f"x{n + 1}" for n in range(table.shape[1])] if inputs is None else list(inputs)
        if not len(names) == len(set(names)) == table.shape[1]:
            raise InputError.at("inputs", "Give each column of x a name of its own.")
        return cls(table, column, tuple(names), target, np.arange(len(column)) + 1, horizon)

    def __len__(self) -> int:
        return len(self.y)

    def take(self, indices: Indices) -> Self:
        columns = {name: getattr(self, name) for name in ("x", "y", "lines", "groups", "times")}
        taken = {name: values[indices] for name, values in columns.items() if values is not None}
        return replace(self, **taken)

    @property
    def targets(self) -> tuple[str, ...]:
        return self.target, *self.more_targets

    @property
    def ys(self) -> Array:
        """[row, target], however many targets there are."""
        return self.y.reshape(len(self), len(self.targets))

    @cached_property
    def typical(self) -> Array:
        """Each input's median, or its commonest category."""
        typical = np.zeros(len(self.inputs))
        for number, (name, values) in enumerate(zip(self.inputs, self.x.T, strict=True)):
            if not (present := values[~np.isnan(values)]).size:
                continue
            if name in self.categories:
                typical[number] = np.bincount(present.astype(np.intp)).argmax()
            else:
                typical[number] = np.median(present)
        return typical

    @cached_property
    def filled(self) -> Array:
        """`x` with the typical value in each missing cell."""
        holes = np.isnan(self.x)
        return np.where(holes, self.typical, self.x) if holes.any() else self.x

    @property
    def fewest_to_test(self) -> int:
        """How many rows it takes to set some aside and still fit this many inputs."""
        return max(FEWEST_ROWS, 2 * len(self.inputs) + 4)

    def check(self, fewest: int | None = None) -> None:
        """Refuse rows from which nothing can be learnt or judged."""
        if not 1 <= len(self.inputs) <= MOST_INPUTS:
            message = f"A fit takes 1 to {MOST_INPUTS} inputs, not {len(self.inputs)}."
            raise InputError.at("inputs", f"{message} Choose the ones that matter.")
        needed = fewest or self.fewest_to_test
        if len(self) < needed:
            message = f"Too few rows: {len(self)} can be used, and this fit needs {needed} or more."
            raise InputError.at("", message)
        named = [*zip(self.inputs, self.x.T, strict=True), (self.target, self.y)]
        problems = [Problem(f'column "{n}"', why) for n, v in named if (why := self._fault(v))]
        if problems:
            raise InputError(problems)

    def _fault(self, values: Array) -> str | None:
        wild = ~(np.abs(values) < LARGEST_VALUE)
        if wild.any():
            row = int(wild.argmax())
            return f"Row {self.lines[row]} holds {values[row]:g}, which cannot be fitted."
        if is_constant(values):
            use = "there is nothing to predict" if values is self.y else "it cannot be an input"
            return f"It is constant ({values[0]:g} in every row), so {use}."
        return None

    def sample(self, most: int, seed: int = 0) -> Self:
        """At most that many rows, drawn at random and left in their order."""
        if len(self) <= most:
            return self
        return self.take(np.sort(np.random.default_rng(seed).permutation(len(self))[:most]))


def is_constant(values: Array) -> bool:
    """Whether the values differ by no more than rounding."""
    return bool(np.ptp(values) <= max(1e-13 * np.abs(values).max(), 1 / LARGEST_VALUE))


def deviation(values: Array) -> Array:
    """The standard deviation of each column, or 1 where it has none."""
    spread = values.std(axis=0)
    return np.where(spread > 1e-15 * np.abs(values).max(axis=0), spread, 1.0)
