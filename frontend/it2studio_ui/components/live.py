"""The Dash face of the React components in assets/js."""

from typing import Any

from dash.development.base_component import Component


class Live(Component):
    """The default export of ``assets/js/<module>.mjs``, given ``props``.

    The module is fetched when first shown. Callbacks read and write its props as usual.
    """

    _namespace = "it2studio_ui"
    _type = "Live"

    def __init__(self, module: str, children: Any = None, **props: Any) -> None:
        self._prop_names = ["children", "module", *props]
        self._valid_wildcard_attributes = []
        self.available_properties = self._prop_names
        self.available_wildcard_properties = []
        super().__init__(children=children, module=module, **props)
