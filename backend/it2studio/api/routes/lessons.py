"""Lessons, the checking of their tasks, and the glossary. Progress is kept by the browser."""

import re
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from it2studio.api.dependencies import CurrentDesigns, CurrentSettings
from it2studio.api.design_requests import Number, Numbers, PointRequest
from it2studio.api.replies.lessons import Experiment, Glossary, Readings, ShownLesson
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.design import Design
from it2studio.design.cost import parse_charged
from it2studio.errors import Problem
from it2studio.storage.designs import DesignStore
from it2studio.storage.errors import NotFoundError
from it2studio.teaching import steps
from it2studio.teaching.experiments import SEEDS, problem_of, run_experiment
from it2studio.teaching.experiments.outcome import Posed
from it2studio.teaching.glossary import glossary
from it2studio.teaching.lesson_files import Lesson, Step, find_lessons, found_already

router = APIRouter(tags=["lessons"], route_class=JsonRoute)

Seed = Annotated[int, Field(ge=0, lt=SEEDS)]
Setting = Annotated[int, Field(ge=0, description="The stop of the experiment's slider, from 0.")]


class LessonSummary(BaseModel):
    slug: str
    title: str
    summary: str
    minutes: int
    steps: int


class LessonList(BaseModel):
    """``problems`` are the faults of lesson files that could not be read."""

    lessons: list[LessonSummary]
    problems: list[Problem]


class AttemptRequest(PointRequest):
    answer: Number | Numbers | Annotated[str, Field(max_length=2000)] | None = None
    seed: Seed | None = Field(None, description="The run of the step's experiment, if it has one.")
    setting: Setting = 0


class ExperimentRequest(BaseModel):
    seed: Seed = 0
    setting: Setting = 0


async def _lessons(settings: CurrentSettings) -> dict[str, Lesson]:
    folder = settings.data_dir / "lessons"
    if (found := found_already(folder)) is not None:
        return found[0]
    lessons, _ = await run_in_threadpool(find_lessons, folder)
    return lessons


CurrentLessons = Annotated[dict[str, Lesson], Depends(_lessons)]


async def _lesson(slug: str, lessons: CurrentLessons) -> Lesson:
    if slug not in lessons:
        raise HTTPException(404, "There is no such lesson.")
    return lessons[slug]


CurrentLesson = Annotated[Lesson, Depends(_lesson)]


async def _step(lesson: CurrentLesson, number: int) -> Step:
    if not 1 <= number <= len(lesson.steps):
        raise HTTPException(404, f"This lesson's steps count from 1 to {len(lesson.steps)}.")
    return lesson.steps[number - 1]


CurrentStep = Annotated[Step, Depends(_step)]


def _linked_design(link: str, designs: DesignStore) -> Design | None:
    """Looked up in this studio's own store; nothing is fetched."""
    found = re.search(r"/d/([0-9a-f]{1,32})(?:.*[?&]revision=(\d{1,9}))?", link)
    if not found:
        return None
    try:
        return parse_charged(designs.read(found[1], int(found[2]) if found[2] else None).design)
    except NotFoundError:
        return None


@router.get("/lessons")
def list_lessons(settings: CurrentSettings) -> LessonList:
    lessons, problems = find_lessons(settings.data_dir / "lessons")
    fields = {"slug", "title", "summary", "minutes"}
    summaries = [
        LessonSummary(**lesson.model_dump(include=fields), steps=len(lesson.steps))
        for lesson in lessons.values()
    ]
    return LessonList(lessons=summaries, problems=problems)


@router.get("/lessons/{slug}", response_model=ShownLesson)
def read_lesson(lesson: CurrentLesson) -> ArrayResponse:
    """The lesson's steps, with their numbers filled in and without their answers."""
    shown = [steps.shown_step(lesson, step) for step in lesson.steps]
    return ArrayResponse({"title": lesson.title, "steps": shown})


@router.post("/lessons/{slug}/steps/{number}/readings", response_model=Readings)
def read_readings(
    lesson: CurrentLesson, step: CurrentStep, request: AttemptRequest
) -> ArrayResponse:
    """The numbers that this step shows beside the learner's design."""
    attempt = steps.Attempt(
        request.design, request.point, request.answer, request.seed, request.setting
    )
    return ArrayResponse({"readings": steps.readings_of(lesson, step, attempt)})


@router.post("/lessons/{slug}/steps/{number}/check")
def check_task(
    lesson: CurrentLesson, step: CurrentStep, request: AttemptRequest, designs: CurrentDesigns
) -> steps.Verdict:
    answer: Any = request.answer
    if step.answer == "link" and isinstance(answer, str) and answer.strip():
        if "key=" in answer:
            hint = (
                "That is the edit link: whoever has it can change your design. Use the view link."
            )
            return steps.Verdict(False, hint)
        answer = _linked_design(answer, designs) or False
    return steps.check(
        lesson,
        step,
        steps.Attempt(request.design, request.point, answer, request.seed, request.setting),
    )


def _experiment_of(step: Step) -> str:
    if not step.experiment:
        raise HTTPException(404, "This step has no experiment.")
    return step.experiment


@router.get("/lessons/{slug}/steps/{number}/problem")
def read_step_problem(step: CurrentStep) -> Posed:
    """Charts of what the step's experiment learns from. They give no result away."""
    return problem_of(_experiment_of(step))


@router.post("/lessons/{slug}/steps/{number}/experiment", response_model=Experiment)
def run_step_experiment(step: CurrentStep, request: ExperimentRequest) -> ArrayResponse:
    outcome = run_experiment(_experiment_of(step), request.seed, request.setting)
    return ArrayResponse(
        {
            "table": outcome.table,
            "design": outcome.design.to_dict(),
            "charts": outcome.charts,
            "spread": outcome.spread,
            "roles": outcome.roles,
            "slider": outcome.slider,
        }
    )


@router.get("/glossary")
def read_glossary() -> Glossary:
    return Glossary(terms=glossary())
