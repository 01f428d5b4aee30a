"""Whose attempt is whose. Names are only typed, so the browser and the copy are compared too."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import islice

from it2studio.formats.text import counted
from it2studio.teaching.goals import Result

MOST_NAMES_LISTED = 3
_ACCENTS = range(0x300, 0x370)


@dataclass(frozen=True)
class Attempt:
    """A submission as its student sees it.

    ``late``: after the due date as that is now. ``outdated``: the design, goals, locks or table
    of the assignment were edited afterwards. ``results`` are as measured at the time.
    ``unreturned``: the mark or the comment is a draft, which only a teacher is shown.
    """

    number: int
    name: str
    design_id: str
    revision: int
    submitted_at: float
    results: list[Result]
    answer: str
    late: bool
    outdated: bool
    mark: str
    comment: str
    unreturned: bool


@dataclass(frozen=True)
class Submission(Attempt):
    """A submission as the teacher sees it.

    Those with one ``student`` number have one name, and share a browser or a copy. All but the
    last of them are ``superseded``. ``warnings`` say why the name may be in doubt.
    """

    student: int
    superseded: bool
    warnings: list[str]


def name_key(name: str) -> str:
    """What is left of a name without case, accents, spacing, punctuation and unseen characters."""
    plain = unicodedata.normalize("NFKD", name).casefold()
    kept = (c for c in plain if unicodedata.category(c)[0] in "LMN" and ord(c) not in _ACCENTS)
    return "".join(kept) or plain


def compare(attempts: Sequence[tuple[Attempt, str | None]]) -> list[Submission]:
    """``attempts`` are in order, each with its browser where that is known."""
    keys = [name_key(attempt.name) for attempt, _ in attempts]
    # By a browser or a copy: the names used with it, and the student that each of them is.
    names: dict[str, dict[str, str]] = defaultdict(dict)
    students: dict[tuple[str, str], int] = {}
    browsers: dict[str, set[str]] = defaultdict(set)
    numbers = []
    for (attempt, browser), key in zip(attempts, keys, strict=True):
        sources = [attempt.design_id, *filter(None, [browser])]
        known = (students[source, key] for source in sources if (source, key) in students)
        numbers.append(student := next(known, attempt.number))
        for source in sources:
            students[source, key] = student
            names[source][key] = attempt.name
        browsers[key].update(sources[1:])
    latest = {student: each.number for student, (each, _) in zip(numbers, attempts, strict=True)}

    def warnings(attempt: Attempt, browser: str | None, key: str) -> Iterator[str]:
        if len(browsers[key]) > 1:
            yield f"This name came from {counted(len(browsers[key]), 'browser')}."
        if browser and len(names[browser]) > 1:
            yield f"This browser also submitted as {_others(names[browser], key)}."
        elif len(names[attempt.design_id]) > 1:
            yield f"This copy was also submitted as {_others(names[attempt.design_id], key)}."

    return [
        Submission(
            **vars(attempt),
            student=student,
            superseded=latest[student] != attempt.number,
            warnings=list(warnings(attempt, browser, key)),
        )
        for (attempt, browser), key, student in zip(attempts, keys, numbers, strict=True)
    ]


def _others(names: dict[str, str], own_key: str) -> str:
    others = (f"“{name}”" for key, name in names.items() if key != own_key)
    listed, more = ", ".join(islice(others, MOST_NAMES_LISTED)), len(names) - 1 - MOST_NAMES_LISTED
    return f"{listed} and {more} more" if more > 0 else listed


def mark_sheet(goals: Sequence[str], submissions: Sequence[Submission]) -> Iterator[list[object]]:
    """A row of headings, and one for each submission. A goal that was set later stays empty."""
    yield [
        *("Name", "Submitted (UTC)", "Latest attempt", "Goals met"),
        *(heading for goal in goals for heading in (goal, f"{goal}: measured")),
        *("Answer", "Late", "Mark", "Comment", "Assignment edited since", "Warnings"),
        "Feedback returned",
    ]
    for each in submissions:
        when = datetime.fromtimestamp(each.submitted_at, UTC).strftime("%Y-%m-%d %H:%M:%S")
        cells = {
            r.goal: (_yes(r.met), r.found if r.value is None else r.value) for r in each.results
        }
        yield [
            *(each.name, when, _yes(not each.superseded), sum(r.met for r in each.results)),
            *(cell for goal in goals for cell in cells.get(goal, ("", ""))),
            *(each.answer, _yes(each.late), each.mark, each.comment, _yes(each.outdated)),
            " ".join(each.warnings),
            _yes(bool(each.mark or each.comment) and not each.unreturned),
        ]


def _yes(holds: bool) -> str:
    return "yes" if holds else "no"
