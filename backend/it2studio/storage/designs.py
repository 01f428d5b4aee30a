"""Saving and reading designs. A revision, once written, never changes."""

import secrets
import time
import zlib
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from it2studio import budget, large_json
from it2studio.design import Design
from it2studio.storage.assignment_tables import copies
from it2studio.storage.database import Database
from it2studio.storage.design_tables import designs, revisions
from it2studio.storage.errors import NotFoundError, QuotaError
from it2studio.storage.keys import check_key, issue_key, no_such_design

SEARCHED_CHARACTERS = 1000
UNPACKING_SECONDS_PER_BYTE = 4e-8


class StaleRevisionError(Exception):
    """Someone else saved first."""


@dataclass(frozen=True)
class Origin:
    """The revision that a design was forked from, under the name that it had then."""

    id: str
    revision: int
    name: str


@dataclass(frozen=True)
class Belonging:
    """The id of the assignment that a design is a copy of, if any, and the draft of its answer."""

    assignment: str | None = None
    answer: str = ""


@dataclass(frozen=True)
class StoredDesign:
    id: str
    revision: int
    latest_revision: int
    design: dict[str, Any]
    forked_from: Origin | None
    owner: str
    published: bool


def unpack(content: bytes) -> dict[str, Any]:
    text = zlib.decompress(content)
    budget.spend(len(text) * UNPACKING_SECONDS_PER_BYTE)
    with budget.under(None):  # What was stored opens, whatever its size.
        design: dict[str, Any] = large_json.parse(text)
    return design


class DesignStore:
    """``quota`` is the most bytes that one owner's designs may take, history included."""

    def __init__(self, database: Database, quota: int | None = None) -> None:
        self._database = database
        self._quota = quota

    def create(
        self,
        design: Design,
        owner: str,
        forked_from: tuple[str, int] | None = None,
        belonging: Belonging | None = None,
    ) -> tuple[str, str]:
        """Store revision 1, perhaps as a student's copy. Returns the new id and its edit key."""
        design_id, content = secrets.token_hex(12), _pack(design)
        row = {"id": design_id, "owner": owner, "revision": 1, "stored_bytes": len(content)}
        row |= _summary(design) | (self._credit(*forked_from) if forked_from else {})
        with self._database.write() as connection:
            connection.execute(designs.insert().values(row))
            self._add_revision(connection, design_id, 1, content, owner)
            if belonging and belonging.assignment:
                copy = {"assignment_id": belonging.assignment, "answer": belonging.answer}
                connection.execute(copies.insert().values(design_id=design_id, **copy))
            return design_id, issue_key(connection, design_id)

    def save(self, design_id: str, key: str, design: Design, base_revision: int) -> int:
        """Store the next revision, if ``base_revision`` is still the latest. Returns its number."""
        content, number = _pack(design), base_revision + 1
        size = designs.c.stored_bytes + len(content)
        advance = (
            designs.update()
            .filter_by(id=design_id, revision=base_revision)
            .values(revision=number, stored_bytes=size, trashed=False, **_summary(design))
            .returning(designs.c.owner)
        )
        with self._database.write() as connection:
            check_key(connection, design_id, key)
            if (owner := connection.scalar(advance)) is None:
                raise StaleRevisionError
            self._add_revision(connection, design_id, number, content, owner)
        return number

    def read(self, design_id: str, revision: int | None = None) -> StoredDesign:
        """A revision, by default the latest. A design in the trash still opens."""
        wanted = revisions.c.number == (designs.c.revision if revision is None else revision)
        joined = designs.outerjoin(
            revisions, sa.and_(revisions.c.design_id == designs.c.id, wanted)
        )
        query = sa.select(designs, revisions.c.number, revisions.c.content).select_from(joined)
        with self._database.read() as connection:
            row = connection.execute(query.where(designs.c.id == design_id)).first()
        if row is None:
            raise no_such_design()
        if row.content is None:
            raise NotFoundError(f"This design has revisions 1 to {row.revision}, not {revision}.")
        origin = Origin(row.forked_from_id, row.forked_from_revision, row.forked_from_name)
        return StoredDesign(
            id=design_id,
            revision=row.number,
            latest_revision=row.revision,
            design=unpack(row.content),
            forked_from=origin if origin.id else None,
            owner=row.owner,
            published=row.published,
        )

    def latest_revision(self, design_id: str) -> int | None:
        """None if there is no such design."""
        with self._database.read() as connection:
            return connection.scalar(sa.select(designs.c.revision).filter_by(id=design_id))

    def check_key(self, design_id: str, key: str) -> None:
        with self._database.read() as connection:
            check_key(connection, design_id, key)

    def _credit(self, design_id: str, revision: int) -> dict[str, Any]:
        try:
            name = self.read(design_id, revision).design["name"]
        except NotFoundError:  # The original was deleted meanwhile; the edit must still be saved.
            return {}
        return {
            "forked_from_id": design_id,
            "forked_from_revision": revision,
            "forked_from_name": name,
        }

    def _add_revision(
        self, connection: sa.Connection, design_id: str, number: int, content: bytes, owner: str
    ) -> None:
        used = sa.select(sa.func.sum(designs.c.stored_bytes)).filter_by(owner=owner)
        if self._quota is not None and connection.execute(used).scalar_one() > self._quota:
            raise QuotaError(
                f"The library is full ({self._quota / 2**20:g} MB, history included). "
                "Delete designs from the trash to make room."
            )
        values = {"design_id": design_id, "number": number, "content": content}
        connection.execute(revisions.insert().values(created_at=time.time(), **values))


def _pack(design: Design) -> bytes:
    # The same content as ``to_dict`` gives, without a further copy of it as objects.
    return zlib.compress(design.model_dump_json(exclude_unset=True, exclude_none=True).encode())


def _summary(design: Design) -> dict[str, Any]:
    searched = "\n".join([design.name, *(design.authors or ()), design.description or ""])
    return {
        "name": design.name,
        "inputs": len(design.inputs),
        "rules": len(design.rules),
        "updated_at": time.time(),
        "search_text": searched[:SEARCHED_CHARACTERS].casefold(),
    }
