"""What analysis adds to the workbench."""

from dash.development.base_component import Component


def analysis_views() -> dict[str, Component]:
    """Further tabs beside the rules and the surface, by title."""
    return {}


def advice_panel() -> list[Component]:
    """What stands under the surface."""
    return []
