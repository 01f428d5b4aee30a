"""Other people's designs in a visitor's library: those that they opened by an edit link."""

import sqlalchemy as sa

from it2studio.storage.database import Database, take_turn
from it2studio.storage.design_tables import designs, shared_designs
from it2studio.storage.errors import QuotaError
from it2studio.storage.keys import check_key, digest

# They take their owners' room, and none of the visitor's, so they have a limit of their own.
MOST_SHARED = 1000
# The turn of whatever revokes edit keys, or relies on one that it has just checked.
KEYS_TURN = "edit keys"


def shared_with(visitor: str) -> sa.ColumnElement[bool]:
    """A condition on ``designs``."""
    return designs.c.id.in_(sa.select(shared_designs.c.design_id).filter_by(owner=visitor))


def is_shared(connection: sa.Connection, visitor: str, design_id: str) -> bool:
    entry = shared_designs.select().filter_by(owner=visitor, design_id=design_id)
    return connection.execute(entry).first() is not None


def add_shared(database: Database, visitor: str, design_id: str, key: str) -> None:
    """The design stays in the visitor's library for as long as ``key`` works."""
    own = sa.select(designs.c.id).filter_by(id=design_id, owner=visitor)
    held = sa.select(sa.func.count()).where(shared_designs.c.owner == visitor)
    with database.write() as connection:
        take_turn(connection, KEYS_TURN)
        check_key(connection, design_id, key)
        if connection.scalar(own) or is_shared(connection, visitor, design_id):
            return
        if connection.execute(held).scalar_one() >= MOST_SHARED:
            raise QuotaError(
                f"A library lists at most {MOST_SHARED:,} designs that others have shared. "
                "Remove some to make room."
            )
        entry = {"owner": visitor, "design_id": design_id, "key_digest": digest(key)}
        connection.execute(shared_designs.insert().values(entry))


def remove_shared(database: Database, visitor: str, design_id: str) -> None:
    """Only from the visitor's library. The design and its keys stay."""
    with database.write() as connection:
        connection.execute(shared_designs.delete().filter_by(owner=visitor, design_id=design_id))


def drop_doubles(
    connection: sa.Connection, joining: str, owner: str, originals: sa.Table, entry: sa.Column[str]
) -> None:
    """Before one library joins another: the entries for what they would then have twice.

    ``entry`` is the column by which a table of shared things names one of ``originals``.
    """
    both, holder = (joining, owner), entry.table.c.owner
    owned = sa.select(originals.c.id).where(originals.c.owner.in_(both))
    listed = list(connection.scalars(sa.select(entry).where(holder == owner)))
    doubled = entry.in_(owned) | ((holder == joining) & entry.in_(listed))
    connection.execute(entry.table.delete().where(holder.in_(both), doubled))
