"""A design in a frame on someone else's page."""

from typing import Any

import dash

from it2studio_ui.components.live import Live
from it2studio_ui.reports.surface_3d import SHARED, surface_3d


def layout(**_: Any) -> Live:
    return Live("sharing/Embed", surface_3d(SHARED))


dash.register_page(__name__, path_template="/embed/<design_id>", title="IT2 Studio")
