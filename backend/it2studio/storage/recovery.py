"""Whose library a secret opens. The visitor's cookie is also the key in their recovery link.

A library's owner is the digest of its first key, whichever key opens it now.
"""

import secrets
from dataclasses import dataclass
from typing import Literal

import sqlalchemy as sa

from it2studio.storage.assignment_tables import assignments, shared_assignments, submissions
from it2studio.storage.cohort_merging import are_classmates, fold_doubles
from it2studio.storage.cohort_tables import cohort_teachers, enrolments
from it2studio.storage.cohorts import revoke_cohort_keys
from it2studio.storage.database import Database, take_turn
from it2studio.storage.datasets import datasets
from it2studio.storage.design_tables import designs, edit_keys, shared_designs
from it2studio.storage.errors import NotFoundError
from it2studio.storage.jobs import jobs
from it2studio.storage.keys import digest
from it2studio.storage.shared import KEYS_TURN, drop_doubles
from it2studio.storage.tables import metadata
from it2studio.storage.teachers import revoke_teacher_keys

# Keys that start so have a row from the moment that they are shown. Others date from before
# schema 0005, when that went unrecorded: without a row, they may still be in somebody's link.
TRACKED_PREFIX = "17200005"

# A revoked key keeps its row, or it would pass for the first key of its library.
recovery_keys = sa.Table(
    "recovery_keys",
    metadata,
    sa.Column("digest", sa.String(64), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("revoked", sa.Boolean, nullable=False, default=False),
    sa.Index("recovery_keys_by_owner", "owner"),
)
OWNED_TABLES = (
    designs,
    shared_designs,
    datasets,
    jobs,
    assignments,
    shared_assignments,
    submissions,
    cohort_teachers,
    enrolments,
)
# What others have shared, by the column that names it. It counts as one of the library's own.
_SHARED = {designs: shared_designs.c.design_id, assignments: shared_assignments.c.assignment_id}

Link = Literal["none", "shown", "unknown"]
Outcome = Literal["same", "merge", "switch"]


@dataclass(frozen=True)
class Holdings:
    """How many of each a library holds, and whether its recovery link was ever shown or used."""

    designs: int
    datasets: int
    jobs: int
    assignments: int
    cohorts: int
    enrolments: int
    link: Link


def new_secret() -> str:
    return TRACKED_PREFIX + secrets.token_hex(20)


def owner_of(database: Database, secret: str) -> str | None:
    """The owner whose library the secret opens, or None if it was revoked."""
    with database.read() as connection:
        return _owner(connection, secret)


class Recovery:
    """The recovery links of one visitor, who is ``owner`` by the cookie ``secret``."""

    def __init__(self, database: Database, secret: str, owner: str) -> None:
        self._database, self._secret, self._owner = database, secret, owner

    def holdings(self) -> Holdings:
        with self._database.read() as connection:
            link = _link(connection, self._secret)
            return Holdings(**_counts(connection, self._owner), link=link)

    def show_key(self) -> str:
        """The present key. From now on the library is never merged into another."""
        with self._database.write() as connection:
            _record(connection, self._secret, self._owner)
        return self._secret

    def add_key(self) -> str:
        key = new_secret()
        with self._database.write() as connection:
            _record(connection, self._secret, self._owner)
            _record(connection, key, self._owner)
        return key

    def keep_only(self, key: str, revoke_edit_keys: bool) -> list[str]:
        """Revoke the library's other recovery keys. Returns the designs that lost their keys."""
        others = recovery_keys.update().where(
            recovery_keys.c.owner == self._owner, recovery_keys.c.digest != digest(key)
        )
        own = sa.select(designs.c.id).filter_by(owner=self._owner)
        with self._database.write() as connection:
            take_turn(connection, "recovery")  # Two at once would revoke each other's key.
            if _owner(connection, key) != self._owner:
                raise NotFoundError("That is not one of this library's recovery keys.")
            connection.execute(others.values(revoked=True))
            if not revoke_edit_keys:
                return []
            take_turn(connection, KEYS_TURN)
            connection.execute(edit_keys.delete().where(edit_keys.c.design_id.in_(own)))
            revoke_teacher_keys(connection, self._owner)
            revoke_cohort_keys(connection, self._owner)
            return list(connection.scalars(own))

    def preview(self, key: str) -> Outcome:
        """What ``recover`` would do with the present library."""
        with self._database.read() as connection:
            return self._outcome(connection, _recoverable_owner(connection, key))

    def recover(self, key: str) -> None:
        """Prepare to open another library. The present one joins it, unless it may have a link."""
        with self._database.write() as connection:
            take_turn(connection, "recovery")
            owner = _recoverable_owner(connection, key)
            _record(connection, key, owner)
            if self._outcome(connection, owner) == "merge":
                for originals, entry in _SHARED.items():
                    drop_doubles(connection, self._owner, owner, originals, entry)
                fold_doubles(connection, self._owner, owner)
                for table in OWNED_TABLES:
                    own = table.update().filter_by(owner=self._owner)
                    connection.execute(own.values(owner=owner))

    def _outcome(self, connection: sa.Connection, owner: str) -> Outcome:
        if owner == self._owner:
            return "same"
        has_link = _link(connection, self._secret) != "none"
        return "switch" if has_link or are_classmates(connection, self._owner, owner) else "merge"


def _row(connection: sa.Connection, secret: str) -> sa.Row[str, str, bool] | None:
    return connection.execute(recovery_keys.select().filter_by(digest=digest(secret))).first()


def _owner(connection: sa.Connection, secret: str) -> str | None:
    if (row := _row(connection, secret)) is None:
        return digest(secret)
    return None if row.revoked else str(row.owner)


def _link(connection: sa.Connection, secret: str) -> Link:
    if _row(connection, secret):
        return "shown"
    return "none" if secret.startswith(TRACKED_PREFIX) else "unknown"


def _record(connection: sa.Connection, secret: str, owner: str) -> None:
    take_turn(connection, "recovery")
    if _row(connection, secret) is None:
        connection.execute(recovery_keys.insert().values(digest=digest(secret), owner=owner))


def _counts(connection: sa.Connection, owner: str) -> dict[str, int]:
    count = sa.select(sa.func.count())
    counts = {
        table.name: connection.execute(count.where(table.c.owner == owner)).scalar_one()
        for table in OWNED_TABLES
    }
    for originals, entry in _SHARED.items():
        counts[originals.name] += counts.pop(entry.table.name)
    del counts[submissions.name]  # They are their teacher's to keep.
    counts["cohorts"] = counts.pop(cohort_teachers.name)
    return counts


def _recoverable_owner(connection: sa.Connection, key: str) -> str:
    if (owner := _owner(connection, key)) is None:
        raise NotFoundError("This recovery link has been replaced. Use the newer one.")
    if _link(connection, key) == "none" and not any(_counts(connection, owner).values()):
        raise NotFoundError("No library on this server has this link. Check that it is whole.")
    return owner
