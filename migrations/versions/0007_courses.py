"""Due dates, marks, teachers' keys and lists, and which design is a copy of which assignment."""

import json
import zlib

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    _extend_assignments()
    _move_keys()
    _extend_submissions()
    _list_copies()


def _extend_assignments() -> None:
    for column in (
        sa.Column("title", sa.Text(), nullable=False, server_default=""),
        sa.Column("due_at", sa.Double()),
        sa.Column("closed", sa.Boolean(), nullable=False, server_default=sa.false()),
        sa.Column("edition", sa.Integer(), nullable=False, server_default="1"),
    ):
        op.add_column("assignments", column)
    table = sa.table("assignments", *map(sa.column, ("id", "title", "content")))
    connection = op.get_bind()
    for assignment_id in connection.scalars(sa.select(table.c.id)).all():
        this = table.c.id == assignment_id
        content = connection.execute(sa.select(table.c.content).where(this)).scalar_one()
        try:
            title = json.loads(zlib.decompress(content))["title"]
        except zlib.error:  # One damaged row must not keep the studio from starting.
            title = "Damaged assignment"
        connection.execute(table.update().where(this).values(title=title))


def _move_keys() -> None:
    op.create_table(
        "teacher_keys",
        sa.Column("assignment_id", sa.String(32), primary_key=True),
        sa.Column("digest", sa.String(64), primary_key=True),
        sa.ForeignKeyConstraint(["assignment_id"], ["assignments.id"], ondelete="CASCADE"),
    )
    op.execute("INSERT INTO teacher_keys SELECT id, key_digest FROM assignments")
    op.drop_column("assignments", "key_digest")
    op.create_table(
        "shared_assignments",
        sa.Column("owner", sa.String(64), primary_key=True),
        sa.Column("assignment_id", sa.String(32), primary_key=True),
        sa.Column("key_digest", sa.String(64), nullable=False),
        sa.ForeignKeyConstraint(
            ["assignment_id", "key_digest"],
            ["teacher_keys.assignment_id", "teacher_keys.digest"],
            ondelete="CASCADE",
        ),
    )
    op.create_index(
        "shared_assignments_by_key", "shared_assignments", ["assignment_id", "key_digest"]
    )


def _extend_submissions() -> None:
    for column in (
        sa.Column("owner", sa.String(64)),
        sa.Column("edition", sa.Integer(), nullable=False, server_default="1"),
        sa.Column("answer", sa.Text(), nullable=False, server_default=""),
        sa.Column("mark", sa.Text(), nullable=False, server_default=""),
        sa.Column("comment", sa.Text(), nullable=False, server_default=""),
    ):
        op.add_column("submissions", column)
    op.execute(
        "UPDATE submissions SET owner ="
        " (SELECT designs.owner FROM designs WHERE designs.id = submissions.design_id)"
    )
    op.create_index("submissions_by_owner", "submissions", ["owner", "assignment_id"])


def _list_copies() -> None:
    op.create_table(
        "assignment_copies",
        sa.Column("design_id", sa.String(32), primary_key=True),
        sa.Column("assignment_id", sa.String(32), nullable=False),
        sa.Column("answer", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["design_id"], ["designs.id"], ondelete="CASCADE"),
        sa.ForeignKeyConstraint(["assignment_id"], ["assignments.id"], ondelete="CASCADE"),
    )
    op.create_index("copies_by_assignment", "assignment_copies", ["assignment_id"])
    op.execute(
        "INSERT INTO assignment_copies SELECT design_id, MIN(assignment_id), '' FROM submissions"
        " WHERE design_id IN (SELECT id FROM designs) GROUP BY design_id"
    )
