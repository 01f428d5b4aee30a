"""The header's History and Share."""

from dash.development.base_component import Component


def sharing_actions() -> list[Component]:
    return []
