"""The header's ways in and out: Open and Export."""

from dash.development.base_component import Component


def exchange_actions() -> list[Component]:
    return []
