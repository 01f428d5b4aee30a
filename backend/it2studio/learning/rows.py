"""The rows to learn from, as every stage of a fit is handed them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from it2studio.errors import InputError, Problem
from it2studio.learning.classes import check_count, numbers_or_classes
from it2studio.learning.parameters import Array
from it2studio.learning.settings import MOST_INPUTS, MOST_TARGETS

FEWEST_ROWS = 20
FEWEST_GROUPS = 5  # Or dates: one to test on, and some to validate on.
LARGEST_VALUE = 1e20  # Slopes are ratios of such values, and must fit into a design.

Indices = NDArray[np.intp]
SplitKind = Literal["random", "group", "date", "series"]


def fewest_rows(inputs: int) -> int:
    """How many rows it takes to set some aside and still fit this many inputs."""
    return max(FEWEST_ROWS, 2 * inputs + 4)


@dataclass(frozen=True, eq=False)
class Rows:
    """The data for a fit. Make one with `Rows.of`.

    Attributes
    ----------
    x : ndarray, shape (n, inputs)
        The inputs' values, with NaN for a missing one.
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
    stand_ins : dict of str to float
        What a missing cell of an input counts as, where that is settled.
    groups, times : ndarray, shape (n,), or None
        Each row's group or time, if the rows are to be split by that.
    classes : tuple of str
        For a classifier, the classes. `y` holds their indices.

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
    stand_ins: Mapping[str, float] = field(default_factory=dict)
    groups: Indices | None = None
    times: Array | None = None
    classes: tuple[str, ...] = ()

    @classmethod
    def of(
        cls,
        x: ArrayLike,
        y: ArrayLike,
        inputs: Sequence[str] | None = None,
        target: str | Sequence[str] = "y",
        horizon: int = 0,
        classes: bool = False,
    ) -> Self:
        """Make rows from arrays, which are copied.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            The inputs' values, with NaN for a missing one.
        y : array_like, shape (n,) or (n, targets)
            The target's values.
        inputs : sequence of str, optional
            A name for each column of `x`. By default x1, x2 and so on.
        target : str or sequence of str, default "y"
            The name of the design's output, or one for each column of `y`.
        horizon : int, default 0
            With 1 or more, the rows are in time order and `y` lies that many rows ahead. The
            test rows are then the last ones.
        classes : bool, default False
            Whether `y` holds the labels of classes. Words always are.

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
        table = np.array(x, dtype=float, order="C")
        ys, labels = numbers_or_classes(y, classes)
        first, *more = [target] if isinstance(target, str) else list(target) or ["y"]
        if table.ndim != 2 or ys.shape != ((len(table), 1 + len(more)) if more else (len(table),)):
            shapes = "x the shape (rows, inputs) and y the shape (rows,)"
            raise InputError.at("x", f"Give {shapes}, or a column for each of several targets.")
        names = [f"x{n + 1}" for n in range(table.shape[1])] if inputs is None else list(inputs)
        if not len(names) == len(set(names)) == table.shape[1]:
            raise InputError.at("inputs", "Give each column of x a name of its own.")
        if len({first, *more}) <= len(more):
            raise InputError.at("target", "Give each column of y a name of its own.")
        lines = np.arange(len(ys)) + 1
        return cls(table, ys, tuple(names), first, lines, horizon, (), tuple(more), classes=labels)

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
        """[row, target], however many targets there are. Each class is one: 1 in its own rows."""
        if self.classes:
            return np.equal.outer(self.y, np.arange(len(self.classes))).astype(float)
        return self.y.reshape(len(self), len(self.targets))

    @property
    def units(self) -> Array:
        """What each column of `ys` is measured in, so that all count alike."""
        return np.ones(len(self.classes)) if self.classes else deviation(self.ys)

    @property
    def is_number(self) -> NDArray[np.bool_]:
        """For each input, whether it takes numbers and not categories."""
        return np.array([name not in self.categories for name in self.inputs])

    @property
    def split_by(self) -> SplitKind:
        if self.horizon:
            return "series"
        if self.times is not None:
            return "date"
        return "random" if self.groups is None else "group"

    @property
    def fewest_to_test(self) -> int:
        return fewest_rows(len(self.inputs))

    def check(self, fewest: int | None = None) -> None:
        """Refuse rows from which nothing can be learnt or judged."""
        if not 1 <= len(self.inputs) <= MOST_INPUTS:
            message = f"A fit takes 1 to {MOST_INPUTS} inputs, not {len(self.inputs)}."
            raise InputError.at("inputs", f"{message} Choose the ones that matter.")
        needed = fewest or self.fewest_to_test
        if len(self) < needed:
            message = f"Too few rows: {len(self)} can be used, and any fit needs {needed} or more."
            raise InputError.at("", message)
        if len(self.targets) > MOST_TARGETS:
            raise InputError.at("target", f"A fit takes at most {MOST_TARGETS} targets.")
        if self.classes:
            check_count(self.target, len(self.classes), self.classes[0])
        for keys, what in ((self.groups, "group"), (self.times, "date")):
            if keys is not None and (count := len(np.unique(keys))) < FEWEST_GROUPS:
                message = (
                    f"This split needs {FEWEST_GROUPS} {what}s or more, and there are {count}."
                )
                raise InputError.at(what, message)
        names, columns = (
            (*self.inputs, *self.targets),
            (*self.x.T, *self.y.reshape(len(self), -1).T),
        )
        faults = [self._fault(each, n < len(self.inputs)) for n, each in enumerate(columns)]
        named = zip(names, faults, strict=True)
        if problems := [Problem(f'column "{name}"', fault) for name, fault in named if fault]:
            raise InputError(problems)

    def _fault(self, values: Array, is_input: bool) -> str | None:
        present = ~np.isnan(values) if is_input else np.ones(len(values), dtype=bool)
        wild = present & ~(np.abs(values) < LARGEST_VALUE)
        if wild.any():
            row = int(wild.argmax())
            return f"Row {self.lines[row]} holds {values[row]:g}, which cannot be fitted."
        use = "it cannot be an input" if is_input else "there is nothing to predict"
        if not present.any():
            return f"It has no values, so {use}."
        if is_constant(values):
            return f"It is constant ({values[present][0]:g} in every row), so {use}."
        return None

    def sample(self, most: int, seed: int = 0) -> Self:
        """At most that many rows, drawn at random and left in their order."""
        if len(self) <= most:
            return self
        return self.take(np.sort(np.random.default_rng(seed).permutation(len(self))[:most]))


def is_constant(values: Array) -> bool:
    """Whether the values differ by no more than rounding. Missing ones do not count."""
    if not (present := values[~np.isnan(values)]).size:
        return True
    return bool(np.ptp(present) <= max(1e-13 * np.abs(present).max(), 1 / LARGEST_VALUE))


def deviation(values: Array) -> Array:
    """The standard deviation of each column, or 1 where it has none."""
    spread = values.std(axis=0)
    return np.where(spread > 1e-15 * np.abs(values).max(axis=0), spread, 1.0)
