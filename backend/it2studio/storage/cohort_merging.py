"""What becomes of classwork when a recovery link joins one visitor's library to another's."""

import sqlalchemy as sa

from it2studio.storage.assignment_tables import submissions
from it2studio.storage.cohort_tables import cohort_teachers, enrolments
from it2studio.storage.enrolments import add_records, records_of
from it2studio.teaching.attempts import name_key


def are_classmates(connection: sa.Connection, joining: str, owner: str) -> bool:
    """Whether the two have no name in common in some cohort or assignment that both are in."""
    first, second = _names(connection, joining), _names(connection, owner)
    return any(first[place].isdisjoint(second[place]) for place in first.keys() & second.keys())


def fold_doubles(connection: sa.Connection, joining: str, owner: str) -> None:
    """Before a merge: whoever is in a cohort twice keeps one place, with the records of both."""
    first, second = enrolments.alias().c, enrolments.alias().c
    doubles = sa.select(first.id, second.id).where(
        first.cohort_id == second.cohort_id, first.owner == joining, second.owner == owner
    )
    for dropped, kept in connection.execute(doubles).all():
        add_records(connection, kept, records_of(connection, dropped))
        connection.execute(enrolments.delete().filter_by(id=dropped))
    for leaving, staying in ((joining, owner), (owner, joining)):
        taught = sa.select(cohort_teachers.c.cohort_id).filter_by(owner=staying)
        twice = cohort_teachers.c.cohort_id.in_(connection.scalars(taught).all())
        guest = cohort_teachers.delete().filter_by(owner=leaving, made_it=False)
        connection.execute(guest.where(twice))


def _names(connection: sa.Connection, owner: str) -> dict[str, set[str]]:
    """The keys of the names that a visitor has given, by the id of the cohort or assignment."""
    given = sa.union(
        sa.select(*enrolments.c["cohort_id", "name"]).filter_by(owner=owner),
        sa.select(*submissions.c["assignment_id", "name"]).filter_by(owner=owner),
    )
    names: dict[str, set[str]] = {}
    for place, name in connection.execute(given):
        names.setdefault(place, set()).add(name_key(name))
    return names
