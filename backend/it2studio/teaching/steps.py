"""A lesson's steps as a learner meets them: shown, read from, and checked."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from jinja2 import TemplateError

from it2studio.analysis.allowance import ExhaustedError
from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.teaching.changes import changed_parts
from it2studio.teaching.experiments import run_experiment
from it2studio.teaching.facts import Facts
from it2studio.teaching.lesson_files import Lesson, Step
from it2studio.teaching.templates import evaluate, render, shown

_FAULTS = (TemplateError, LookupError, ValueError, TypeError, ArithmeticError, ExhaustedError)
_NO_HINT = "Read the task once more, and try again."
_ASK_FOR = {
    "number": "Type a number first.",
    "choice": "Choose an answer first.",
    "weights": "Set a weight for each rule first.",
    "link": "Paste the link first.",
}


@dataclass(frozen=True)
class Attempt:
    """The learner's state. For a link, ``answer`` is the design that it opens, if any."""

    design: Design
    point: Sequence[float]
    answer: Any = None
    seed: int | None = None
    setting: int = 0


@dataclass(frozen=True)
class Verdict:
    """``message`` is a hint or, once passed, the why. ``foreseen`` is the right prediction."""

    passed: bool
    message: str
    foreseen: int | None = None


def shown_step(lesson: Lesson, step: Step) -> dict[str, Any]:
    """All that the page needs, and none of the answers."""
    with _explained("This step's text cannot be shown"):
        names = _start(lesson, step)
        predict = step.predict and {
            "question": render(step.predict.question, names),
            "choices": [render(choice, names) for choice in step.predict.choices],
            "hides": [render(name, names) for name in step.predict.hides],
        }
        return {
            **step.model_dump(include={"title", "point", "view", "show", "answer", "experiment"}),
            "revision": step.revision,
            "design": lesson.designs[step.design].to_dict() if step.design else None,
            "text": render(step.text, names),
            "task": render(step.task, names),
            "choices": [render(choice, names) for choice in step.choices],
            "predict": predict,
            "search": names["start"].eiasc if any("search" in part for part in step.show) else None,
        }


def readings_of(lesson: Lesson, step: Step, attempt: Attempt) -> list[dict[str, Any]]:
    with _explained(_CHANGED_TOO_MUCH):
        names = _names(lesson, step, attempt)
        values = {label: evaluate(text, names) for label, text in step.readings.items()}
        return [
            {"label": label, "text": shown(value), "value": value if type(value) is float else None}
            for label, value in values.items()
        ]


def check(lesson: Lesson, step: Step, attempt: Attempt) -> Verdict:
    if step.experiment and attempt.seed is None:
        return Verdict(False, "Run the experiment first.")
    if not _is_answered(step, attempt):
        return Verdict(False, _ASK_FOR[step.answer])
    try:
        names = _names(lesson, step, attempt)
        if evaluate(step.passes, names):
            foreseen = int(evaluate(step.predict.right, names)) if step.predict else None
            return Verdict(True, render(step.why, names), foreseen)
        hint = next((hint.say for hint in step.hints if evaluate(hint.when, names)), _NO_HINT)
        return Verdict(False, render(hint, names))
    except _FAULTS as error:
        return Verdict(False, f"{_CHANGED_TOO_MUCH} ({error}).")


_CHANGED_TOO_MUCH = "This step needs a part of the design that is gone. Undo, or reset the step"


def _is_answered(step: Step, attempt: Attempt) -> bool:
    answer = attempt.answer
    match step.answer:
        case "number":
            return isinstance(answer, float)
        case "choice":
            return answer in range(1, len(step.choices) + 1)
        case "weights":
            return isinstance(answer, list) and len(answer) == len(attempt.design.rules)
        case "link":
            return answer is False or isinstance(answer, Design)
    return True


def _start(lesson: Lesson, step: Step) -> dict[str, Any]:
    return {"start": Facts(lesson.designs[step.design], step.point)} if step.design else {}


def _names(lesson: Lesson, step: Step, attempt: Attempt) -> dict[str, Any]:
    names = _start(lesson, step)
    names |= {"now": Facts(attempt.design, attempt.point), "answer": attempt.answer}
    if step.design:
        names["changed"] = changed_parts(lesson.designs[step.design], attempt.design)
    if step.experiment and attempt.seed is not None:
        names["result"] = run_experiment(step.experiment, attempt.seed, attempt.setting).numbers
    return names


@contextmanager
def _explained(sentence: str) -> Iterator[None]:
    try:
        yield
    except _FAULTS as error:
        raise InputError.at("", f"{sentence} ({error}).") from None
