"""Setting an assignment, starting one, and reading what was handed in."""

from typing import Any

import dash

from it2studio_ui.components.live import Live

TITLE = "Assignment · IT2 Studio"


def new_layout(**_: Any) -> Live:
    return Live("shell/WhenOpen", Live("assignments/NewAssignment"))


def student_layout(assignment: str = "", **_: Any) -> Live:
    return Live("assignments/Invitation", assignment=assignment)


def teacher_layout(assignment: str = "", **_: Any) -> Live:
    return Live("assignments/Submissions", assignment=assignment)


dash.register_page(__name__, path="/teach", title=TITLE, layout=new_layout)
dash.register_page("student", path_template="/a/<assignment>", title=TITLE, layout=student_layout)
dash.register_page(
    "teacher", path_template="/teach/<assignment>", title=TITLE, layout=teacher_layout
)
