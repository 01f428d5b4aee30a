"""The header's ways in and out: Open and Export."""

from dash.development.base_component import Component

from it2studio_ui.components.live import Live


def exchange_actions() -> list[Component]:
    return [Live("exchange/OpenMenu"), Live("exchange/ExportButton")]
