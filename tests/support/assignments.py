"""Setting assignments and handing work in through the API, for tests."""

from dataclasses import dataclass

from tests.support.designs import Saved, bearer
from tests.support.reference import reference_design

DESIGN = reference_design("pi_controller")
BRIEF = {"title": "Week 3", "design": DESIGN, "goals": [{"kind": "no_gaps"}]}


@dataclass
class Set:
    """An assignment, and the client that set it."""

    teacher: object
    id: str
    key: str

    @property
    def path(self):
        return f"/api/v1/assignments/{self.id}"

    @property
    def entry(self):
        return f"/api/v1/library/assignments/{self.id}"

    def change(self, **changes):
        return self.teacher.patch(self.path, json=changes)

    def start(self, student):
        made = student.post(f"{self.path}/copies").json()
        return Saved(student, made["id"], made["edit_key"])

    def hand_in(self, student, name, copy=None, **more):
        copy = copy or self.start(student)
        body = {"name": name, "design_id": copy.id, "revision": 1, **more}
        return student.post(f"{self.path}/submissions", json=body, headers=bearer(copy.key))

    def listed(self, *fields):
        found = self.teacher.get(f"{self.path}/submissions").json()["submissions"]
        return [tuple(each[field] for field in fields) for each in found]

    def work(self, student):
        return student.get(f"{self.path}/work").json()


def set_by(teacher, **changes):
    reply = teacher.post("/api/v1/assignments", json=BRIEF | changes)
    assert reply.status_code == 201, reply.text
    return Set(teacher, reply.json()["id"], reply.json()["teacher_key"])
