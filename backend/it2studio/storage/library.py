"""One visitor's library: finding designs, and what only their owner may do with them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal

import sqlalchemy as sa

from it2studio.storage.database import Database, take_turn
from it2studio.storage.design_tables import designs, edit_keys, revisions
from it2studio.storage.designs import Origin, StoredDesign, unpack
from it2studio.storage.errors import ForbiddenError
from it2studio.storage.keys import issue_key, no_such_design
from it2studio.storage.shared import KEYS_TURN, is_shared, shared_with

# The one visitor of a loopback server, whose library holds every design, whichever browser owns
# it. As an owner it marks what earlier releases stored there, when no browser was recorded.
LOCAL_VISITOR = "local"
MOST_TAGS_LISTED = 30

Shelf = Literal["mine", "gallery", "trash"]


@dataclass(frozen=True)
class Entry:
    id: str
    revision: int
    name: str
    inputs: int
    rules: int
    updated_at: datetime
    tags: list[str]
    published: bool
    mine: bool
    shared: bool


@dataclass(frozen=True)
class Listing:
    designs: list[Entry]
    total: int
    tags: list[str]


def owns(visitor: str, owner: str) -> bool:
    return visitor in (owner, LOCAL_VISITOR)


def owned_by(visitor: str, table: sa.Table) -> sa.ColumnElement[bool]:
    """``owns``, as a condition on the table's rows."""
    return sa.true() if visitor == LOCAL_VISITOR else table.c.owner == visitor


class Library:
    def __init__(self, database: Database, visitor: str) -> None:
        self._database = database
        self._visitor = visitor
        self._own = owned_by(visitor, designs)
        # What its owner has put in the trash is in nobody else's library.
        self._held = self._own | (shared_with(visitor) & ~designs.c.trashed)

    def search(self, shelf: Shelf, words: str, tag: str, offset: int, limit: int) -> Listing:
        """Latest first. Every word must occur in the name, the description or a tag."""
        on_shelf = [
            designs.c.published == sa.true() if shelf == "gallery" else self._held,
            designs.c.trashed == (shelf == "trash"),
        ]
        # An edit link does not show the owner's tags.
        shows_tags = designs.c.published | self._own
        text = designs.c.search_text + sa.case((shows_tags, designs.c.tags), else_="")
        found = on_shelf + [text.contains(w, autoescape=True) for w in words.casefold().split()]
        if tag:
            found += [shows_tags, designs.c.tags.contains(f"\n{_tidy(tag)}\n", autoescape=True)]
        page = self._entries().where(*found).order_by(designs.c.updated_at.desc())
        tagged = sa.select(designs.c.tags, sa.func.count()).where(*on_shelf, shows_tags)
        tags: Counter[str] = Counter()
        with self._database.read() as connection:
            rows = connection.execute(page.offset(offset).limit(limit)).all()
            total = connection.execute(sa.select(sa.func.count()).where(*found)).scalar_one()
            for lines, count in connection.execute(tagged.group_by("tags")):
                tags.update(dict.fromkeys(_split(lines), count))
        commonest = sorted(tag for tag, _ in tags.most_common(MOST_TAGS_LISTED))
        return Listing([self._entry(row) for row in rows], total, commonest)

    def everything(self) -> Iterator[tuple[Entry, bool, dict[str, Any]]]:
        """Each design's entry, whether it is in the trash, and its latest revision."""
        latest = sa.and_(
            revisions.c.design_id == designs.c.id, revisions.c.number == designs.c.revision
        )
        query = self._entries(revisions.c.content).join(revisions, latest).where(self._held)
        with self._database.read() as connection:
            for row in connection.execute(query.execution_options(yield_per=100)):
                yield self._entry(row), row.trashed, unpack(row.content)

    def change(
        self, design_id: str, tags: list[str] | None, published: bool | None, trashed: bool | None
    ) -> Entry:
        """Set whichever are not None."""
        values: dict[str, Any] = {"published": published, "trashed": trashed}
        if tags is not None:
            values["tags"] = "\n".join(["", *sorted({_tidy(tag) for tag in tags} - {""}), ""])
        with self._database.write() as connection:
            if self._owned(connection, design_id).barred_from_gallery and published:
                raise ForbiddenError("The server's operator took this design out of the gallery.")
            if given := {name: value for name, value in values.items() if value is not None}:
                connection.execute(designs.update().filter_by(id=design_id).values(given))
            return self._entry(self._owned(connection, design_id))

    def delete(self, design_id: str) -> None:
        """For ever, with its history. Only from the trash, so that one slip loses nothing."""
        with self._database.write() as connection:
            if not self._owned(connection, design_id).trashed:
                raise ForbiddenError("Move the design to the trash first.")
            connection.execute(designs.delete().filter_by(id=design_id))

    def new_key(self, design_id: str, revoke_others: bool) -> str:
        """Someone with whom the design is shared may have a further key, but revoke none."""
        with self._database.write() as connection:
            take_turn(connection, KEYS_TURN)
            if revoke_others or not is_shared(connection, self._visitor, design_id):
                self._owned(connection, design_id)
            if revoke_others:
                connection.execute(edit_keys.delete().filter_by(design_id=design_id))
            return issue_key(connection, design_id)

    def has_shared(self, design_id: str) -> bool:
        with self._database.read() as connection:
            return is_shared(connection, self._visitor, design_id)

    def origin_of(self, design: StoredDesign) -> Origin | None:
        """What a design was forked from, if this visitor may know: the id opens all its history.

        The owner of either may. Others are told only of someone else's design that is in the
        gallery, since a copy of one's own may have been made to leave its past behind.
        """
        origin = design.forked_from
        if origin is None or owns(self._visitor, design.owner):
            return origin
        credited = designs.c.published & ~designs.c.trashed & (designs.c.owner != design.owner)
        query = sa.select(designs.c.id).where(designs.c.id == origin.id, self._own | credited)
        with self._database.read() as connection:
            return origin if connection.scalar(query) else None

    def _owned(self, connection: sa.Connection, design_id: str) -> sa.Row[Any]:
        query = self._entries().where(designs.c.id == design_id)
        row = connection.execute(query.with_for_update(of=designs)).first()
        if row is None:
            raise no_such_design()
        if not owns(self._visitor, row.owner):
            raise ForbiddenError("Only the design's owner can do this.")
        return row

    def _entries(self, *columns: sa.Column[Any]) -> sa.Select[Any]:
        return sa.select(designs, shared_with(self._visitor).label("shared"), *columns)

    def _entry(self, row: sa.Row[Any]) -> Entry:
        mine = owns(self._visitor, row.owner)
        return Entry(
            id=row.id,
            revision=row.revision,
            name=row.name,
            inputs=row.inputs,
            rules=row.rules,
            updated_at=datetime.fromtimestamp(row.updated_at, UTC),
            tags=_split(row.tags) if mine or row.published else [],
            published=row.published,
            mine=mine,
            shared=row.shared,
        )


def bar_from_gallery(database: Database, design_id: str) -> None:
    """The operator's removal, which the owner cannot undo. Links keep working."""
    change = designs.update().filter_by(id=design_id)
    with database.write() as connection:
        if not connection.execute(
            change.values(published=False, barred_from_gallery=True)
        ).rowcount:
            raise no_such_design()


def _tidy(tag: str) -> str:
    return " ".join(tag.casefold().split())


def _split(tags: str) -> list[str]:
    return [tag for tag in tags.split("\n") if tag]
