"""A student's places in cohorts, and their records. Nothing here reads another student's."""

import secrets
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from it2studio.storage.cohort_tables import cohorts, enrolments, step_records
from it2studio.storage.database import Database
from it2studio.storage.errors import ForbiddenError, NotFoundError, QuotaError
from it2studio.teaching.cohorts import Record

MOST_STUDENTS = 1000
MOST_ENROLMENTS = 20
RECORD_COLUMNS = [step_records.c[name] for name in Record._fields]

# Built once: a class asks these thousands of times, and building takes longer than running.
_PLACES = (
    sa.select(*enrolments.c["id", "name", "cohort_id"], cohorts.c.lessons)
    .add_columns(cohorts.c.name.label("cohort_name"))
    .join(cohorts)
    .where(enrolments.c.owner == sa.bindparam("owner"))
    .order_by(enrolments.c.joined_at)
)
_LOCKED_PLACES = _PLACES.with_for_update(of=enrolments)
_RECORDS = sa.select(*RECORD_COLUMNS).where(step_records.c.enrolment_id == sa.bindparam("id"))
_REPLACED = step_records.delete().where(
    *(c == sa.bindparam(c.name) for c in step_records.primary_key)
)


@dataclass(frozen=True)
class Enrolment:
    id: str
    name: str
    cohort_id: str
    cohort_name: str
    lessons: list[str]
    records: list[Record]


class Enrolments:
    """Those of one visitor."""

    def __init__(self, database: Database, student: str) -> None:
        self._database, self._student = database, student

    def oldest_first(self) -> list[Enrolment]:
        with self._database.read() as connection:
            return self._read(connection, _PLACES)

    def join(self, cohort_id: str, name: str) -> None:
        """A name that is taken is accepted, since a refusal would tell who is in the class."""
        size = sa.select(sa.func.count()).where(enrolments.c.cohort_id == cohort_id)
        with self._database.write() as connection:
            cohort = find_cohort(connection, cohort_id, lock=True)
            names = {each.cohort_id: each.name for each in self._read(connection, _PLACES)}
            if names.get(cohort_id) == name:
                return
            if cohort_id in names:
                raise ForbiddenError(f"This browser is in the class as {names[cohort_id]} already.")
            if not cohort.is_open:
                raise ForbiddenError("This class takes no more students. Ask your teacher.")
            if len(names) >= MOST_ENROLMENTS:
                raise QuotaError(f"You are in {MOST_ENROLMENTS} classes. Leave one first.")
            if connection.execute(size).scalar_one() >= MOST_STUDENTS:
                raise QuotaError(f"This class has {MOST_STUDENTS:,} students. Tell your teacher.")
            row = {"id": secrets.token_hex(12), "owner": self._student, "cohort_id": cohort_id}
            connection.execute(enrolments.insert(), row | {"name": name, "joined_at": time.time()})
            carry_over(connection, enrolments.c.id == row["id"], cohort.lessons)

    def leave(self, cohort_id: str) -> None:
        """Deletes the student's name and records in that cohort."""
        own = enrolments.delete().filter_by(owner=self._student, cohort_id=cohort_id)
        with self._database.write() as connection:
            connection.execute(own)

    def note_prediction(self, lesson: str, step: int, question: str, choice: int) -> None:
        """Only the first answer to a question counts, and only before the step is done."""

        def predicted(record: Record) -> Record:
            is_late = record.question == question or record.done_at
            return record if is_late else record._replace(question=question, predicted=choice)

        self._note(lesson, step, predicted)

    def note_done(self, lesson: str, step: int, foreseen: int | None) -> None:
        def done(record: Record) -> Record:
            now = time.time()
            return record if record.done_at else record._replace(foreseen=foreseen, done_at=now)

        self._note(lesson, step, done)

    def _note(self, lesson: str, step: int, changed: Callable[[Record], Record]) -> None:
        """In each of the student's cohorts that has the lesson."""
        blank = Record(lesson, step, None, None, None, None)
        with self._database.write() as connection:
            for enrolment in self._read(connection, _LOCKED_PLACES):
                before = next((r for r in enrolment.records if r[:2] == blank[:2]), blank)
                if lesson in enrolment.lessons and (after := changed(before)) != before:
                    put_record(connection, enrolment.id, after)

    def _read(self, connection: sa.Connection, places: sa.Executable) -> list[Enrolment]:
        rows = connection.execute(places, {"owner": self._student}).all()
        return [Enrolment(**row._mapping, records=records_of(connection, row.id)) for row in rows]


def find_cohort(connection: sa.Connection, cohort_id: str, lock: bool = False) -> Any:
    """The cohort's row. With ``lock``, no other transaction changes it until this one ends."""
    query = cohorts.select().filter_by(id=cohort_id)
    if row := connection.execute(query.with_for_update() if lock else query).first():
        return row
    raise NotFoundError("There is no such class. Check the link, or ask whether it was deleted.")


def records_of(connection: sa.Connection, enrolment_id: str) -> list[Record]:
    return [Record(*row) for row in connection.execute(_RECORDS, {"id": enrolment_id})]


def put_record(connection: sa.Connection, enrolment_id: str, record: Record) -> None:
    row = {"enrolment_id": enrolment_id, **record._asdict()}
    connection.execute(_REPLACED, row)
    connection.execute(step_records.insert(), row)


def carry_over(
    connection: sa.Connection, which: sa.ColumnElement[bool], lessons: Sequence[str]
) -> None:
    """Give these enrolments what their students have done of ``lessons`` in other cohorts."""
    other = enrolments.alias()
    is_same_student = (other.c.owner == enrolments.c.owner) & (other.c.id != enrolments.c.id)
    pairs = sa.select(enrolments.c.id, other.c.id).join(other, is_same_student).where(which)
    for target, source in connection.execute(pairs.with_for_update(of=enrolments)).all():
        wanted = [each for each in records_of(connection, source) if each.lesson in lessons]
        add_records(connection, target, wanted)


def add_records(connection: sa.Connection, enrolment_id: str, records: Sequence[Record]) -> None:
    """Fill in what the enrolment lacks. A prediction or a tick that it has stays."""
    held = {record[:2]: record for record in records_of(connection, enrolment_id)}
    for record in records:
        own = held.get(record[:2], record)
        asked, done = own if own.predicted else record, own if own.done_at else record
        joined = asked._replace(foreseen=done.foreseen, done_at=done.done_at)
        if joined != held.get(record[:2]):
            put_record(connection, enrolment_id, joined)
