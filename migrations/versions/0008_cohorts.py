"""Classes for lessons: their teachers, their students, and what each student has done."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "cohorts",
        sa.Column("id", sa.String(length=16), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("lessons", sa.JSON(), nullable=False),
        sa.Column("is_open", sa.Boolean(), nullable=False),
        sa.Column("key_digest", sa.String(length=64), nullable=False),
        sa.Column("created_at", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_table(
        "cohort_teachers",
        sa.Column("owner", sa.String(length=64), nullable=False),
        sa.Column("cohort_id", sa.String(length=16), nullable=False),
        sa.Column("made_it", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["cohort_id"], ["cohorts.id"], ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("owner", "cohort_id"),
    )
    op.create_index("cohort_teachers_by_cohort", "cohort_teachers", ["cohort_id"])
    op.create_table(
        "enrolments",
        sa.Column("id", sa.String(length=32), nullable=False),
        sa.Column("owner", sa.String(length=64), nullable=False),
        sa.Column("cohort_id", sa.String(length=16), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("joined_at", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(["cohort_id"], ["cohorts.id"], ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("enrolments_by_owner", "enrolments", ["owner", "cohort_id"], unique=True)
    op.create_index("enrolments_by_cohort", "enrolments", ["cohort_id"])
    op.create_table(
        "step_records",
        sa.Column("enrolment_id", sa.String(length=32), nullable=False),
        sa.Column("lesson", sa.Text(), nullable=False),
        sa.Column("step", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("question", sa.String(length=16), nullable=True),
        sa.Column("predicted", sa.Integer(), nullable=True),
        sa.Column("foreseen", sa.Integer(), nullable=True),
        sa.Column("done_at", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(["enrolment_id"], ["enrolments.id"], ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("enrolment_id", "lesson", "step"),
    )
