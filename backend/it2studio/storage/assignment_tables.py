"""The tables of assignments, and of the work on them. Times are seconds since 1970."""

import sqlalchemy as sa

from it2studio.storage.tables import metadata

assignments = sa.Table(
    "assignments",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("created_at", sa.Double, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),  # JSON, compressed by zlib.
    sa.Column("title", sa.Text, nullable=False),  # As in the content, for lists.
    sa.Column("due_at", sa.Double),
    sa.Column("closed", sa.Boolean, nullable=False, default=False),
    # Goes up with each edit of what work is measured by.
    sa.Column("edition", sa.Integer, nullable=False, default=1),
    sa.Index("assignments_by_owner", "owner"),
)

teacher_keys = sa.Table(
    "teacher_keys",
    metadata,
    sa.Column(
        "assignment_id", sa.ForeignKey("assignments.id", ondelete="CASCADE"), primary_key=True
    ),
    sa.Column("digest", sa.String(64), primary_key=True),
)

# Another's assignment in the list of `owner`. The row goes with the key that put it there.
shared_assignments = sa.Table(
    "shared_assignments",
    metadata,
    sa.Column("owner", sa.String(64), primary_key=True),
    sa.Column("assignment_id", sa.String(32), primary_key=True),
    sa.Column("key_digest", sa.String(64), nullable=False),
    sa.ForeignKeyConstraint(
        ["assignment_id", "key_digest"],
        ["teacher_keys.assignment_id", "teacher_keys.digest"],
        ondelete="CASCADE",
    ),
    sa.Index("shared_assignments_by_key", "assignment_id", "key_digest"),
)

copies = sa.Table(
    "assignment_copies",
    metadata,
    sa.Column("design_id", sa.ForeignKey("designs.id", ondelete="CASCADE"), primary_key=True),
    sa.Column("assignment_id", sa.ForeignKey("assignments.id", ondelete="CASCADE"), nullable=False),
    sa.Column("answer", sa.Text, nullable=False, default=""),  # The student's draft.
    sa.Index("copies_by_assignment", "assignment_id"),
)

# Each keeps its own copy of the revision, which the student cannot delete.
submissions = sa.Table(
    "submissions",
    metadata,
    sa.Column(
        "assignment_id", sa.ForeignKey("assignments.id", ondelete="CASCADE"), primary_key=True
    ),
    sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("design_id", sa.String(32), nullable=False),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("submitted_at", sa.Double, nullable=False),
    sa.Column("results", sa.Text, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),
    # Who handed it in. Before schema 0007 that is known only if the design was still there.
    sa.Column("owner", sa.String(64)),
    sa.Column("edition", sa.Integer, nullable=False),
    sa.Column("answer", sa.Text, nullable=False),
    sa.Column("mark", sa.Text, nullable=False, default=""),
    sa.Column("comment", sa.Text, nullable=False, default=""),
    # What takes the place of those two when the teacher returns it.
    sa.Column("draft_mark", sa.Text),
    sa.Column("draft_comment", sa.Text),
    sa.Index("submissions_by_owner", "owner", "assignment_id"),
)
