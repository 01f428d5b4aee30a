"""Other people's designs that a visitor opened by an edit link."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "shared_designs",
        sa.Column("owner", sa.String(length=64), nullable=False),
        sa.Column("design_id", sa.String(length=32), nullable=False),
        sa.Column("key_digest", sa.String(length=64), nullable=False),
        sa.ForeignKeyConstraint(
            ["design_id", "key_digest"],
            ["edit_keys.design_id", "edit_keys.digest"],
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("owner", "design_id"),
    )
    op.create_index("shared_designs_by_key", "shared_designs", ["design_id", "key_digest"])
