"""A design that is ready to evaluate."""

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numba
import numpy as np
from numpy.typing import ArrayLike, NDArray

from it2studio import budget
from it2studio.design import Design, FuzzySet, parse_design
from it2studio.engine import cost, output_sets, packing, threads
from it2studio.engine.kernels import entry, layout
from it2studio.engine.kernels.layout import Array
from it2studio.errors import InputError

Flags = NDArray[np.bool_]

# Rows times rules and sets below which waking another thread costs more than it saves.
WORK_PER_THREAD = 40_000
_NOTHING = np.empty((0, 0, 2))


@dataclass(frozen=True)
class Evaluation:
    """Arrays with a row per point. A value is NaN where there is none."""

    outputs: Array
    left: Array
    right: Array
    no_rule_fired: Flags
    out_of_range: Flags


@dataclass(frozen=True)
class Trace(Evaluation):
    """Every step at one point. The fields of ``Evaluation`` have no row axis here."""

    point: Array
    """The inputs as used, after clamping."""
    grades: list[Array]
    """For each input: [set, lower or upper]."""
    firing: Array
    """[rule, lower or upper]."""
    log_firing: Array
    """The same as logarithms, which stay exact where the firing underflows."""
    consequents: Array
    """[rule, output, left or right]; NaN where the rule says nothing of the output."""


class System:
    """A design that is ready to evaluate. Any number of threads may use it at once."""

    def __init__(self, design: Design) -> None:
        self.design = design
        if budget.current.get():
            budget.spend(cost.seconds_to_pack(design))
        self.packed = packing.pack(design)
        self._inputs, self._outputs = len(design.inputs), len(design.outputs)
        self._work_per_row = len(design.rules) + 2 * len(self.packed.sets)
        self._run = _compiled_run()

    def __repr__(self) -> str:
        return f"<System {self.design.name!r} with {len(self.design.rules)} rules>"

    def __reduce__(self) -> tuple[Any, ...]:
        return System, (self.design,)

    def to_dict(self) -> dict[str, Any]:
        """The content of the design's file."""
        return self.design.to_dict()

    def evaluate(self, x: ArrayLike) -> Array:
        """The outputs, shaped (n, outputs), for inputs shaped (n, inputs).

        Where no rule fires an output is its default, or NaN. One flat point counts as one row.
        """
        points = self._points(x)
        result = np.empty((1, len(points), self._outputs))
        self._fill(points, result, _NOTHING)
        return result[0]  # type: ignore[no-any-return]

    def infer(self, x: ArrayLike) -> Evaluation:
        """Like ``evaluate``, with the type-reduced intervals and the flags."""
        points = self._points(x)
        result = np.empty((4, len(points), self._outputs))
        self._fill(points, result, _NOTHING)
        low, high = np.array([variable.range for variable in self.design.inputs]).T
        outputs, left, right, silent = result
        return Evaluation(outputs, left, right, silent > 0, (points < low) | (points > high))

    def grades(self, x: ArrayLike) -> list[Array]:
        """For each input: [point, set, lower or upper]."""
        starts = np.cumsum([len(variable.sets) for variable in self.design.inputs])
        return np.split(self._detail(x), starts, axis=1)[:-1]

    def firing(self, x: ArrayLike) -> Array:
        """[point, rule, lower or upper]."""
        return self._detail(x)[:, self.packed.settings[layout.INPUT_SETS] :]

    def trace(self, point: ArrayLike) -> Trace:
        """Every step of the inference at one point."""
        packed, rules = self.packed, len(self.design.rules)
        row = self._points(point)[:1]
        result = self.infer(row)
        used = row[0].clip(packed.inputs[:, layout.LOW], packed.inputs[:, layout.HIGH])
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
        )

    def _detail(self, x: ArrayLike) -> Array:
        points = self._points(x)
        rows = self.packed.settings[layout.INPUT_SETS] + len(self.design.rules)
        detail = np.empty((len(points), rows, 2))
        self._fill(points, _NOTHING, detail)
        return detail

    def _points(self, x: ArrayLike) -> Array:
        try:
            points = np.ascontiguousarray(x, dtype=np.float64)
        except (TypeError, ValueError) as error:
            raise InputError.at("inputs", f"Give rows of numbers, all as long: {error}") from None
        if points.ndim == 1 and (len(points) in (0, self._inputs) or self._inputs == 1):
            return points.reshape(-1, self._inputs)
        if points.ndim != 2 or points.shape[1] != self._inputs:
            names = ", ".join(variable.name for variable in self.design.inputs)
            wanted = f"(n, {self._inputs}), with a column for each of {names}"
            raise InputError.at("inputs", f"Give an array shaped {wanted}, not {points.shape}.")
        return points

    def _fill(self, points: Array, result: Array, detail: Array) -> None:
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
            raise self._unusable(points)

    def _unusable(self, points: Array) -> InputError:
        row, column = np.argwhere(~(abs(points) <= self.packed.inputs[:, layout.LARGEST]))[0]
        value = points[row, column]
        wanted = "a finite number" if not np.isfinite(value) else "at most 1e100 in size"
        name = self.design.inputs[column].name
        return InputError.at(
            f"inputs[{row}][{column}]", f"In row {row}, {name} is {value}. It must be {wanted}."
        )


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


def membership(fuzzy_set: FuzzySet, x: ArrayLike) -> tuple[Array, Array]:
    """A set's lower and upper grade at each x."""
    kinds, functions = packing.pack_set(fuzzy_set)
    places = np.array(x, dtype=np.float64)
    logarithms = np.empty((2, places.size))
    codes = np.array([0, *kinds], dtype=np.int64)
    entry.log_grades(codes, np.array(functions, dtype=np.float64), places.ravel(), logarithms)
    lower, upper = np.exp(logarithms).reshape(2, *places.shape)
    return lower, upper


def outline_places(fuzzy_set: FuzzySet, span: tuple[float, float], count: int) -> Array:
    """Where to take a set's grades to draw it: ``count`` even places, and each peak and corner.

    A place on either side of each corner keeps a vertical edge, or a singleton, upright.
    """
    marks = output_sets.landmarks(np.array(packing.pack_set(fuzzy_set)[1], dtype=np.float64))
    beside = [np.nextafter(marks, side) for side in (-np.inf, np.inf)]
    return np.unique(np.hstack([np.linspace(*span, count), marks, *beside]).clip(*span))


def warm_up() -> None:
    """Compile the kernels, or load them from disk, so that no user waits for that."""
    peak = {"name": "A", "shape": "gaussian", "mean": 0, "sigma": 1}
    zadeh = {
        "outputs": [{"name": "y", "range": [0, 1], "sets": [peak]}],
        "rules": [{"if": {}, "then": {"y": "A"}}],
    }
    System(parse_design(_SMALLEST | zadeh)).trace([0])
