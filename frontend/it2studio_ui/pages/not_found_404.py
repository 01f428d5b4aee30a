"""The page for an address that leads nowhere."""

from typing import Any

import dash
from dash import html

from it2studio_ui.components.live import Live

dash.register_page(__name__, path="/404", title="Not found · IT2 Studio")


def layout(**_: Any) -> Live:
    return Live(
        "controls/EmptyState",
        html.A("Open the studio", className="text-link", href=dash.get_relative_path("/")),
        title="There is no page at this address",
        advice="Check that the link was copied whole.",
    )
