"""Cohorts as their teachers see them. ``enrolments.py`` has the students' side."""

import secrets
import time
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from it2studio import budget
from it2studio.storage.cohort_tables import cohort_teachers, cohorts, enrolments, step_records
from it2studio.storage.database import Database, take_turn
from it2studio.storage.enrolments import RECORD_COLUMNS, carry_over, find_cohort
from it2studio.storage.errors import ForbiddenError, QuotaError
from it2studio.storage.keys import digest
from it2studio.teaching.cohorts import Record, Student, distinct_names

MOST_COHORTS = 100
# An id is typed from a projector: no two of these look alike, and without vowels it is no word.
ID_LETTERS = "23456789bcdfghjkmnpqrstvwxz"
ID_LENGTH = 7
SECONDS_PER_RECORD = 4e-6


@dataclass(frozen=True)
class Cohort:
    """``is_open``: whether more students may join. ``students`` is their number."""

    id: str
    name: str
    lessons: list[str]
    is_open: bool
    students: int


_SIZE = sa.select(sa.func.count()).where(enrolments.c.cohort_id == cohorts.c.id).scalar_subquery()
_COHORTS = sa.select(*cohorts.c["id", "name", "lessons", "is_open"], _SIZE.label("students"))


class TaughtCohorts:
    """The cohorts of one visitor. Each method refuses a cohort that they do not teach."""

    def __init__(self, database: Database, teacher: str) -> None:
        self._database, self._teacher = database, teacher
        taught = sa.select(cohort_teachers.c.cohort_id).filter_by(owner=teacher)
        self._own = _COHORTS.where(cohorts.c.id.in_(taught))

    def create(self, name: str, lessons: list[str], is_open: bool) -> tuple[str, str]:
        """Returns the new id and the key of the private link."""
        key = secrets.token_urlsafe(24)
        row = {"name": name, "lessons": lessons, "is_open": is_open, "key_digest": digest(key)}
        with self._database.write() as connection:
            take_turn(connection, "cohorts")
            cohort_id = _unused_id(connection)
            connection.execute(cohorts.insert().values(id=cohort_id, created_at=time.time(), **row))
            self._add_teacher(connection, cohort_id, made_it=True)
        return cohort_id, key

    def adopt(self, cohort_id: str, key: str) -> None:
        """Become one of its teachers, by the key of its private link."""
        with self._database.write() as connection:
            if find_cohort(connection, cohort_id, lock=True).key_digest != digest(key):
                raise ForbiddenError("This private link is not whole, or it has been replaced.")
            if not connection.execute(self._own.where(cohorts.c.id == cohort_id)).first():
                self._add_teacher(connection, cohort_id, made_it=False)

    def replace_key(self, cohort_id: str) -> str:
        with self._database.write() as connection:
            self._read(connection, cohort_id)
            return _new_key(connection, cohort_id, self._teacher)

    def newest_first(self) -> list[Cohort]:
        with self._database.read() as connection:
            rows = connection.execute(self._own.order_by(cohorts.c.created_at.desc()))
            return [Cohort(**row._mapping) for row in rows]

    def read(self, cohort_id: str) -> Cohort:
        with self._database.read() as connection:
            return self._read(connection, cohort_id)

    def change(self, cohort_id: str, name: str, lessons: list[str], is_open: bool) -> None:
        """The records of a lesson that is taken out stay, in case it is put back."""
        values = {"name": name, "lessons": lessons, "is_open": is_open}
        with self._database.write() as connection:
            self._read(connection, cohort_id)
            connection.execute(cohorts.update().filter_by(id=cohort_id), values)
            carry_over(connection, enrolments.c.cohort_id == cohort_id, lessons)

    def delete(self, cohort_id: str) -> None:
        """With its students and all their records."""
        with self._database.write() as connection:
            self._read(connection, cohort_id)
            connection.execute(cohorts.delete().filter_by(id=cohort_id))

    def remove_student(self, cohort_id: str, student_id: str) -> None:
        with self._database.write() as connection:
            self._read(connection, cohort_id)
            connection.execute(enrolments.delete().filter_by(cohort_id=cohort_id, id=student_id))

    def students(self, cohort_id: str) -> list[Student]:
        """In the order in which they joined, and with no two names alike."""
        joined = sa.select(*enrolments.c["id", "name", "joined_at"]).filter_by(cohort_id=cohort_id)
        work = _records_of(cohort_id)
        with self._database.read() as connection:
            self._read(connection, cohort_id)
            count = connection.execute(work.with_only_columns(sa.func.count())).scalar_one()
        budget.spend(count * SECONDS_PER_RECORD)
        with self._database.snapshot() as connection:
            rows = connection.execute(joined.order_by(enrolments.c.joined_at)).all()
            names = distinct_names([row.name for row in rows])
            found = {
                row.id: Student(row.id, name, row.joined_at, [])
                for row, name in zip(rows, names, strict=True)
            }
            for student_id, *record in connection.execute(work).all():
                found[student_id].records.append(Record(*record))
        return list(found.values())

    def records_at(self, cohort_id: str, lesson: str, step: int) -> list[Record]:
        """Everyone's work on one step, with nothing to say whose it is."""
        work = _records_of(cohort_id).where(
            step_records.c.lesson == lesson, step_records.c.step == step
        )
        with self._database.read() as connection:
            self._read(connection, cohort_id)
            return [Record(*record) for _, *record in connection.execute(work).all()]

    def _read(self, connection: sa.Connection, cohort_id: str) -> Cohort:
        if row := connection.execute(self._own.where(cohorts.c.id == cohort_id)).first():
            return Cohort(**row._mapping)
        find_cohort(connection, cohort_id)
        raise ForbiddenError("Only this class's teacher can open this, by its private link.")

    def _add_teacher(self, connection: sa.Connection, cohort_id: str, made_it: bool) -> None:
        taught = sa.select(sa.func.count()).where(cohort_teachers.c.owner == self._teacher)
        if connection.execute(taught).scalar_one() >= MOST_COHORTS:
            raise QuotaError(f"You have {MOST_COHORTS} classes. Delete one first.")
        row = {"owner": self._teacher, "cohort_id": cohort_id, "made_it": made_it}
        connection.execute(cohort_teachers.insert().values(row))


def revoke_cohort_keys(connection: sa.Connection, owner: str) -> None:
    """Stop the private links of the cohorts that this visitor made."""
    made = sa.select(cohort_teachers.c.cohort_id).filter_by(owner=owner, made_it=True)
    for cohort_id in connection.scalars(made).all():
        _new_key(connection, cohort_id, owner)


def _new_key(connection: sa.Connection, cohort_id: str, teacher: str) -> str:
    """Shuts out the others who came by the old key. Whoever made the cohort never is."""
    key = secrets.token_urlsafe(24)
    others = cohort_teachers.delete().where(cohort_teachers.c.owner != teacher)
    connection.execute(cohorts.update().filter_by(id=cohort_id), {"key_digest": digest(key)})
    connection.execute(others.filter_by(cohort_id=cohort_id, made_it=False))
    return key


def _records_of(cohort_id: str) -> sa.Select[*tuple[Any, ...]]:
    columns = sa.select(step_records.c.enrolment_id, *RECORD_COLUMNS)
    return columns.select_from(step_records.join(enrolments)).where(
        enrolments.c.cohort_id == cohort_id
    )


def _unused_id(connection: sa.Connection) -> str:
    while True:
        drawn = "".join(secrets.choice(ID_LETTERS) for _ in range(ID_LENGTH))
        if connection.scalar(sa.select(cohorts.c.id).filter_by(id=drawn)) is None:
            return drawn
