"""Classes for lessons: the students' link, and the teacher's pages."""

from typing import Any

import dash

from it2studio_ui.components.live import Live
from it2studio_ui.reports.cohorts.form import class_form
from it2studio_ui.reports.cohorts.page import class_page
from it2studio_ui.reports.cohorts.tally import tally_page

TITLE = "Class · IT2 Studio"


def student_layout(code: str = "", **_: Any) -> Live:
    return Live("cohorts/InClass", Live("cohorts/Invitation", code=code), bar=False)


def layout(**_: Any) -> Any:
    return class_form(None)


def teacher_layout(code: str = "", **_: Any) -> Live:
    cohort_id, _slash, view = code.partition("/")
    page = {"edit": class_form, "tally": tally_page}.get(view, class_page)
    return Live("teaching/AsTeacher", page(cohort_id), kind="cohorts", place=code)


dash.register_page(__name__, path="/class", title=TITLE)
dash.register_page("class student", path_template="/c/<code>", title=TITLE, layout=student_layout)
dash.register_page(
    "class teacher", path_template="/class/<code>", title=TITLE, layout=teacher_layout
)
