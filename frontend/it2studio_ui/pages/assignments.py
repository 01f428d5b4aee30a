"""What a student's link to an assignment opens."""

from typing import Any

import dash

from it2studio_ui.components.live import Live


def layout(assignment: str = "", **_: Any) -> Live:
    return Live("assignments/Invitation", assignment=assignment)


dash.register_page(__name__, path_template="/a/<assignment>", title="Assignment · IT2 Studio")
