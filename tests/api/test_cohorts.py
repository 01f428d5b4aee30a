"""Classes for lessons: what teachers and students can do and see, and what is stored."""

import csv
import io
import re

import pytest
import sqlalchemy as sa

from it2studio.storage import cohort_tables, cohorts, enrolments

pytestmark = pytest.mark.on_postgresql_too
LESSON = """
format = 1
title = "Sums"
summary = "A teacher's own."

[[steps]]
title = "Two and two"
design = "pi-controller"
point = [0, 0]
show = [["readings"]]
text = "Add."
task = "Type the sum."
answer = "number"
passes = "answer == 4"
why = "It is four."
predict = { question = "Which?", choices = ["Odd", "Even", "Neither"], right = "2" }

[[steps]]
title = "Any number"
design = "pi-controller"
point = [0, 0]
show = [["readings"]]
text = "Choose."
task = "Type one."
answer = "number"
passes = "true"
why = "So it is."
predict = { question = "Which?", choices = ["Below", "Above"], right = "2 if answer > 0 else 1" }
"""


@pytest.fixture(autouse=True)
def lesson_file(settings):
    (settings.data_dir / "lessons").mkdir()
    path = settings.data_dir / "lessons" / "sums.toml"
    path.write_text(LESSON)
    return path


class Person:
    def __init__(self, client):
        self.client = client

    def send(self, method, path, body=None):
        return self.client.request(method, f"/api/v1{path}", json=body)

    def __call__(self, method, path, body=None):
        reply = self.send(method, path, body)
        assert reply.is_success, reply.text
        return reply.json() if reply.content else None

    def teach(self, lessons=("sums",)):
        made = self("POST", "/cohorts", {"name": "Control 2", "lessons": lessons})
        self.code, self.link = made["id"], {"teacher_key": made["teacher_key"]}
        self.path = f"/cohorts/{self.code}"
        return self

    def join(self, teacher, name):
        self("PUT", f"/enrolments/{teacher.code}", {"name": name})
        return self

    def predict(self, choice, step=1):
        self("POST", f"/enrolments/lessons/sums/steps/{step}/prediction", {"choice": choice})
        return self

    def answer(self, number, step=1):
        design = self("GET", "/lessons/sums")["steps"][0]["design"]
        attempt = {"design": design, "point": [0, 0], "answer": number}
        self("POST", f"/enrolments/lessons/sums/steps/{step}/attempt", attempt)
        return self

    def table(self):
        rows = self("GET", f"{self.path}/students")["students"]
        return {row["name"]: (row["done"][-1], row["predicted"][-1]) for row in rows}

    def tally(self, step=1):
        return self("GET", f"{self.path}/lessons/sums/steps/{step}/tally")

    def recover(self, other):
        self("POST", "/library/recovery", other("GET", "/library/recovery"))


@pytest.fixture
def person(hosted_client):
    return lambda: Person(hosted_client())


@pytest.fixture
def teacher(person):
    return person().teach()


@pytest.fixture
def stored(database):
    """``stored()``: the numbers of classes, teachers, students and records in the database."""
    names = ("cohorts", "cohort_teachers", "enrolments", "step_records")
    counts = [sa.select(sa.func.count()).select_from(getattr(cohort_tables, n)) for n in names]

    def count():
        with database.read() as connection:
            return [connection.scalar(each) for each in counts]

    return count


def test_only_the_first_prediction_and_a_passed_check_are_recorded(teacher, person):
    person().join(teacher, "Ann").predict(1).predict(2).answer(4.0).answer(5.0)
    person().join(teacher, "Bo").predict(2).answer(5.0)
    person().join(teacher, "Cy").answer(4.0).predict(2)
    assert teacher.table() == {
        "Ann": ([True, False], [1, None]),
        "Bo": ([False, False], [2, None]),
        "Cy": ([True, False], [None, None]),
    }
    tally = teacher.tally()
    assert (tally["votes"], tally["students"], tally["right"]) == ([1, 1, 0], 3, [2])


def test_an_answer_that_depends_on_the_result_comes_from_the_students(teacher, person):
    ann = person().join(teacher, "Ann").predict(1, step=2)
    assert teacher.tally(2)["right"] == []
    ann.answer(7.0, step=2)
    assert teacher.tally(2)["right"] == [2]


def test_no_route_tells_a_student_of_another(teacher, person):
    person().join(teacher, "Annika").predict(3).answer(4.0)
    before, bo = teacher.table(), person().join(teacher, "Bo")
    [annika, _] = [row["id"] for row in teacher("GET", f"{teacher.path}/students")["students"]]
    ids = {"cohort_id": teacher.code, "student_id": annika, "slug": "sums", "number": "1"}
    bodies = [None, {"name": "Mine", "lessons": ["sums"]}, {"teacher_key": "guessed"}]
    answered = set()
    for path, methods in bo.client.app.openapi()["paths"].items():
        if not re.search("cohorts|enrolments", path):
            continue
        filled = path.removeprefix("/api/v1").format(**ids)
        for reply in (bo.send(method, filled, body) for method in methods for body in bodies):
            assert "Annika" not in reply.text and annika not in reply.text
            if reply.is_success and "/cohorts/" in path:
                answered.add(path.rpartition("/")[2])
    assert answered == {"invitation", "qr-code"}
    assert teacher.table() == before
    assert "Annika" not in str(teacher.tally())


def test_a_taken_name_is_accepted_and_numbered_only_for_the_teacher(teacher, person):
    names = ["Zoë Li", "zoe  li", "Zoë Li (2)"]
    students = [person().join(teacher, name) for name in names]
    assert list(teacher.table()) == ["Zoë Li", "zoe li (3)", "Zoë Li (2)"]
    assert students[1]("GET", "/enrolments")["enrolments"][0]["name"] == "zoe li"
    students[0].join(teacher, "Zoë Li")
    second = students[0].send("PUT", f"/enrolments/{teacher.code}", {"name": "Bo"})
    assert (second.status_code, len(teacher.table())) == (403, 3)


def test_leaving_removing_and_deleting_leave_nothing_stored(teacher, person, stored):
    person().predict(1).answer(4.0)
    assert stored() == [1, 1, 0, 0]
    ann, *_ = [person().join(teacher, name).predict(1) for name in ("Ann", "Bo", "Cy")]
    assert stored() == [1, 1, 3, 3]
    ann("DELETE", f"/enrolments/{teacher.code}")
    bo = teacher("GET", f"{teacher.path}/students")["students"][0]
    other = person().teach()
    other("DELETE", f"{other.path}/students/{bo['id']}")
    other("DELETE", other.path)
    assert stored() == [1, 1, 2, 2]
    teacher("DELETE", f"{teacher.path}/students/{bo['id']}")
    assert (stored(), list(teacher.table())) == ([1, 1, 1, 1], ["Cy"])
    teacher("DELETE", teacher.path)
    assert stored() == [0, 0, 0, 0]


def test_two_classes_each_see_their_own_lessons(teacher, person, stored):
    second, third = person().teach(), person().teach(["footprints"])
    ann = person().join(teacher, "Ann").predict(1).join(second, "A. N.").join(third, "Ann")
    ann.predict(2).answer(4.0)
    assert teacher.table()["Ann"] == second.table()["A. N."] == ([True, False], [1, None])
    assert stored()[-1] == 2
    third("PUT", third.path, {"name": "More", "lessons": ["sums", "footprints"]})
    assert third.table() == teacher.table()


def test_recovery_links_carry_classes_and_never_merge_classmates(teacher, person, stored):
    ann = person().join(teacher, "Ann").predict(1)
    at_home, bo = person().join(teacher, "ann").predict(2).answer(4.0), person().join(teacher, "Bo")
    at_home.recover(ann)
    bo.answer(1.0, step=2).recover(ann)
    assert teacher.table() == {"Ann": ([True, False], [1, None]), "Bo": ([False, True], [None] * 2)}
    assert at_home("GET", "/enrolments") == ann("GET", "/enrolments")
    assert ann("GET", "/library/visitor")["enrolments"] == 1

    laptop = person()
    laptop("POST", f"{teacher.path}/teachers", teacher.link)
    teacher_link = laptop("GET", "/library/recovery")
    teacher("POST", "/library/recovery", teacher_link)
    assert [each["students"] for each in laptop("GET", "/cohorts")["cohorts"]] == [2]
    assert stored()[1] == 1


def test_a_replaced_private_link_shuts_out_its_users_but_never_the_maker(teacher, person):
    first, second = person(), person()
    for guest in (first, second, second):
        guest("POST", f"{teacher.path}/teachers", teacher.link)
    second("POST", f"{teacher.path}/key")
    assert first.send("POST", f"{teacher.path}/teachers", teacher.link).status_code == 403
    statuses = [each.send("GET", teacher.path).status_code for each in (first, second, teacher)]
    assert statuses == [403, 200, 200]
    link = teacher("POST", "/library/recovery/keys")
    teacher("PUT", "/library/recovery", link | {"revoke_edit_keys": True})
    assert second.send("GET", teacher.path).status_code == 403


def test_a_studio_that_is_not_hosted_tells_browsers_apart(local_client):
    teacher = Person(local_client()).teach()
    ann, bo = (Person(local_client()).join(teacher, name) for name in ("Ann", "Bo"))
    students = f"{teacher.path}/students"
    assert [each["name"] for each in teacher("GET", students)["students"]] == ["Ann", "Bo"]
    assert [each["name"] for each in ann("GET", "/enrolments")["enrolments"]] == ["Ann"]
    assert (bo.send("GET", students).status_code, bo("GET", "/cohorts")["cohorts"]) == (403, [])


def test_a_lesson_file_may_change_or_go(teacher, person, lesson_file):
    ann = person().join(teacher, "Ann").predict(3).answer(1.0, step=2)
    shorter = LESSON.rpartition("[[steps]]")[0].replace('"Odd", "Even", "Neither"', '"No", "Yes"')
    lesson_file.write_text(shorter)
    [record] = ann("GET", "/enrolments")["enrolments"][0]["records"]
    assert (record["outdated"], teacher.table()) == (True, {"Ann": ([False], [None])})
    ann.predict(2)
    assert teacher.tally()["votes"] == [0, 1]
    for stale in ({"choice": 3}, {"choice": 1, "revision": 2}):
        reply = ann.send("POST", "/enrolments/lessons/sums/steps/1/prediction", stale)
        assert reply.status_code == 422
    lesson_file.unlink()
    teacher("PUT", teacher.path, {"name": "Renamed", "lessons": ["sums"]})
    assert teacher("GET", teacher.path)["missing"] == ["sums"]
    assert ann("GET", "/enrolments")["enrolments"][0]["records"] == []
    lesson_file.write_text(LESSON)
    assert teacher.table()["Ann"][0] == [False, True]


def test_the_csv_is_safe_in_a_spreadsheet(teacher, person):
    person().join(teacher, "=1+1").predict(3).answer(4.0)
    text = teacher.send("GET", f"{teacher.path}/students.csv").content.decode("utf-8-sig")
    [row] = csv.DictReader(io.StringIO(text))
    assert list(row.values())[:1] + list(row.values())[3:] == ["'=1+1", "1", "1", "1", "3", "0", ""]
    assert list(row)[-1].endswith(".2 Any number: predicted choice")


def test_limits_and_typed_codes(teacher, person, monkeypatch):
    def refusal(who, code):
        return who.send("PUT", f"/enrolments/{code}", {"name": "Bo"}).status_code

    other, ann = person().teach(), person()
    for module, limit in (
        (enrolments, "STUDENTS"),
        (enrolments, "ENROLMENTS"),
        (cohorts, "COHORTS"),
    ):
        monkeypatch.setattr(module, f"MOST_{limit}", 1)
    assert refusal(ann, f"{teacher.code.upper()}.") == 200
    assert (refusal(person(), teacher.code), refusal(ann, other.code)) == (413, 413)
    other("PUT", other.path, {"name": "Shut", "lessons": ["sums"], "is_open": False})
    assert (refusal(person(), other.code), refusal(person(), "nothing")) == (403, 404)
    for lesson, status in (("sums", 413), ("unknown", 422)):
        reply = teacher.send("POST", "/cohorts", {"name": "More", "lessons": [lesson]})
        assert reply.status_code == status
