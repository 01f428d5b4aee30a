"""The workbench, on the design that the browser had open."""

from typing import Any

import dash

from it2studio_ui.components.live import Live
from it2studio_ui.components.workbench import workbench


def layout(**_: Any) -> Live:
    return workbench()


dash.register_page(__name__, path="/", name="Design", title="IT2 Studio", nav=1)
# The browser's session reads the id from the address and fetches the design itself.
dash.register_page(
    "saved_design", path_template="/d/<design_id>", title="IT2 Studio", layout=layout
)
