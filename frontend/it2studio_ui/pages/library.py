"""Saved designs, the examples and the server's gallery."""

from typing import Any

import dash

from it2studio_ui.components.gallery import example_gallery
from it2studio_ui.components.live import Live


async def layout(**_: Any) -> Live:
    return Live("library/Library", await example_gallery())


dash.register_page(__name__, path="/library", name="Library", title="Library · IT2 Studio", nav=5)
