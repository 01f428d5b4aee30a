"""The page for an address that leads nowhere."""

from typing import Any

import dash
import dash_mantine_components as dmc
from dash import html

from it2studio_ui.components.parts import empty_state

dash.register_page(__name__, path="/404", title="Not found · IT2 Studio")


def layout(**_: Any) -> html.Div:
    return empty_state(
        "There is no page at this address",
        "Check that the link was copied whole.",
        dmc.Anchor("Open the studio", href=dash.get_relative_path("/")),
    )
