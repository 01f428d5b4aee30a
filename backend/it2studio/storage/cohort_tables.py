"""The tables of cohorts, which users know as classes. Times are seconds since 1970."""

import sqlalchemy as sa

from it2studio.storage.tables import metadata

cohorts = sa.Table(
    "cohorts",
    metadata,
    sa.Column("id", sa.String(16), primary_key=True),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("lessons", sa.JSON, nullable=False),  # A list of slugs.
    sa.Column("is_open", sa.Boolean, nullable=False),
    sa.Column("key_digest", sa.String(64), nullable=False),
    sa.Column("created_at", sa.Double, nullable=False),
)

# Whoever made the cohort, or has opened its private link.
cohort_teachers = sa.Table(
    "cohort_teachers",
    metadata,
    sa.Column("owner", sa.String(64), primary_key=True),
    sa.Column("cohort_id", sa.ForeignKey("cohorts.id", ondelete="CASCADE"), primary_key=True),
    sa.Column("made_it", sa.Boolean, nullable=False),
    sa.Index("cohort_teachers_by_cohort", "cohort_id"),
)

enrolments = sa.Table(
    "enrolments",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("cohort_id", sa.ForeignKey("cohorts.id", ondelete="CASCADE"), nullable=False),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("joined_at", sa.Double, nullable=False),
    sa.Index("enrolments_by_owner", "owner", "cohort_id", unique=True),
    sa.Index("enrolments_by_cohort", "cohort_id"),
)

# Steps and choices count from 1.
step_records = sa.Table(
    "step_records",
    metadata,
    sa.Column("enrolment_id", sa.ForeignKey("enrolments.id", ondelete="CASCADE"), primary_key=True),
    sa.Column("lesson", sa.Text, primary_key=True),
    sa.Column("step", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("question", sa.String(16)),  # The fingerprint of what `predicted` answers.
    sa.Column("predicted", sa.Integer),
    sa.Column("foreseen", sa.Integer),  # The choice that this student's result bore out.
    sa.Column("done_at", sa.Double),
)
