"""Edit keys and teachers' keys. They are long and random, so a plain digest is enough to store."""

import hashlib
import secrets

import sqlalchemy as sa

from it2studio.storage.assignment_tables import teacher_keys
from it2studio.storage.design_tables import designs, edit_keys
from it2studio.storage.errors import ForbiddenError, NotFoundError


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def no_such_design() -> NotFoundError:
    return NotFoundError("There is no such design on this server. Check that the link is whole.")


def issue_key(connection: sa.Connection, design_id: str) -> str:
    return _issue(connection, edit_keys, design_id=design_id)


def issue_teacher_key(connection: sa.Connection, assignment_id: str) -> str:
    return _issue(connection, teacher_keys, assignment_id=assignment_id)


def _issue(connection: sa.Connection, table: sa.Table, **opens: str) -> str:
    key = secrets.token_urlsafe(24)
    connection.execute(table.insert().values(digest=digest(key), **opens))
    return key


def check_key(connection: sa.Connection, design_id: str, key: str) -> None:
    """Raise unless the key may edit the design."""
    if connection.execute(
        edit_keys.select().filter_by(design_id=design_id, digest=digest(key))
    ).first():
        return
    if connection.scalar(sa.select(designs.c.id).filter_by(id=design_id)) is None:
        raise no_such_design()
    raise ForbiddenError("This edit key is not the design's. Its owner may have replaced it.")
