"""Assignments on a studio that is not hosted, where browsers share only the library."""

import pytest

from it2studio.storage.assignment_tables import assignments, submissions
from it2studio.storage.design_tables import designs
from it2studio.storage.library import LOCAL_VISITOR
from tests.support.assignments import DESIGN, set_by
from tests.support.designs import bearer, names_in_library


def taught(client):
    listed = client.get("/api/v1/library/assignments").json()["assignments"]
    return [(each["id"], each["mine"]) for each in listed]


def work(week, student):
    found = week.work(student)
    return [each["id"] for each in found["copies"]], [each["mark"] for each in found["submissions"]]


def test_only_the_teacher_reads_submissions(local_client):
    week, student = set_by(local_client()), local_client()
    week.hand_in(student, "Ann")
    listing = f"{week.path}/submissions"
    assert (student.get(listing).status_code, taught(student)) == (401, [])
    whole = local_client().get(listing, headers=bearer(week.key)).json()
    assert "Ann" in whole["csv"]
    assert week.teacher.get(listing, params={"csv": False}).json() == whole | {"csv": ""}


def test_each_browser_continues_its_own_work_in_the_one_library(local_client):
    week, ann, bo = set_by(local_client()), local_client(), local_client()
    copy = week.start(ann)
    week.hand_in(ann, "Ann", copy)
    week.teacher.patch(f"{week.path}/submissions/1", json={"mark": "A"})
    assert bo.put(f"{week.path}/copies/{copy.id}").status_code == 204
    assert (work(week, bo), names_in_library(bo)) == (([], []), [DESIGN["name"]])
    duplicate = ann.post("/api/v1/designs", json={"design": DESIGN, "duplicate_of": copy.id}).json()
    assert work(week, ann) == ([duplicate["id"], copy.id], ["A"])


def test_lists_stay_when_hosting_is_turned_on_or_off(local_client, hosted_client):
    for before, after in [(local_client, hosted_client), (hosted_client, local_client)]:
        week, later = set_by(before()), after()
        copy = week.start(week.teacher)
        later.cookies = week.teacher.cookies
        assert (taught(later), work(week, later)) == ([(week.id, True)], ([copy.id], []))


@pytest.mark.on_postgresql_too
def test_what_was_stored_with_no_browser_goes_to_the_one_that_hands_it_in(
    local_client, hosted_client, database
):
    teacher, colleague, ann = (local_client() for _ in range(3))
    week = set_by(teacher)
    copy = week.start(ann)
    week.hand_in(ann, "Ann", copy)
    with database.write() as connection:
        for table in (assignments, designs, submissions):
            connection.execute(table.update().values(owner=LOCAL_VISITOR))
    assert (taught(teacher), work(week, ann)) == ([], ([], []))

    assert colleague.put(week.entry, headers=bearer("a guess")).status_code == 403
    for client in (teacher, colleague):
        client.put(week.entry, headers=bearer(week.key))
    assert (taught(teacher), taught(colleague)) == ([(week.id, True)], [(week.id, False)])
    # On a hosted studio, an edit key makes nobody the owner.
    for client in (hosted_client(), ann):
        assert client.put(f"{week.path}/copies/{copy.id}", headers=bearer(copy.key)).is_success
    assert work(week, ann) == ([copy.id], [""])
