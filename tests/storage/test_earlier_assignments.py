"""Assignments and submissions as schema 0006 held them."""

import json
import zlib
from contextlib import closing

import pytest
import sqlalchemy as sa

from it2studio.design import parse_design
from it2studio.storage import Database
from it2studio.storage.assignments import AssignmentStore
from it2studio.storage.copies import Copies
from it2studio.storage.designs import DesignStore
from it2studio.storage.keys import digest
from it2studio.storage.schema import migrate
from it2studio.storage.submissions import SubmissionStore
from it2studio.storage.teachers import Teacher
from it2studio.teaching.attempts import compare
from tests.support.assignments import BRIEF, DESIGN


def insert(connection, table, **row):
    connection.execute(sa.table(table, *map(sa.column, row)).insert().values(row))


@pytest.mark.on_postgresql_too
def test_keys_submissions_and_copies_come_through_the_migration(settings):
    stored = BRIEF | {"title": "Semaine №3", "version": 1, "rows": []}
    assignment, design = (zlib.compress(json.dumps(each).encode()) for each in (stored, DESIGN))
    with closing(Database(settings.database_url)) as database:
        migrate(database, "0006")
        copy, _ = DesignStore(database).create(parse_design(DESIGN), "student")
        with database.write() as connection:
            row = {"id": "week", "owner": "teacher", "key_digest": digest("key"), "created_at": 1}
            insert(connection, "assignments", content=assignment, **row)
            row = {"assignment_id": "week", "name": "Ann", "revision": 1, "submitted_at": 2}
            for number, design_id in enumerate([copy, copy, "deleted"], start=1):
                parts = {"number": number, "design_id": design_id, "results": "[]"}
                insert(connection, "submissions", content=design, **parts, **row)
        migrate(database)

        [taught] = Teacher(database, "teacher").assignments()
        assert (taught.title, taught.closed, taught.copies) == ("Semaine №3", False, 1)
        Teacher(database, "colleague").add("week", "key")
        assert Teacher(database, "colleague").teaches("week")
        assert AssignmentStore(database).read("week").design.to_dict() == DESIGN
        assert Copies(database, "student").in_library(copy).assignment == "week"
        submissions = SubmissionStore(database, "week")
        found = [(s.superseded, s.late, s.outdated) for s in compare(submissions.attempts())]
        assert found == [(True, False, False), (False, False, False), (False, False, False)]
        assert (len(submissions.attempts("student")), submissions.design(3)) == (2, DESIGN)
