"""What a cohort's records mean, given the lessons as their files stand now."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from jinja2 import TemplateError

from it2studio.teaching.attempts import name_key
from it2studio.teaching.facts import Facts
from it2studio.teaching.lesson_files import Lesson, Step
from it2studio.teaching.templates import evaluate


class Record(NamedTuple):
    """One student's work on one step. Steps and choices count from 1."""

    lesson: str
    step: int
    question: str | None
    predicted: int | None
    foreseen: int | None
    done_at: float | None


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    joined_at: float
    records: list[Record]


def fingerprint(step: Step) -> str:
    """Changes with the step's revision or its choices, after which old predictions mean nothing."""
    choices = [text.split() for text in step.predict.choices] if step.predict else []
    return hashlib.sha256(repr((step.revision, choices)).encode()).hexdigest()[:16]


def questions_in(lessons: Iterable[Lesson]) -> dict[tuple[str, int], str]:
    """The fingerprint of each prediction, by its lesson's slug and its step's number."""
    return {
        (lesson.slug, number): fingerprint(step)
        for lesson in lessons
        for number, step in enumerate(lesson.steps, start=1)
        if step.predict
    }


def prediction_in(record: Record, questions: Mapping[tuple[str, int], str]) -> int | None:
    """The student's choice, unless the step now asks something else."""
    is_current = record.question == questions.get((record.lesson, record.step))
    return record.predicted if is_current else None


def right_choices(lesson: Lesson, step: Step, records: Iterable[Record]) -> list[int]:
    """The right prediction. Where that depends on the result, each that a student's bore out."""
    if step.predict:
        with suppress(TemplateError, LookupError, ValueError, TypeError, ArithmeticError):
            names = {"start": Facts(lesson.designs[step.design], step.point)} if step.design else {}
            return [int(evaluate(step.predict.right, names))]
    return sorted({record.foreseen for record in records if record.foreseen})


def distinct_names(names: Sequence[str]) -> list[str]:
    """The names in order, with "(2)" and so on after any that has been met before."""
    typed, counts, distinct = set(map(name_key, names)), Counter[str](), []
    for name in names:
        key = name_key(name)
        counts[key] += 1
        while counts[key] > 1 and name_key(f"{name} ({counts[key]})") in typed:
            counts[key] += 1
        distinct.append(f"{name} ({counts[key]})" if counts[key] > 1 else name)
    return distinct
