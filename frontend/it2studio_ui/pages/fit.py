"""Fitting a design to a table."""

from typing import Any

import dash

from it2studio_ui.components.live import Live


def layout(**_: Any) -> Live:
    return Live("shell/WhenOpen", Live("fit/FitPage"))


dash.register_page(__name__, path="/fit", name="Fit", title="Fit · IT2 Studio", nav=2)
