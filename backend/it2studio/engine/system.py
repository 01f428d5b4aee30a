"""A design that is ready to evaluate."""

from collections.abc import Callable
from functools import cache, cached_property, partial
from typing import Any

import numba
import numpy as np
from numpy.typing import ArrayLike

from it2studio import budget
from it2studio.design import Design, parse_design
from it2studio.engine import cost, layout, packing, threads
from it2studio.engine.classes import classification
from it2studio.engine.data_distance import distance_from_data
from it2studio.engine.kernels import entry
from it2studio.engine.layout import Array
from it2studio.engine.points import as_points, first_unusable, is_outside, with_stand_ins
from it2studio.engine.results import Classification, Evaluation, Flags, Trace

# Rows times rules and sets below which waking another thread costs more than it saves.
WORK_PER_THREAD = 40_000
_NOTHING = np.empty((0, 0, 2))


class System:
    """A design that is ready to evaluate, as `it2studio.load` returns it.

    It never changes, so any number of threads may use it at once, and it can be pickled.

    Attributes
    ----------
    design : Design
        Its variables, sets and rules.
    outline : Design
        The same but for the numbers that tuning moves. It is always at hand, so hot paths use it.

    Examples
    --------
    >>> import it2studio
    >>> design = it2studio.load("pi-controller")
    >>> len(design.design.rules)
    4
    """

    _write_design: Callable[[], Design]

    def __init__(self, design: Design) -> None:
        self.design = self.outline = design
        if budget.current.get():
            budget.spend(cost.seconds_to_pack(design))
        self.packed = packing.pack(design)
        self._outputs = len(design.outputs)
        self._only_numbers = not any(each.takes_more_than_numbers for each in design.inputs)
        self._work_per_row = len(design.rules) + 2 * len(self.packed.sets)
        self._run = _compiled_run()

    @cached_property
    def design(self) -> Design:
        return self._write_design()

    def variant(self, packed: layout.Packed, write_design: Callable[[], Design]) -> "System":
        """This system with other numbers. Its design is slow to write, so that waits until used."""
        other = object.__new__(System)
        vars(other).update(vars(self), packed=packed, _write_design=write_design)
        vars(other).pop("design", None)
        return other

    def __repr__(self) -> str:
        return f"<System {self.outline.name!r} with {len(self.outline.rules)} rules>"

    def _repr_html_(self) -> str:
        return self.design._repr_html_()

    def __reduce__(self) -> tuple[Any, ...]:
        return System, (self.design,)

    def to_dict(self) -> dict[str, Any]:
        """Give the content of the design's file.

        Returns
        -------
        dict
            A copy, fit for `json.dump`. Change it and `load` it to make another design.

        Examples
        --------
        >>> import it2studio
        >>> design = it2studio.load("pi-controller")
        >>> design.to_dict()["inputs"][0]["range"]
        [-1.0, 1.0]
        """
        return self.design.to_dict()

    def evaluate(self, x: ArrayLike) -> Array:
        """Compute the crisp outputs.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            A row per point. One flat point counts as one row. A category is given by its name
            or its position, and a missing value as None or NaN. A data frame's columns are
            matched by name if it has one for each input.

        Returns
        -------
        ndarray, shape (n, outputs)
            Where no rule fires, an output is its default, or NaN if it has none. Where the formula
            of a rule that fires is undefined, it is always NaN.

        Raises
        ------
        InputError
            If `x` has another shape, holds infinity, or lacks a value that has no `missing_as`.

        Notes
        -----
        Under the default method, centre-of-sets, an output is the midpoint of the interval that
        `infer` gives. docs/mathematics.md has the other methods.

        .. math:: y = (y_l + y_r) / 2

        Examples
        --------
        >>> import it2studio
        >>> design = it2studio.load("pi-controller")
        >>> design.evaluate([[-0.2, -0.3]]).round(4)
        array([[-0.4394]])
        """
        points = as_points(x, self.outline.inputs, self._only_numbers)
        result = np.empty((1, len(points), self._outputs))
        self._fill(points, result, _NOTHING)
        return result[0]  # type: ignore[no-any-return]

    def infer(self, x: ArrayLike) -> Evaluation:
        r"""Compute the outputs with their type-reduced intervals and flags.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            A row per point. One flat point counts as one row.

        Returns
        -------
        Evaluation
            `outputs`, `left`, `right`, `no_rule_fired`, `out_of_range`, `missing` and `undefined`.

        Notes
        -----
        Under centre-of-sets, where rule :math:`i` gives the interval :math:`[l_i, r_i]` and each
        weight :math:`f_i` ranges over its `firing` interval,

        .. math:: y_l = \min_f \frac{\sum_i f_i l_i}{\sum_i f_i}, \qquad
                  y_r = \max_f \frac{\sum_i f_i r_i}{\sum_i f_i}

        Examples
        --------
        >>> import it2studio
        >>> design = it2studio.load("pi-controller")
        >>> result = design.infer([-0.2, -0.3])
        >>> ((result.left + result.right) / 2).round(4)
        array([[-0.4394]])
        """
        points = as_points(x, self.outline.inputs, self._only_numbers)
        result = np.empty((4, len(points), self._outputs))
        self._fill(points, result, _NOTHING)
        outputs, left, right, flags = result
        silent, undefined = flags == entry.NO_RULE_FIRED, flags == entry.UNDEFINED
        outside = is_outside(points, *self.outline.inputs)
        return Evaluation(
            outputs, left, right, silent, outside, np.isnan(points), undefined=undefined
        )

    def classify(self, x: ArrayLike) -> Classification:
        r"""Give a classifier's label for each point, and how sure it is.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            As for `evaluate`, which gives the classes' scores.

        Returns
        -------
        Classification
            `labels`, `probabilities`, `undecided` and `classes`.

        Raises
        ------
        InputError
            If the design is no classifier, and as `evaluate` does.

        Notes
        -----
        The label is the class :math:`c` with the highest score :math:`s_k`. With the intervals
        :math:`[l_k, r_k]` that `infer` gives,

        .. math:: p_k = \frac{s_k}{\sum_j s_j}, \qquad
                  \text{undecided} \iff \max_{k \ne c} r_k \ge l_c

        Examples
        --------
        >>> import it2studio
        >>> result = it2studio.load("iris").classify([[1.4, 0.2], [4.9, 1.7]])
        >>> result.labels.tolist(), result.undecided.tolist()
        (['setosa', 'virginica'], [False, True])
        """
        return classification(self.outline, self.infer(x))

    def far_from_data(self, x: ArrayLike) -> Flags:
        """Tell which points are unlike the rows that the design was fitted to.

        The outputs there are guesses, even if each input is within its range.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            As for `evaluate`.

        Returns
        -------
        ndarray of bool, shape (n,)
            All false for a design that has no summary of its `data`.

        Examples
        --------
        >>> import it2studio
        >>> it2studio.load("pi-controller").far_from_data([5, 0])
        array([False])
        """
        return distance_from_data(self.outline, as_points(x, self.outline.inputs)) > 1

    def grades(self, x: ArrayLike) -> list[Array]:
        """For each input: [point, set, lower or upper]."""
        starts = np.cumsum([len(variable.sets) for variable in self.outline.inputs])
        return np.split(self._detail(x), starts, axis=1)[:-1]

    def firing(self, x: ArrayLike) -> Array:
        r"""Compute each rule's firing interval.

        Parameters
        ----------
        x : array_like, shape (n, inputs)
            A row per point. One flat point counts as one row.

        Returns
        -------
        ndarray, shape (n, rules, 2)
            The lower and the upper firing.

        Notes
        -----
        With the rule's weight :math:`w`, the grades :math:`\mu_j` of its conditions and the
        t-norm :math:`T` (or, in an OR rule, the s-norm),

        .. math:: \underline{f} = w \, T_j \, \underline{\mu}_j(x_j), \qquad
                  \overline{f} = w \, T_j \, \overline{\mu}_j(x_j)

        Examples
        --------
        >>> import it2studio
        >>> design = it2studio.load("pi-controller")
        >>> design.firing([-0.2, -0.3]).shape
        (1, 4, 2)
        """
        return self._detail(x)[:, self.packed.settings[layout.INPUT_SETS] :]

    def trace(self, point: ArrayLike) -> Trace:
        """Every step of the inference at one point."""
        packed, rules = self.packed, len(self.outline.rules)
        row = as_points(point, self.outline.inputs)[:1]
        result = self.infer(row)
        used = row if self._only_numbers else with_stand_ins(row, self.outline.inputs)
        used = used[0].clip(packed.inputs[:, layout.LOW], packed.inputs[:, layout.HIGH])
        log_firing, consequents = np.empty((rules, 2)), np.empty((rules, self._outputs, 2))
        entry.trace(packed, used, log_firing, consequents)
        consequents[packed.terms.T == layout.ABSENT] = np.nan
        return Trace(
            **{name: rows[0] for name, rows in vars(result).items()},
            point=used,
            grades=[grades[0] for grades in self.grades(row)],
            firing=self.firing(row)[0],
            log_firing=log_firing,
            consequents=consequents,
            undefined_rules=(packed.terms.T <= layout.FORMULA)
            & np.isnan(consequents[..., 0])
            & (log_firing[:, 1:] > -np.inf),
        )

    def _detail(self, x: ArrayLike) -> Array:
        points = as_points(x, self.outline.inputs, self._only_numbers)
        rows = self.packed.settings[layout.INPUT_SETS] + len(self.outline.rules)
        detail = np.empty((len(points), rows, 2))
        self._fill(points, _NOTHING, detail)
        return detail

    def _fill(self, points: Array, result: Array, detail: Array) -> None:
        if not self._only_numbers:
            points = with_stand_ins(points, self.outline.inputs)
        if not budget.current.get():
            self._fill_rows(points, result, detail, 0, len(points))
            return
        for rows in cost.in_parts(self, len(points)):
            self._fill_rows(points, result, detail, rows.start, rows.stop)

    def _fill_rows(
        self, points: Array, result: Array, detail: Array, start: int, stop: int
    ) -> None:
        parts = (stop - start) * self._work_per_row // WORK_PER_THREAD
        if parts < 2 or threads.CORES == 1:
            outcome = self._run(self.packed, points, result, detail, start, stop)
        else:
            work = partial(self._run, self.packed, points, result, detail)
            outcome = max(threads.in_parts(work, start, stop, min(parts, threads.CORES)))
        if outcome != entry.ALL_WELL:
            raise first_unusable(points, self.outline.inputs, self.packed.inputs[:, layout.LARGEST])


_SMALLEST = {
    "format": 1,
    "name": "",
    "inputs": [{"name": "x", "range": [0, 1], "sets": []}],
    "outputs": [{"name": "y", "range": [0, 1]}],
    "rules": [],
}


@cache
def _compiled_run() -> Any:
    """``entry.run`` without Numba's search for a matching signature, which would double the
    time for a single point. Callers must give it contiguous float64 arrays."""
    packed = packing.pack(parse_design(_SMALLEST))
    examples = (packed, np.empty((0, 1)), _NOTHING, _NOTHING, 0, 0)
    return entry.run.compile(tuple(map(numba.typeof, examples)))  # type: ignore[attr-defined]


def warm_up() -> None:
    """Compile the kernels, or load them from disk, so that no user waits for that."""
    peak = {"name": "A", "shape": "gaussian", "mean": 0, "sigma": 1}
    zadeh = {
        "outputs": [{"name": "y", "range": [0, 1], "sets": [peak]}],
        "rules": [{"if": {}, "then": {"y": "A"}}],
    }
    System(parse_design(_SMALLEST | zadeh)).trace([0])
