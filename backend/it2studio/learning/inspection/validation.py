"""A design's errors against known outputs. An error is the known value less the design's."""

from dataclasses import asdict, dataclass, replace

import numpy as np

from it2studio import budget
from it2studio.design import Input
from it2studio.design.calibration import is_calibrated
from it2studio.engine import System
from it2studio.engine.points import is_outside, with_stand_ins
from it2studio.engine.results import Evaluation, Flags
from it2studio.errors import InputError
from it2studio.formats.text import quoted
from it2studio.learning.inspection.cases import Cases, sample_of
from it2studio.learning.parameters import Array
from it2studio.learning.scores import rmse

MOST_POINTS = 1500
WORST_ROWS = 10
MOST_BINS, FEWEST_IN_A_BIN = 12, 10
SECONDS_PER_BINNED_VALUE = 1.5e-7


@dataclass(frozen=True)
class IntervalScore:
    """The share of rows that a prediction interval was ``asked`` to hold, the share that it held,
    and its mean width."""

    asked: float
    coverage: float
    width: float


@dataclass(frozen=True)
class Errors:
    """One output's errors over the ``rows`` that have both a known value and an answer.

    ``unanswered`` counts the rows with a known value where no rule fires or a formula is undefined.
    They are among ``rows`` only if a default stood in. ``bias`` is the mean error. ``r_squared`` is
    None if the known values are all alike, and ``far_rmse`` if no row is far from the data.
    Only an output with a calibration that still holds has ``interval``.
    """

    output: str
    rows: int
    unanswered: int
    rmse: float | None
    mae: float | None
    largest: float | None
    bias: float | None
    r_squared: float | None
    far_rmse: float | None
    interval: IntervalScore | None = None


@dataclass(frozen=True)
class Bin:
    """The errors of the rows with one category, or with like values whose mean is ``at``."""

    at: float
    rows: int
    bias: float
    rmse: float


@dataclass(frozen=True)
class Case:
    """A row. ``inputs`` has None for a missing value, and ``point`` what the design used."""

    line: int
    inputs: list[float | None]
    point: list[float]
    actual: float
    predicted: float | None


@dataclass(frozen=True)
class Points:
    """A sample of the answered rows, to draw. ``inputs`` has a list for each input."""

    lines: list[int]
    inputs: list[list[float | None]]
    actual: list[float]
    predicted: list[float]
    far: list[bool]


@dataclass(frozen=True)
class RowCounts:
    """Of the ``rows`` that the design was given, ``filled`` had a missing value, ``outside`` one
    beyond an input's range or an unseen category, and ``far`` are unlike the design's own data.
    ``skipped`` more could not be given to it."""

    rows: int
    skipped: int
    first_skipped_line: int | None
    filled: int
    outside: int
    far: int


@dataclass(frozen=True)
class Validation(RowCounts):
    """``errors`` has each output with known values. ``points``, ``worst`` and, for each input,
    ``bins`` are of the output that was asked for. A category is given as its position."""

    errors: list[Errors]
    output: int
    points: Points
    bins: list[list[Bin]]
    worst: list[Case]


def validate(system: System, cases: Cases, output: int | None = None) -> Validation:
    """Compare the design with ``cases``. ``output`` is by default the first with known values."""
    design = system.design
    compared = np.flatnonzero(~np.isnan(cases.known).all(axis=0)).tolist()
    if output is None:
        output = compared[0] if compared else 0
    if output not in compared:
        name = quoted(design.outputs[output].name)
        raise InputError.at("outputs", f"No row has a known value of {name}. Choose its column.")
    result, far = system.infer(cases.x), system.far_from_data(cases.x)
    budget.spend(cases.x.size * SECONDS_PER_BINNED_VALUE, budget.SEND_FEWER)
    known, predicted = cases.known, result.outputs
    unanswered = result.no_rule_fired | result.undefined
    errors = known[:, output] - predicted[:, output]
    answered = np.flatnonzero(~np.isnan(errors))
    shown = answered[sample_of(len(answered), MOST_POINTS)]
    measured = {
        n: _errors(design.outputs[n].name, known[:, n], predicted[:, n], unanswered[:, n], far)
        for n in compared
    }
    if design.calibration and is_calibrated(design):
        for n in measured.keys() & design.calibration.outputs:
            score = _interval(design.calibration.coverage, known[:, n], result, n)
            measured[n] = replace(measured[n], interval=score)
    return Validation(
        **asdict(row_counts(cases, result, far)),
        errors=list(measured.values()),
        output=output,
        points=Points(
            cases.lines[shown].tolist(),
            [_listed(values) for values in cases.x[shown].T],
            known[shown, output].tolist(),
            predicted[shown, output].tolist(),
            far[shown].tolist(),
        ),
        bins=[
            _bins(cases.x[answered, n], errors[answered], variable)
            for n, variable in enumerate(design.inputs)
        ],
        worst=_worst(system, cases, known[:, output], predicted[:, output]),
    )


def row_counts(cases: Cases, result: Evaluation, far: Flags) -> RowCounts:
    return RowCounts(
        rows=len(cases),
        skipped=len(cases.skipped),
        first_skipped_line=int(cases.skipped[0]) if len(cases.skipped) else None,
        filled=int(result.missing.any(axis=1).sum()),
        outside=int(result.out_of_range.any(axis=1).sum()),
        far=int(far.sum()),
    )


def case_at(system: System, cases: Cases, row: int, known: float, answer: float | None) -> Case:
    (point,) = with_stand_ins(cases.x[[row]], system.design.inputs).tolist()
    return Case(int(cases.lines[row]), _listed(cases.x[row]), point, float(known), answer)


def _listed(values: Array) -> list[float | None]:
    return [None if value != value else value for value in values.tolist()]


def _errors(name: str, known: Array, predicted: Array, silent: Flags, far: Flags) -> Errors:
    unanswered = int((silent & ~np.isnan(known)).sum())
    both = ~np.isnan(known - predicted)
    if not both.any():
        return Errors(name, 0, unanswered, None, None, None, None, None, None)
    errors, actual = (known - predicted)[both], known[both]
    return Errors(
        output=name,
        rows=len(errors),
        unanswered=unanswered,
        rmse=rmse(errors),
        mae=float(np.abs(errors).mean()),
        largest=float(np.abs(errors).max()),
        bias=float(errors.mean()),
        r_squared=float(1 - np.mean(errors**2) / actual.var()) if np.ptp(actual) else None,
        far_rmse=rmse(errors[far[both]]) if far[both].any() else None,
    )


def _interval(asked: float, known: Array, result: Evaluation, output: int) -> IntervalScore | None:
    """A row where a default stood in has no interval, so it counts as missed."""
    compared = ~np.isnan(known - result.outputs[:, output])
    known, left, right = (
        known[compared],
        result.left[compared, output],
        result.right[compared, output],
    )
    if np.isnan(left).all():
        return None
    held = (left <= known) & (known <= right)
    return IntervalScore(asked, float(held.mean()), float(np.nanmean(right - left)))


def _bins(values: Array, errors: Array, variable: Input) -> list[Bin]:
    """By category, the commonest; or else between quantiles, so with about as many rows each."""
    present = ~np.isnan(values)
    if variable.categories:
        present &= ~is_outside(values, variable)
    if not present.any():
        return []
    values, errors = values[present], errors[present]
    edges = np.unique(values)
    if not variable.categories and len(edges) > MOST_BINS:
        count = np.clip(len(values) // FEWEST_IN_A_BIN, 1, MOST_BINS)
        edges = np.unique(np.quantile(values, np.arange(count) / count, method="lower"))
    labels = np.searchsorted(edges, values, side="right") - 1
    rows = np.bincount(labels)
    at, bias, square = (np.bincount(labels, each) / rows for each in (values, errors, errors**2))
    kept = np.sort(np.argsort(-rows, kind="stable")[:MOST_BINS])
    return [Bin(float(at[n]), int(rows[n]), float(bias[n]), float(square[n] ** 0.5)) for n in kept]


def _worst(system: System, cases: Cases, known: Array, predicted: Array) -> list[Case]:
    """The unanswered rows first."""
    rows = np.flatnonzero(~np.isnan(known))
    misses = np.nan_to_num(np.abs(known - predicted)[rows], nan=np.inf)
    rows = rows[np.argsort(-misses, kind="stable")[:WORST_ROWS]]
    answers = zip(rows.tolist(), _listed(predicted[rows]), strict=True)
    return [case_at(system, cases, row, known[row], answer) for row, answer in answers]
