"""Fitting a design to a table."""

from typing import Any

import dash

from it2studio_ui.components.live import Live
from it2studio_ui.reports.fit.page import fit_page

TITLE = "Fit · IT2 Studio"


def layout(**_: Any) -> Live:
    return Live("shell/WhenOpen", fit_page())


dash.register_page(__name__, path="/fit", name="Fit", title=TITLE, nav=2)
dash.register_page("saved_fit", path_template="/fit/<design_id>", title=TITLE, layout=layout)
