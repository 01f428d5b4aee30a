"""The text and the marked prediction follow a run in which the expected effect fails."""

from types import SimpleNamespace

import pytest

from it2studio.teaching import steps
from tests.support.lesson_steps import LESSONS, plain


class Ones(dict):
    """Each number that a case leaves out is 1."""

    def __missing__(self, name):
        return 1


@pytest.mark.parametrize(
    ("slug", "number", "numbers", "answer", "said", "marked"),
    [
        ("output-methods", 4, {"own_best": 2}, 1, "1 of the three did better", "No,"),
        ("fewer-rules", 1, {"it2_rules": 4}, None, "saved no rules", "No more"),
        ("fewer-rules", 2, {"it2_error": 2}, None, "type-1 does more", "Type-1"),
        ("fewer-rules", 2, {"it2_error": 1.05}, None, "a draw", "Neither"),
        ("fewer-rules", 3, {"match_parameters": 2}, None, "no cheaper", "No"),
        ("prediction-intervals", 1, {"width_heavy": 2, "held": 85}, 3, "holds 85%", "80%"),
        ("prediction-intervals", 2, {"held": 82}, None, "far from 90%", "Under"),
        (
            "prediction-intervals",
            3,
            {"coverage": 0.9, "constant_held_heavy": 90},
            1,
            "did not pay",
            "85% to",
        ),
        ("undecided", 1, {}, 1, "says little", "At most"),
        ("undecided", 2, {"as_many_wrong": 2}, None, "type-2 chose better", "Clearly more"),
        ("undecided", 2, {"it2_decided_wrong": 2}, None, "margin chose better", "Clearly fewer"),
    ],
)
def test_an_unusual_run(monkeypatch, slug, number, numbers, answer, said, marked):
    monkeypatch.setattr(steps, "run_experiment", lambda *_: SimpleNamespace(numbers=Ones(numbers)))
    lesson = LESSONS[slug]
    step = lesson.steps[number - 1]
    attempt = steps.Attempt(lesson.designs[step.design], step.point, answer and float(answer), 0)
    verdict = steps.check(lesson, step, attempt)
    assert verdict.passed and said in plain(verdict.message)
    assert step.predict.choices[verdict.foreseen - 1].startswith(marked)
