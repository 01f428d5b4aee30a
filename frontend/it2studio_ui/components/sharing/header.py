"""The header's History and Share."""

from dash.development.base_component import Component

from it2studio_ui.components.live import Live


def sharing_actions() -> list[Component]:
    return [Live("sharing/SharingButtons")]
