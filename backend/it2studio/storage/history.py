"""A design's revisions, grouped into bursts of editing."""

from dataclasses import dataclass
from datetime import UTC, datetime

import sqlalchemy as sa

from it2studio.storage.database import Database
from it2studio.storage.design_tables import revisions
from it2studio.storage.errors import NotFoundError
from it2studio.storage.keys import check_key, no_such_design

PAUSE_SECONDS = 300


@dataclass
class Burst:
    """Revisions ``first`` to ``last``. The time and the name are those of the last."""

    first: int
    last: int
    saved_at: datetime
    name: str | None


def read_history(database: Database, design_id: str) -> list[Burst]:
    """Newest first. A burst ends at a pause or a named revision; revision 1 stands alone."""
    query = sa.select(*revisions.c["number", "created_at", "name"]).filter_by(design_id=design_id)
    with database.read() as connection:
        rows = connection.execute(query.order_by(revisions.c.number.desc())).all()
    if not rows:
        raise no_such_design()
    bursts: list[Burst] = []
    next_saved_at = float("inf")
    for number, saved_at, name in rows:
        if name or number == 1 or next_saved_at - saved_at > PAUSE_SECONDS:
            bursts.append(Burst(number, number, datetime.fromtimestamp(saved_at, UTC), name))
        bursts[-1].first, next_saved_at = number, saved_at
    return bursts


def name_revision(database: Database, design_id: str, key: str, number: int, name: str) -> None:
    """An empty name takes the name away."""
    change = revisions.update().filter_by(design_id=design_id, number=number)
    with database.write() as connection:
        check_key(connection, design_id, key)
        if not connection.execute(change.values(name=name.strip() or None)).rowcount:
            raise NotFoundError(f"This design has no revision {number}.")


def time_of(database: Database, design_id: str, number: int) -> datetime:
    query = sa.select(revisions.c.created_at).filter_by(design_id=design_id, number=number)
    with database.read() as connection:
        if (seconds := connection.scalar(query)) is None:
            raise no_such_design()
    return datetime.fromtimestamp(seconds, UTC)
