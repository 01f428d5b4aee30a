"""A cohort as its teacher sees it, and as each student does. Steps and choices count from 1."""

from pydantic import BaseModel, Field

from it2studio.storage.cohorts import Cohort


class StepOutline(BaseModel):
    title: str
    predicts: bool


class LessonOutline(BaseModel):
    slug: str
    number: int = Field(description="Its place among all the lessons.")
    title: str
    steps: list[StepOutline]


class CohortList(BaseModel):
    cohorts: list[Cohort]


class TeacherKey(BaseModel):
    id: str
    teacher_key: str = Field(description="For the private link. Shown only this once.")


class Invitation(BaseModel):
    """All that the students' link tells of a cohort."""

    id: str
    name: str
    is_open: bool
    lessons: list[LessonOutline]


class TaughtCohort(Invitation):
    students: int
    missing: list[str] = Field(description="Its lessons whose files are gone or cannot be read.")


class StudentProgress(BaseModel):
    id: str
    name: str = Field(description="With a number after it, if an earlier student has the same.")
    joined_at: float
    last_done_at: float | None
    done: list[list[bool]] = Field(description="By lesson, then by step.")
    predicted: list[list[int | None]] = Field(description="By lesson, then by step.")


class Progress(BaseModel):
    lessons: list[LessonOutline]
    students: list[StudentProgress]


class Tally(BaseModel):
    title: str
    question: str
    choices: list[str]
    votes: list[int] = Field(description="For each choice, how many predicted it first.")
    students: int
    right: list[int] = Field(
        description="Where it depends on the result, each choice that a student's bore out."
    )


class OwnRecord(BaseModel):
    lesson: str
    step: int
    revision: int = Field(description="The step's, as it is now.")
    predicted: int | None
    outdated: bool = Field(description="The question has changed since it was answered.")
    done: bool
    foreseen: int | None


class OwnEnrolment(BaseModel):
    id: str
    name: str
    cohort_id: str
    cohort_name: str
    lessons: list[str]
    records: list[OwnRecord]


class OwnEnrolments(BaseModel):
    enrolments: list[OwnEnrolment]
    hosted: bool = Field(description="If not, the studio has no recovery links.")
