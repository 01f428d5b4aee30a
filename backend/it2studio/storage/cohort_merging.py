"""What becomes of cohorts when a recovery link joins one visitor's library to another's."""

import sqlalchemy as sa

from it2studio.storage.cohort_tables import cohort_teachers, enrolments
from it2studio.storage.enrolments import add_records, records_of
from it2studio.teaching.attempts import name_key


def are_classmates(connection: sa.Connection, joining: str, owner: str) -> bool:
    """Whether the two are in one cohort under different names, and so must not be merged."""
    return any(name_key(a) != name_key(b) for _, _, a, b in _doubles(connection, joining, owner))


def fold_doubles(connection: sa.Connection, joining: str, owner: str) -> None:
    """Before a merge: whoever is in a cohort twice keeps one place, with the records of both."""
    for dropped, kept, _, _ in _doubles(connection, joining, owner):
        add_records(connection, kept, records_of(connection, dropped))
        connection.execute(enrolments.delete().filter_by(id=dropped))
    for leaving, staying in ((joining, owner), (owner, joining)):
        taught = sa.select(cohort_teachers.c.cohort_id).filter_by(owner=staying)
        twice = cohort_teachers.c.cohort_id.in_(connection.scalars(taught).all())
        guest = cohort_teachers.delete().filter_by(owner=leaving, made_it=False)
        connection.execute(guest.where(twice))


def _doubles(connection: sa.Connection, joining: str, owner: str) -> list[tuple[str, ...]]:
    """For each cohort that both are in: their two enrolments' ids, then their two names."""
    first, second = enrolments.alias().c, enrolments.alias().c
    pairs = sa.select(first.id, second.id, first.name, second.name).where(
        first.cohort_id == second.cohort_id, first.owner == joining, second.owner == owner
    )
    return [tuple(row) for row in connection.execute(pairs)]
