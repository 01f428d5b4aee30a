"""What is handed in for an assignment, and the teacher's feedback on it."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

import orjson
import sqlalchemy as sa

from it2studio import budget
from it2studio.storage.assignment_tables import submissions
from it2studio.storage.assignments import pack, status_of
from it2studio.storage.copies import record_copy
from it2studio.storage.database import Database, take_turn
from it2studio.storage.designs import StoredDesign, unpack
from it2studio.storage.errors import ClosedError, NotFoundError, QuotaError
from it2studio.teaching.attempts import Attempt
from it2studio.teaching.goals import Result

MOST_SUBMISSIONS = 5_000
MOST_ATTEMPTS = 50
MOST_SUBMITTED_BYTES = 100_000_000
# To read a submission, and to write it out as JSON and as a row of CSV.
SECONDS_PER_SUBMISSION = 1e-4
SECONDS_PER_CHARACTER = 5e-8

_AS_STORED = ("number", "name", "design_id", "revision", "submitted_at", "answer")
_AS_RETURNED = {name: submissions.c[name] for name in ("mark", "comment")}
_AS_TYPED = {
    name: sa.func.coalesce(submissions.c[f"draft_{name}"], returned)
    for name, returned in _AS_RETURNED.items()
}
_IS_UNRETURNED = sa.or_(*(_AS_TYPED[name] != _AS_RETURNED[name] for name in _AS_TYPED))


class SubmissionStore:
    """The submissions of one assignment."""

    def __init__(self, database: Database, assignment_id: str) -> None:
        self._database, self._id = database, assignment_id
        self._these = submissions.c.assignment_id == assignment_id

    def add(
        self,
        design: StoredDesign,
        results: Sequence[Result],
        *,
        edition: int,
        owner: str,
        name: str,
        answer: str,
    ) -> int:
        """Returns its number. ``edition`` is the assignment's, as ``results`` were measured."""
        content, length = pack(design.design), sa.func.length
        stored = length(submissions.c.content) + length(submissions.c.answer)
        so_far = sa.select(
            sa.func.count(),
            sa.func.count().filter(submissions.c.design_id == design.id),
            sa.func.coalesce(sa.func.sum(stored), 0),
        ).where(self._these)
        with self._database.write() as connection:
            take_turn(connection, f"assignment {self._id}")
            if status_of(connection, self._id).closed:
                raise ClosedError("Your teacher has closed this assignment. Your work is kept.")
            count, attempts, size = connection.execute(so_far).one()
            if attempts >= MOST_ATTEMPTS:
                raise QuotaError(f"This copy has been submitted {MOST_ATTEMPTS} times already.")
            if (
                count >= MOST_SUBMISSIONS
                or size + len(content + answer.encode()) > MOST_SUBMITTED_BYTES
            ):
                raise QuotaError("This assignment has no room for more. Tell your teacher.")
            row = submissions.insert().values(
                assignment_id=self._id,
                number=count + 1,
                name=name,
                design_id=design.id,
                revision=design.revision,
                submitted_at=time.time(),
                results=orjson.dumps([asdict(result) for result in results]).decode(),
                content=content,
                owner=owner,
                edition=edition,
                answer=answer,
            )
            connection.execute(row)
            record_copy(connection, design.id, self._id)
        return int(count + 1)

    def attempts(self, owner: str | None = None) -> list[tuple[Attempt, str | None]]:
        """Each in order, with who handed it in: everyone's, or only those of ``owner``.

        Everyone's are the teacher's to read, so only they show feedback that is still a draft.
        """
        chosen = self._these if owner is None else self._these & (submissions.c.owner == owner)
        feedback: dict[str, sa.ColumnElement[Any]] = {**_AS_TYPED, "unreturned": _IS_UNRETURNED}
        if owner is not None:
            feedback = {**_AS_RETURNED, "unreturned": sa.false()}
        query = sa.select(
            *submissions.c[*_AS_STORED, "results", "edition", "owner"],
            *(column.label(name) for name, column in feedback.items()),
        ).where(chosen)
        with self._database.read() as connection:
            status = status_of(connection, self._id)
            rows = connection.execute(query.order_by(submissions.c.number)).all()
        characters = sum(len(row.answer) + len(row.comment) + len(row.results) for row in rows)
        budget.spend(len(rows) * SECONDS_PER_SUBMISSION + characters * SECONDS_PER_CHARACTER)
        return [
            (
                Attempt(
                    **{field: getattr(row, field) for field in (*_AS_STORED, *feedback)},
                    results=[Result(**result) for result in orjson.loads(row.results)],
                    late=status.due_at is not None and row.submitted_at > status.due_at,
                    outdated=row.edition != status.edition,
                ),
                row.owner,
            )
            for row in rows
        ]

    def design(self, number: int) -> dict[str, Any]:
        query = sa.select(submissions.c.content).where(self._these, submissions.c.number == number)
        with self._database.read() as connection:
            if (content := connection.scalar(query)) is None:
                raise _no_such_submission()
        return unpack(content)

    def give_feedback(self, number: int, feedback: Mapping[str, str], *, draft: bool) -> None:
        """Set the ``mark``, the ``comment`` or both. The student does not see a ``draft``."""
        columns = {f"draft_{name}": text if draft else None for name, text in feedback.items()}
        if not draft:
            columns.update(feedback)
        change = submissions.update().where(self._these, submissions.c.number == number)
        with self._database.write() as connection:
            if not connection.execute(change.values(columns)).rowcount:
                raise _no_such_submission()

    def return_feedback(self, number: int | None) -> int:
        """Show one submission's draft to its student, or every draft. Returns how many."""
        change = submissions.update().where(self._these, _IS_UNRETURNED)
        if number is not None:
            change = change.where(submissions.c.number == number)
        change = change.values(**_AS_TYPED, draft_mark=None, draft_comment=None)
        with self._database.write() as connection:
            return connection.execute(change).rowcount


def _no_such_submission() -> NotFoundError:
    return NotFoundError("There is no such submission.")
