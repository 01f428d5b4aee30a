"""Marks and comments that their student cannot see yet."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.add_column("submissions", sa.Column("draft_mark", sa.Text()))
    op.add_column("submissions", sa.Column("draft_comment", sa.Text()))
