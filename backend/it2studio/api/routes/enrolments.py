"""A student's side of a cohort. Each reply is all that the server holds of this visitor's own."""

from typing import Annotated

from fastapi import APIRouter, Depends
from pydantic import BaseModel, ConfigDict, Field

from it2studio.api.dependencies import CurrentDatabase, CurrentSettings
from it2studio.api.replies.cohorts import OwnEnrolment, OwnEnrolments, OwnRecord
from it2studio.api.routes.cohorts import CohortId
from it2studio.api.routes.lessons import CurrentLesson, CurrentLessons, CurrentStep, check_task
from it2studio.api.routing import JsonRoute
from it2studio.api.visitors import CurrentBrowser
from it2studio.design.fields import Name
from it2studio.errors import InputError
from it2studio.storage import Database
from it2studio.storage.enrolments import Enrolment, Enrolments
from it2studio.teaching.cohorts import fingerprint, prediction_in, questions_in
from it2studio.teaching.lesson_files import Lesson
from it2studio.teaching.steps import Verdict

router = APIRouter(prefix="/enrolments", route_class=JsonRoute)


class _Student(Enrolments):
    """A visitor's enrolments, and the reply that describes them."""

    def __init__(
        self, database: Database, browser: str, lessons: dict[str, Lesson], hosted: bool
    ) -> None:
        super().__init__(database, browser)
        self._lessons, self._hosted = lessons, hosted

    def reply(self) -> OwnEnrolments:
        shown = [self._shown(each) for each in self.oldest_first()]
        return OwnEnrolments(enrolments=shown, hosted=self._hosted)

    def _shown(self, enrolment: Enrolment) -> OwnEnrolment:
        slugs = [slug for slug in self._lessons if slug in enrolment.lessons]
        begun = {record.lesson for record in enrolment.records}.intersection(slugs)
        questions = questions_in(self._lessons[slug] for slug in begun)
        records = [
            OwnRecord(
                lesson=record.lesson,
                step=record.step,
                revision=self._lessons[record.lesson].steps[record.step - 1].revision,
                predicted=prediction_in(record, questions),
                outdated=record.predicted != prediction_in(record, questions),
                done=record.done_at is not None,
                foreseen=record.foreseen,
            )
            for record in enrolment.records
            if record.lesson in begun and record.step <= len(self._lessons[record.lesson].steps)
        ]
        return OwnEnrolment(**vars(enrolment) | {"lessons": slugs, "records": records})


async def _student(
    database: CurrentDatabase,
    browser: CurrentBrowser,
    lessons: CurrentLessons,
    settings: CurrentSettings,
) -> _Student:
    return _Student(database, browser, lessons, settings.hosted)


Student = Annotated[_Student, Depends(_student)]


class JoinRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Name


class PredictionRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    choice: int = Field(ge=1, strict=True)
    revision: int = Field(1, description="That of the step, as it was when the student chose.")


@router.get("")
def list_enrolments(student: Student) -> OwnEnrolments:
    return student.reply()


@router.put("/{cohort_id}")
def join_cohort(cohort_id: CohortId, body: JoinRequest, student: Student) -> OwnEnrolments:
    student.join(cohort_id, " ".join(body.name.split()))
    return student.reply()


@router.delete("/{cohort_id}")
def leave_cohort(cohort_id: CohortId, student: Student) -> OwnEnrolments:
    """Deletes this visitor's name and records there."""
    student.leave(cohort_id)
    return student.reply()


@router.post("/lessons/{slug}/steps/{number}/prediction")
def record_prediction(
    lesson: CurrentLesson, step: CurrentStep, number: int, body: PredictionRequest, student: Student
) -> OwnEnrolments:
    """In each of the visitor's cohorts that has the lesson. Only the first is kept."""
    if not step.predict or body.choice > len(step.predict.choices):
        raise InputError.at("choice", "This step has no such choice to predict.")
    if body.revision != step.revision:
        raise InputError.at("revision", "This step has been rewritten since.")
    student.note_prediction(lesson.slug, number, fingerprint(step), body.choice)
    return student.reply()


@router.post("/lessons/{slug}/steps/{number}/attempt")
def record_attempt(
    lesson: CurrentLesson,
    number: int,
    verdict: Annotated[Verdict, Depends(check_task)],
    student: Student,
) -> OwnEnrolments:
    """Takes what the step's check takes, and records the step as done if that passes."""
    if verdict.passed:
        student.note_done(lesson.slug, number, verdict.foreseen)
    return student.reply()
