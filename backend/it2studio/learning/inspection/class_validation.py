"""A classifier's labels against known classes."""

from dataclasses import asdict, dataclass

import numpy as np

from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.learning.class_scores import ClassScore, class_score, worst_calls
from it2studio.learning.inspection.cases import Cases
from it2studio.learning.inspection.validation import (
    WORST_ROWS,
    Case,
    RowCounts,
    case_at,
    row_counts,
)


@dataclass(frozen=True)
class ClassValidation(RowCounts):
    """``classification`` is of the ``compared`` rows. ``unlabelled`` more have no class, and
    ``foreign`` more one that the design lacks. In ``worst``, a class is given as its position."""

    compared: int
    unlabelled: int
    foreign: int
    classification: ClassScore
    worst: list[Case]


def validate_classifier(system: System, cases: Cases) -> ClassValidation:
    known = cases.known[:, 0]
    if not (compared := known >= 0).any():
        message = "No row is of one of the design's classes. Choose the column that names them."
        raise InputError.at("outputs", message)
    result, own = system.infer(cases.x), cases.take(np.flatnonzero(compared))
    ends = [each[compared] for each in (result.outputs, result.left, result.right)]
    return ClassValidation(
        **asdict(row_counts(cases, result, system.far_from_data(cases.x))),
        compared=len(own),
        unlabelled=int(np.isnan(known).sum()),
        foreign=int((known < 0).sum()),
        classification=class_score(known[compared], *ends),
        worst=[
            case_at(system, own, row, own.known[row, 0], label)
            for row, label in worst_calls(known[compared], ends[0], WORST_ROWS)
        ],
    )
