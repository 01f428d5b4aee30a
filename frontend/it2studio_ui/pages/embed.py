"""A design in a frame on someone else's page."""

from typing import Any

import dash
from dash import html

from it2studio_ui.components.live import Live
from it2studio_ui.reports.surface_3d import surface_3d


def layout(**_: Any) -> Live:
    panels = [
        Live("sets/SetsPanel"),
        Live("rules/RulesPanel"),
        Live("output/OutputPanel", surface_3d()),
    ]
    return Live("sharing/Embed", Live("shell/WhenOpen", html.Div(panels, className="embed-panels")))


dash.register_page(__name__, path_template="/embed/<design_id>", title="IT2 Studio")
