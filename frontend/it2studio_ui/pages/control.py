"""The open design as a controller in a closed loop."""

from typing import Any

import dash

from it2studio_ui.components.live import Live
from it2studio_ui.components.runs import remembered
from it2studio_ui.reports.identification import identification
from it2studio_ui.reports.lookup_table import lookup_table
from it2studio_ui.reports.margins import margins
from it2studio_ui.reports.response_exports import response_exports
from it2studio_ui.reports.robustness import robustness
from it2studio_ui.reports.tuning import tuning

TITLE = "Control · IT2 Studio"


def layout(**_: Any) -> Live:
    reports = {
        "identification": identification(),
        "exports": response_exports(),
        "margins": margins(),
        "robustness": robustness(),
        "lookup": lookup_table(),
        "tuning": remembered(tuning(), jobId="job.tune"),
    }
    page = Live("control/ControlPage", list(reports.values()), names=list(reports))
    return Live("shell/WhenOpen", page)


dash.register_page(__name__, path="/control", name="Control", title=TITLE, nav=3)
dash.register_page("saved_loop", path_template="/control/<design_id>", title=TITLE, layout=layout)
