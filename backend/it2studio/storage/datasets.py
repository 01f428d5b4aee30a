"""Tables of data. Each is its owner's alone, until they share it with one of their designs."""

import hashlib
import json
import secrets
import time
import zlib
from typing import Any

import sqlalchemy as sa

from it2studio.formats.tables import Table, TableOptions, read_table
from it2studio.storage.database import Database, take_turn
from it2studio.storage.design_tables import designs
from it2studio.storage.errors import ForbiddenError, NotFoundError, QuotaError
from it2studio.storage.jobs import as_text
from it2studio.storage.tables import metadata

MOST_PER_VISITOR = 500

# The file is kept as it came (compressed by zlib), with the options that it was read by.
datasets = sa.Table(
    "datasets",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("shared_with", sa.ForeignKey("designs.id", ondelete="SET NULL")),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("row_count", sa.Integer, nullable=False),
    sa.Column("created_at", sa.Double, nullable=False),
    sa.Column("digest", sa.String(64), nullable=False),
    sa.Column("stored_bytes", sa.BigInteger, nullable=False),
    sa.Column("options", sa.Text, nullable=False),
    sa.Column("outline", sa.Text, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),
    sa.Index("datasets_by_owner", "owner", "created_at"),
    sa.Index("datasets_by_design", "shared_with"),
)
_SUMMARY = datasets.c["id", "owner", "shared_with", "name", "row_count"]


class DatasetStore:
    """One visitor's view of the data sets. ``quota`` is the most bytes that theirs may take."""

    def __init__(self, database: Database, visitor: str, quota: int | None = None) -> None:
        self._database, self._visitor, self._quota = database, visitor, quota
        self._own = datasets.c.owner == visitor

    def add(self, name: str, file: bytes, table: Table, outline: dict[str, Any]) -> str:
        """Store a file that was read as ``table``. The same file, read alike, is stored once."""
        name, options = as_text(name)[:200], table.understood.model_dump_json()
        digest = hashlib.sha256(json.dumps([name, options]).encode() + file).hexdigest()
        content = zlib.compress(file, 3)
        size = len(content) + len(described := json.dumps(outline))
        used = sa.select(sa.func.count(), sa.func.sum(datasets.c.stored_bytes)).where(self._own)
        with self._database.write() as connection:
            take_turn(connection, "datasets")
            twin = sa.select(datasets.c.id).where(self._own, datasets.c.digest == digest)
            if known := connection.scalar(twin):
                return str(known)
            count, taken = connection.execute(used).one()
            if count >= MOST_PER_VISITOR or (self._quota and (taken or 0) + size > self._quota):
                raise QuotaError("There is no room for more of your tables. Delete some first.")
            dataset_id = secrets.token_hex(12)
            row = {"id": dataset_id, "owner": self._visitor, "name": name, "digest": digest}
            connection.execute(
                datasets.insert().values(
                    **row,
                    row_count=len(table),
                    created_at=time.time(),
                    stored_bytes=size,
                    options=options,
                    outline=described,
                    content=content,
                )
            )
        return dataset_id

    def search(self, design_id: str | None = None) -> list[dict[str, Any]]:
        """The visitor's own, and those that are shared with the design, newest first."""
        shared = datasets.c.shared_with == as_text(design_id) if design_id else sa.false()
        query = sa.select(*_SUMMARY).where(self._own | shared)
        with self._database.read() as connection:
            rows = connection.execute(query.order_by(datasets.c.created_at.desc()))
            return [self._summary(row) for row in rows]

    def read(self, dataset_id: str) -> dict[str, Any]:
        row = self._visible(dataset_id, *_SUMMARY, datasets.c.outline)
        return self._summary(row) | dict(json.loads(row.outline))

    def file(self, dataset_id: str) -> tuple[str, bytes]:
        row = self._visible(dataset_id, datasets.c.name, datasets.c.content)
        return row.name, zlib.decompress(row.content)

    def table(self, dataset_id: str) -> tuple[str, Table]:
        """The name, and the table as it was understood when it was stored."""
        row = self._visible(dataset_id, *datasets.c["name", "options", "content"])
        # A table stored before totals were looked for has its jobs' results counted by those rows.
        options = TableOptions.model_validate({"keep_totals": True} | json.loads(row.options))
        return row.name, read_table(zlib.decompress(row.content), row.name, options)

    def share(self, dataset_id: str, design_id: str | None) -> None:
        """Let whoever has the link to one of the visitor's designs use it; None ends that."""
        with self._database.write() as connection:
            change = datasets.update().where(self._own, _is(dataset_id))
            owned = sa.select(designs.c.id).filter_by(id=design_id, owner=self._visitor)
            if not connection.execute(change.values(shared_with=None)).rowcount:
                raise _no_such_dataset()
            if design_id and not connection.scalar(owned):
                raise ForbiddenError("A table can only be shared with a design in your library.")
            connection.execute(change.values(shared_with=design_id))

    def delete(self, dataset_id: str) -> None:
        with self._database.write() as connection:
            if not connection.execute(datasets.delete().where(self._own, _is(dataset_id))).rowcount:
                raise _no_such_dataset()

    def _visible(self, dataset_id: str, *columns: sa.ColumnElement[Any]) -> Any:
        # The id of a shared data set is only ever listed for those who have the design's.
        allowed = self._own | datasets.c.shared_with.is_not(None)
        with self._database.read() as connection:
            row = connection.execute(sa.select(*columns).where(_is(dataset_id), allowed)).first()
        if row is None:
            raise _no_such_dataset()
        return row

    def _summary(self, row: Any) -> dict[str, Any]:
        fields = ("id", "name", "row_count", "shared_with")
        return {name: getattr(row, name) for name in fields} | {"own": row.owner == self._visitor}


def _is(dataset_id: str) -> sa.ColumnElement[bool]:
    return datasets.c.id == as_text(dataset_id)


def _no_such_dataset() -> NotFoundError:
    return NotFoundError("There is no such table among yours. It may have been deleted.")
