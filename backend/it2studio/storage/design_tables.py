"""The tables of saved designs. Times are seconds since 1970."""

import sqlalchemy as sa

from it2studio.storage.tables import metadata

# One row per design, with what the library shows of its latest revision.
designs = sa.Table(
    "designs",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("inputs", sa.Integer, nullable=False),
    sa.Column("rules", sa.Integer, nullable=False),
    sa.Column("updated_at", sa.Double, nullable=False),
    sa.Column("stored_bytes", sa.BigInteger, nullable=False),
    sa.Column("trashed", sa.Boolean, nullable=False, default=False),
    sa.Column("published", sa.Boolean, nullable=False, default=False),
    sa.Column("barred_from_gallery", sa.Boolean, nullable=False, default=False),
    sa.Column("forked_from_id", sa.String(32)),
    sa.Column("forked_from_revision", sa.Integer),
    sa.Column("forked_from_name", sa.Text),
    # Lower-case tags, each on a line of its own, between a first and a last line break.
    sa.Column("tags", sa.Text, nullable=False, default="\n"),
    # The name and description in lower case, which SQLite could not make for most scripts.
    sa.Column("search_text", sa.Text, nullable=False),
    sa.Index("designs_by_owner", "owner", "trashed", "updated_at"),
    sa.Index("designs_by_time", "trashed", "updated_at"),
    sa.Index("designs_in_gallery", "published", "updated_at"),
)

revisions = sa.Table(
    "revisions",
    metadata,
    sa.Column("design_id", sa.ForeignKey("designs.id", ondelete="CASCADE"), primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("created_at", sa.Double, nullable=False),
    sa.Column("name", sa.Text),
    sa.Column("content", sa.LargeBinary, nullable=False),  # The design file, compressed by zlib.
)

edit_keys = sa.Table(
    "edit_keys",
    metadata,
    sa.Column("design_id", sa.ForeignKey("designs.id", ondelete="CASCADE"), primary_key=True),
    sa.Column("digest", sa.String(64), primary_key=True),
)

# Another's design in the library of `owner`. The row goes with the edit key that put it there.
shared_designs = sa.Table(
    "shared_designs",
    metadata,
    sa.Column("owner", sa.String(64), primary_key=True),
    sa.Column("design_id", sa.String(32), primary_key=True),
    sa.Column("key_digest", sa.String(64), nullable=False),
    sa.ForeignKeyConstraint(
        ["design_id", "key_digest"], ["edit_keys.design_id", "edit_keys.digest"], ondelete="CASCADE"
    ),
    sa.Index("shared_designs_by_key", "design_id", "key_digest"),
)
