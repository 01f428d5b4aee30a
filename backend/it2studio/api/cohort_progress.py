"""Who has done what in a cohort, for the teacher's table and for a spreadsheet."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from it2studio.api.replies.cohorts import LessonOutline, StepOutline
from it2studio.formats.tables import write_csv
from it2studio.teaching.cohorts import Student, prediction_in, questions_in
from it2studio.teaching.lesson_files import Lesson


def outlines(lessons: Mapping[str, Lesson], slugs: Sequence[str]) -> list[LessonOutline]:
    """Those of ``slugs`` that exist, in the order of ``lessons``."""
    return [
        LessonOutline(
            slug=slug,
            number=number,
            title=lesson.title,
            steps=[StepOutline(title=s.title, predicts=bool(s.predict)) for s in lesson.steps],
        )
        for number, (slug, lesson) in enumerate(lessons.items(), start=1)
        if slug in slugs
    ]


def progress_of(students: Sequence[Student], lessons: Sequence[Lesson]) -> list[dict[str, Any]]:
    """The fields of a ``StudentProgress`` for each. Records of steps that are gone are left out."""
    questions, rows = questions_in(lessons), []
    for student in students:
        done = {lesson.slug: [False] * len(lesson.steps) for lesson in lessons}
        predicted: dict[str, list[int | None]] = {s: [None] * len(done[s]) for s in done}
        records = [each for each in student.records if each.step <= len(done.get(each.lesson, ()))]
        for record in records:
            done[record.lesson][record.step - 1] = record.done_at is not None
            predicted[record.lesson][record.step - 1] = prediction_in(record, questions)
        rows.append(
            {
                "id": student.id,
                "name": student.name,
                "joined_at": student.joined_at,
                "last_done_at": max((r.done_at for r in records if r.done_at), default=None),
                "done": list(done.values()),
                "predicted": list(predicted.values()),
            }
        )
    return rows


def progress_csv(rows: Sequence[dict[str, Any]], lessons: Sequence[LessonOutline]) -> str:
    """A row for each student: totals, each lesson's steps done, then each step by itself."""
    steps = [
        (f"{lesson.number}.{at + 1} {step.title}", place, at, step.predicts)
        for place, lesson in enumerate(lessons)
        for at, step in enumerate(lesson.steps)
    ]
    names = ["Name", "Joined (UTC)", "Last step done (UTC)", f"Steps done (of {len(steps)})"]
    names += [f"{each.number}. {each.title} (of {len(each.steps)})" for each in lessons]
    for title, _, _, predicts in steps:
        names += [f"{title}: done", *[f"{title}: predicted choice"] * predicts]

    def cells(row: dict[str, Any]) -> list[object]:
        counts = [sum(each) for each in row["done"]]
        line = [
            row["name"],
            _utc(row["joined_at"]),
            _utc(row["last_done_at"]),
            sum(counts),
            *counts,
        ]
        for _, place, at, predicts in steps:
            line += [int(row["done"][place][at]), *[row["predicted"][place][at]] * predicts]
        return line

    return write_csv([names, *map(cells, rows)])


def _utc(seconds: float | None) -> str:
    return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%d %H:%M:%S}" if seconds else ""
