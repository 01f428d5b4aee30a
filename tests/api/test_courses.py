"""Running an assignment: its teachers, its copies, editing it, and marking."""

import base64
import csv
import io

import pytest

from tests.support.assignments import BRIEF, DESIGN, set_by
from tests.support.designs import bearer, create
from tests.support.reference import reference_design

RECOVERY = "/api/v1/library/recovery"
TABLE = {"file": base64.b64encode(b"de,e,du\n-0.2,-0.3,-0.3394\n").decode()}
ERROR_GOAL = {"kind": "table_error", "at_most": 0.2}


def titles(client):
    listed = client.get("/api/v1/library/assignments").json()["assignments"]
    return [(each["title"], each["mine"]) for each in listed]


def recover(client, other):
    assert client.post(RECOVERY, json=other.get(RECOVERY).json()).status_code == 204


@pytest.mark.on_postgresql_too
def test_a_teachers_list_goes_with_their_key_and_their_recovery_link(hosted_client):
    teacher, colleague, at_home = (hosted_client() for _ in range(3))
    week = set_by(teacher)
    assert colleague.put(week.entry, headers=bearer("a guess")).status_code == 403
    assert colleague.post(f"{week.entry}/keys", json={}).status_code == 403
    for client in (teacher, colleague, colleague, at_home):
        assert client.put(week.entry, headers=bearer(week.key)).status_code == 204
    recover(at_home, colleague)
    assert (titles(teacher), titles(at_home)) == ([("Week 3", True)], [("Week 3", False)])
    assert at_home.patch(week.path, json={"closed": True}).status_code == 204
    assert at_home.post(f"{week.entry}/keys", json={"revoke_others": True}).status_code == 403

    key = teacher.post(f"{week.entry}/keys", json={"revoke_others": True}).json()["teacher_key"]
    assert titles(colleague) == []
    assert colleague.put(week.entry, headers=bearer(week.key)).status_code == 403
    assert colleague.put(week.entry, headers=bearer(key)).status_code == 204
    at_home.delete("/api/v1/library/visitor")
    assert (titles(at_home), titles(colleague)) == ([], [("Week 3", False)])

    link = teacher.post(f"{RECOVERY}/keys").json()
    teacher.put(RECOVERY, json=link | {"revoke_edit_keys": True})
    assert (titles(teacher), titles(colleague)) == ([("Week 3", True)], [])


def test_a_student_can_do_nothing_that_is_the_teachers(hosted_client):
    week, student = set_by(hosted_client()), hosted_client()
    copy = week.start(student)
    week.hand_in(student, "A", copy)
    requests = [
        ("PATCH", "", {"closed": True}),
        ("POST", "/duplicate", None),
        ("PATCH", "/submissions/1", {"mark": "10"}),
        ("POST", "/submissions/return", {}),
    ]
    for method, path, body in requests:
        assert student.request(method, week.path + path, json=body).status_code == 401
        own = bearer(copy.key)
        assert student.request(method, week.path + path, json=body, headers=own).status_code == 403
    assert titles(student) == []


@pytest.mark.on_postgresql_too
def test_a_copy_is_known_to_those_who_may_edit_it(hosted_client):
    week, student, elsewhere = set_by(hosted_client()), hosted_client(), hosted_client()
    copy = week.start(student)
    student.put(f"{copy.path}/assignment/answer", json={"answer": "So far"})
    belongs, ordinary = (
        {"assignment": week.id, "answer": "So far"},
        {"assignment": None, "answer": ""},
    )

    def made_by(client, **origin):
        made = client.post("/api/v1/designs", json={"design": DESIGN, **origin}).json()
        return client.get(f"/api/v1/designs/{made['id']}/assignment").json()

    fork = {"id": copy.id, "revision": 1}
    assert made_by(student, forked_from=fork) == made_by(student, duplicate_of=copy.id) == belongs
    assert (
        made_by(elsewhere, forked_from=fork) == made_by(elsewhere, duplicate_of=copy.id) == ordinary
    )
    assert elsewhere.get(copy.path).json()["assignment"] is None
    assert elsewhere.get(f"{copy.path}/assignment").status_code == 403
    assert elsewhere.get(f"{copy.path}/assignment", headers=bearer(copy.key)).json() == belongs
    elsewhere.put(f"/api/v1/library/shared/{copy.id}", headers=bearer(copy.key))
    assert made_by(elsewhere, forked_from=fork) == belongs

    older = create(student)
    assert elsewhere.put(f"{week.path}/copies/{older.id}").status_code == 403
    assert elsewhere.put(f"{week.path}/copies/{older.id}", headers=bearer(older.key)).is_success
    assert [each["id"] for each in week.work(student)["copies"]][::3] == [older.id, copy.id]
    student.delete(f"{older.path}/assignment")
    assert (older.get()["assignment"], copy.get()["assignment"]) == (None, week.id)
    week.teacher.delete(week.path)
    assert copy.get()["assignment"] is None


def test_lateness_follows_the_date_and_a_closed_assignment_takes_nothing(client):
    week = set_by(client, due_at=1)
    week.hand_in(client, "A")
    [(handed_in, is_late)] = week.listed("submitted_at", "late")
    assert is_late
    for due_at, late in [(handed_in, False), (handed_in - 1, True), (None, False)]:
        week.change(due_at=due_at)
        assert week.listed("late", "outdated") == [(late, False)]
    week.change(closed=True)
    assert week.hand_in(client, "B").status_code == 409
    week.change(closed=False)
    assert week.hand_in(client, "B").json()["number"] == 2


def test_an_edit_leaves_what_was_handed_in_and_holds_for_further_work(client):
    week = set_by(client, goals=[{"kind": "no_gaps"}, ERROR_GOAL], table=TABLE)
    week.hand_in(client, "A")
    week.change(title="Week 4", instructions="More", design=DESIGN, locked=["variables"])
    assert (week.listed("outdated"), titles(client)) == ([(False,)], [("Week 4", True)])

    week.change(goals=[ERROR_GOAL, {"kind": "rules", "at_most": 3}])
    week.hand_in(client, "B")
    _, *rows = csv.reader(io.StringIO(client.get(f"{week.path}/submissions").json()["csv"]))
    assert [(row[3], row[4], *row[6:8], row[12]) for row in rows] == [
        ("2", "yes", "", "", "yes"),
        ("1", "yes", "no", "4", "no"),
    ]
    before = client.get(week.path).json()
    for changes, path in [
        ({"table": None}, "table"),
        ({"design": reference_design("gaps")}, "table"),
        ({"locked": ["inputs.7"], "closed": True}, "locked"),
        ({"due_at": 1e12}, "due_at"),
    ]:
        assert week.change(**changes).json()["problems"][0]["path"] == path
    assert client.get(week.path).json() == before

    week.change(due_at=1, closed=True)
    made = client.post(f"{week.path}/duplicate").json()
    duplicate = client.get(f"/api/v1/assignments/{made['id']}").json()
    assert duplicate == before | {"title": "Week 4 (copy)", "edition": 1}


@pytest.mark.on_postgresql_too
def test_feedback_reaches_its_student_alone_and_the_csv(hosted_client):
    week = set_by(hosted_client(), due_at=1)
    student, partner, at_home = (hosted_client() for _ in range(3))
    copy = week.start(student)
    week.hand_in(student, "Ann", copy, answer='=1+1, "twice"\nover')
    for feedback in ({"mark": "+A"}, {"comment": "@you"}):
        assert week.teacher.patch(f"{week.path}/submissions/1", json=feedback).status_code == 204
    assert week.teacher.patch(f"{week.path}/submissions/2", json={"mark": "1"}).status_code == 404

    partner.put(f"/api/v1/library/shared/{copy.id}", headers=bearer(copy.key))
    assert week.work(partner)["submissions"] == []
    recover(student, at_home)
    [own] = week.work(at_home)["submissions"]
    assert (own["mark"], own["comment"], own["late"]) == ("+A", "@you", True)

    text = week.teacher.get(f"{week.path}/submissions").json()["csv"]
    headings, row = csv.reader(io.StringIO(text))
    assert headings[:10] == [
        *("Name", "Submitted (UTC)", "Latest attempt", "Goals met", "No gaps", "No gaps: measured"),
        *("Answer", "Late", "Mark", "Comment"),
    ]
    assert row[6:10] == ['\'=1+1, "twice"\nover', "yes", "'+A", "'@you"]


@pytest.mark.on_postgresql_too
def test_a_draft_reaches_its_student_only_when_it_is_returned(hosted_client):
    week, students = set_by(hosted_client()), [hosted_client(), hosted_client()]

    def mark(number, **feedback):
        week.teacher.patch(f"{week.path}/submissions/{number}", json=feedback)

    def give_back(**which):
        return week.teacher.post(f"{week.path}/submissions/return", json=which).json()["returned"]

    def seen():
        own = (week.work(student)["submissions"][0] for student in students)
        return [(each["mark"], each["comment"], each["unreturned"]) for each in own]

    for number, student in enumerate(students, start=1):
        week.hand_in(student, f"S{number}")
        mark(number, mark="1", comment="Half a", draft=True)
    assert week.listed("mark", "unreturned") == [("1", True)] * 2
    assert give_back(number=1) == 1
    mark(1, comment="", draft=True)
    assert seen() == [("1", "Half a", False), ("", "", False)]
    mark(2, mark="17")
    assert give_back() == 2
    assert seen() == [("1", "", False), ("17", "Half a", False)]
    assert give_back() == 0


def test_a_recovery_link_never_takes_a_classmates_submissions_along(hosted_client):
    week, (ann, at_home, bo) = set_by(hosted_client()), (hosted_client() for _ in range(3))
    for student, name in [(ann, "Ann"), (at_home, "Anne"), (at_home, "ann"), (bo, "Bo")]:
        week.hand_in(student, name)
    recover(bo, ann)
    recover(at_home, ann)
    assert [each["name"] for each in week.work(ann)["submissions"]] == ["Ann", "Anne", "ann"]


def test_a_borrowed_name_is_flagged_and_supersedes_nothing(hosted_client):
    week, real, other = set_by(hosted_client()), hosted_client(), hosted_client()
    for student, name in [
        (real, "Zoë Lee"),
        (real, "zoe  lee"),
        (other, "Bo"),
        (other, "ZOE\u200bLEE"),
    ]:
        week.hand_in(student, name)
    twice = "This name came from 2 browsers."
    assert week.listed("student", "superseded", "warnings") == [
        (1, True, [twice]),
        (1, False, [twice]),
        (3, False, ["This browser also submitted as “ZOE\u200bLEE”."]),
        (4, False, [twice, "This browser also submitted as “Bo”."]),
    ]


def test_one_copy_from_two_browsers_is_one_student_unless_the_name_changes(hosted_client):
    week, lab = set_by(hosted_client()), hosted_client()
    copy = week.start(lab)
    for student, name in [(lab, "李明"), (hosted_client(), "李明"), (hosted_client(), "李娜")]:
        week.hand_in(student, name, copy)
    assert week.listed("student", "superseded") == [(1, True), (1, False), (3, False)]
    assert week.listed("warnings")[2] == (["This copy was also submitted as “李明”."],)


EVERYTHING = ["inputs.0", "inputs.1", "conditions", "consequents", "inference"]


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({}, "already meets every goal"),
        ({"goals": [{"kind": "rules", "at_most": 3}]}, None),
        ({"goals": [{"kind": "rules", "at_most": 3}], "locked": ["consequents"]}, "cannot be met"),
        ({"design": reference_design("gaps"), "locked": ["conditions", "consequents"]}, None),
        ({"goals": [ERROR_GOAL], "locked": EVERYTHING}, None),
        (
            {"goals": [ERROR_GOAL | {"at_most": 0}], "table": TABLE, "locked": EVERYTHING[1:]},
            "A fit needs 20 rows",
        ),
        ({"goals": [ERROR_GOAL | {"at_most": 0}], "table": TABLE, "locked": EVERYTHING}, "cannot"),
    ],
)
def test_the_preview_warns_only_of_what_is_evident(client, changes, warning):
    found = client.post("/api/v1/assignments/preview", json=BRIEF | changes).json()["warnings"]
    assert [warning in each for each in found] == [True] * bool(warning)


def test_the_preview_of_gaps_under_locks_and_of_a_stored_table(client):
    def preview(**changes):
        return client.post("/api/v1/assignments/preview", json=BRIEF | changes).json()

    gaps = reference_design("gaps")
    sets = [f"inputs.{index}" for index in range(len(gaps["inputs"]))]
    assert preview(design=gaps, locked=sets)["warnings"] == []
    assert "cannot be met" in preview(design=gaps, locked=[*sets, "conditions"])["warnings"][0]
    week = set_by(client, goals=[ERROR_GOAL], table=TABLE)
    [result] = preview(goals=[ERROR_GOAL], table_of=week.id)["results"]
    assert result["value"] == pytest.approx(0.1, abs=1e-4)
