"""The Dash face of the React components in assets/js."""

from typing import Any

from dash.development.base_component import Component


class AnyProps(Component):
    """A Dash component that takes whatever props it is given."""

    def __init__(self, children: Any = None, **props: Any) -> None:
        self._prop_names = ["children", *props]
        self._valid_wildcard_attributes = []
        self.available_properties = self._prop_names
        self.available_wildcard_properties = []
        super().__init__(children=children, **props)


class Live(AnyProps):
    """The default export of ``assets/js/<module>.mjs``, given ``props``.

    The module is fetched when first shown. Callbacks read and write its props as usual.
    """

    _namespace = "it2studio_ui"
    _type = "Live"

    def __init__(self, module: str, children: Any = None, **props: Any) -> None:
        super().__init__(children, module=module, **props)
