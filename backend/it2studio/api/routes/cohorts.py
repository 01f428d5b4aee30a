"""Cohorts, which users know as classes: making one, and watching it work through lessons.

All but the invitation and its QR code are for the cohort's teachers, who are known by their cookie.
"""

import io
from typing import Annotated

import segno
from fastapi import APIRouter, Depends, HTTPException, Path, Request, Response
from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from it2studio.api.cohort_progress import outlines, progress_csv, progress_of
from it2studio.api.dependencies import CurrentDatabase, CurrentSettings
from it2studio.api.replies import cohorts as replies
from it2studio.api.responses import ArrayResponse
from it2studio.api.routes.lessons import CurrentLesson, CurrentLessons, CurrentStep
from it2studio.api.routing import JsonRoute
from it2studio.api.visitors import CurrentBrowser
from it2studio.design.fields import Name
from it2studio.errors import InputError
from it2studio.storage.cohorts import TaughtCohorts
from it2studio.storage.enrolments import find_cohort
from it2studio.teaching.cohorts import fingerprint, right_choices
from it2studio.teaching.steps import shown_step

router = APIRouter(prefix="/cohorts", route_class=JsonRoute)

MOST_LESSONS = 200


async def _taught(database: CurrentDatabase, browser: CurrentBrowser) -> TaughtCohorts:
    return TaughtCohorts(database, browser)


def _as_id(typed: str) -> str:
    """In either case, and without the full stop of a sentence that it was copied from."""
    return "".join(filter(str.isalnum, typed.lower()))


Taught = Annotated[TaughtCohorts, Depends(_taught)]
CohortId = Annotated[str, Path(max_length=64), AfterValidator(_as_id)]
StudentId = Annotated[str, Path(pattern=r"^[0-9a-z]{1,32}$")]


class CohortRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    name: Name
    lessons: list[Name] = Field(min_length=1, max_length=MOST_LESSONS, description="Their slugs.")
    is_open: bool = Field(True, description="Whether more students may join.")


class PrivateLink(BaseModel):
    teacher_key: Name


def _chosen(body: CohortRequest, known: list[str]) -> list[str]:
    for place, slug in enumerate(body.lessons):
        if slug not in known:
            raise InputError.at(f"lessons[{place}]", f'There is no lesson "{slug}".')
    return [slug for slug in dict.fromkeys(known) if slug in body.lessons]


@router.post("", status_code=201)
def create_cohort(
    body: CohortRequest, taught: Taught, lessons: CurrentLessons
) -> replies.TeacherKey:
    cohort_id, key = taught.create(body.name.strip(), _chosen(body, [*lessons]), body.is_open)
    return replies.TeacherKey(id=cohort_id, teacher_key=key)


@router.get("")
def list_cohorts(taught: Taught) -> replies.CohortList:
    """Those that this visitor teaches."""
    return replies.CohortList(cohorts=taught.newest_first())


@router.get("/{cohort_id}")
def read_cohort(
    cohort_id: CohortId, taught: Taught, lessons: CurrentLessons
) -> replies.TaughtCohort:
    cohort = taught.read(cohort_id)
    missing = [slug for slug in cohort.lessons if slug not in lessons]
    shown = {"lessons": outlines(lessons, cohort.lessons), "missing": missing}
    return replies.TaughtCohort(**vars(cohort) | shown)


@router.put("/{cohort_id}", status_code=204)
def change_cohort(
    cohort_id: CohortId, body: CohortRequest, taught: Taught, lessons: CurrentLessons
) -> None:
    known = [*lessons, *taught.read(cohort_id).lessons]  # A file may be away only for a while.
    taught.change(cohort_id, body.name.strip(), _chosen(body, known), body.is_open)


@router.delete("/{cohort_id}", status_code=204)
def delete_cohort(cohort_id: CohortId, taught: Taught) -> None:
    """With its students' names and all their records."""
    taught.delete(cohort_id)


@router.post("/{cohort_id}/teachers", status_code=204)
def open_private_link(cohort_id: CohortId, body: PrivateLink, taught: Taught) -> None:
    """Make this visitor one of the cohort's teachers."""
    taught.adopt(cohort_id, body.teacher_key)


@router.post("/{cohort_id}/key")
def replace_private_link(cohort_id: CohortId, taught: Taught) -> replies.TeacherKey:
    """A new key. The old one stops working, for the other teachers who came by it too."""
    return replies.TeacherKey(id=cohort_id, teacher_key=taught.replace_key(cohort_id))


@router.get("/{cohort_id}/students", response_model=replies.Progress)
def read_progress(cohort_id: CohortId, taught: Taught, lessons: CurrentLessons) -> ArrayResponse:
    listed = outlines(lessons, taught.read(cohort_id).lessons)
    rows = progress_of(taught.students(cohort_id), [lessons[each.slug] for each in listed])
    return ArrayResponse({"lessons": [each.model_dump() for each in listed], "students": rows})


@router.get("/{cohort_id}/students.csv", response_class=Response)
def download_progress(cohort_id: CohortId, taught: Taught, lessons: CurrentLessons) -> Response:
    listed = outlines(lessons, taught.read(cohort_id).lessons)
    rows = progress_of(taught.students(cohort_id), [lessons[each.slug] for each in listed])
    headers = {"Content-Disposition": f'attachment; filename="class-{cohort_id}.csv"'}
    text = progress_csv(rows, listed).encode("utf-8-sig")
    return Response(text, headers=headers, media_type="text/csv")


@router.delete("/{cohort_id}/students/{student_id}", status_code=204)
def remove_student(cohort_id: CohortId, student_id: StudentId, taught: Taught) -> None:
    """With their records."""
    taught.remove_student(cohort_id, student_id)


@router.get("/{cohort_id}/lessons/{slug}/steps/{number}/tally")
def read_tally(
    cohort_id: CohortId, lesson: CurrentLesson, step: CurrentStep, number: int, taught: Taught
) -> replies.Tally:
    """How many predicted each choice. It holds no names."""
    cohort = taught.read(cohort_id)
    if not step.predict or lesson.slug not in cohort.lessons:
        raise HTTPException(404, "This class has no prediction at that step.")
    question, shown = fingerprint(step), shown_step(lesson, step)["predict"]
    records = taught.records_at(cohort_id, lesson.slug, number)
    answered = [record for record in records if record.question == question]
    chosen = [record.predicted for record in answered]
    return replies.Tally(
        title=step.title,
        question=shown["question"],
        choices=shown["choices"],
        votes=[chosen.count(choice + 1) for choice in range(len(shown["choices"]))],
        students=cohort.students,
        right=right_choices(lesson, step, answered),
    )


@router.get("/{cohort_id}/invitation")
def read_invitation(
    cohort_id: CohortId, database: CurrentDatabase, lessons: CurrentLessons
) -> replies.Invitation:
    with database.read() as connection:
        cohort = find_cohort(connection, cohort_id)
    listed = outlines(lessons, cohort.lessons)
    return replies.Invitation(
        id=cohort.id, name=cohort.name, is_open=cohort.is_open, lessons=listed
    )


@router.get("/{cohort_id}/qr-code", response_class=Response)
def draw_qr_code(cohort_id: CohortId, request: Request, settings: CurrentSettings) -> Response:
    """The students' link, as SVG."""
    studio = settings.public_url or f"{request.url.scheme}://{request.url.netloc}"
    picture = io.BytesIO()
    code = segno.make_qr(f"{studio}/c/{cohort_id}")
    code.save(picture, kind="svg", light="white", omitsize=True)
    return Response(picture.getvalue(), media_type="image/svg+xml")
