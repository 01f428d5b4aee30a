"""A lesson as a learner sees it."""

from pydantic import BaseModel, Field

from it2studio.api.design_requests import DesignReply
from it2studio.design import Design
from it2studio.teaching.experiments.outcome import Chart, Role, Slider, Spread
from it2studio.teaching.glossary import Term


class Question(BaseModel):
    question: str
    choices: list[str]
    hides: list[str]


class ShownStep(BaseModel):
    """docs/writing-lessons.md describes the fields that a lesson's file has too."""

    title: str
    revision: int
    text: str
    design: Design | None
    point: list[float]
    view: str
    show: list[list[str]]
    experiment: str | None
    predict: Question | None
    task: str
    answer: str
    choices: list[str]
    search: list[list[int]] | None = Field(description="EIASC's steps: 1 for each raised rule.")


class ShownLesson(BaseModel):
    title: str
    steps: list[ShownStep]


class Reading(BaseModel):
    label: str
    text: str
    value: float | None


class Readings(BaseModel):
    readings: list[Reading]


class Experiment(DesignReply):
    table: dict[str, float]
    charts: list[Chart]
    spread: Spread | None
    roles: dict[str, Role] = Field(description="What each line and series stands for, by name.")
    slider: Slider | None


class Glossary(BaseModel):
    terms: list[Term]
