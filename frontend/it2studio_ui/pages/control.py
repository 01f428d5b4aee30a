"""The open design as a controller in a closed loop."""

from typing import Any

import dash

from it2studio_ui.components.live import Live
from it2studio_ui.reports.job_progress import job_progress
from it2studio_ui.reports.robustness import robustness

TITLE = "Control · IT2 Studio"


def layout(**_: Any) -> Live:
    return Live("shell/WhenOpen", Live("control/ControlPage", [robustness(), job_progress()]))


dash.register_page(__name__, path="/control", name="Control", title=TITLE, nav=3)
dash.register_page("saved_loop", path_template="/control/<design_id>", title=TITLE, layout=layout)
