"""Saved designs, the examples and the server's gallery."""

from typing import Any

import dash
from dash import Input, Output, callback, html

from it2studio_ui.components.analysis.gallery import example_gallery
from it2studio_ui.components.live import Live


def layout(**_: Any) -> Live:
    return Live("library/Library", html.Div(id="library-examples"))


@callback(Output("library-examples", "children"), Input("library-examples", "id"))
async def show_examples(_: str) -> html.Ul:
    return await example_gallery()


dash.register_page(__name__, path="/library", name="Library", title="Library · IT2 Studio", nav=5)
