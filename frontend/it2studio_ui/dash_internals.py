"""All that Python uses of Dash beyond its documented interface.

The browser's share is in assets/js/core/dash.mjs. tests/test_dash_internals.py says which of them
an upgrade has moved.
"""

from pathlib import Path

import dash
import dash_ag_grid
import dash_mantine_components
from dash import _dash_renderer
from dash.backends._fastapi import get_current_request
from starlette.requests import Request

REACT_VERSION = "19.2.4"


def choose_scripts() -> None:
    """Give every page the React that Mantine needs, and keep AG Grid out until one is shown."""
    # Dash's only public switch is an environment variable, read when it is imported.
    _dash_renderer._set_react_version(REACT_VERSION)
    for script in dash_ag_grid._js_dist:
        if "async" not in script:
            script["dynamic"] = True  # Served, but not named in the page.


def library_scripts() -> list[Path]:
    """React and Mantine as the pages get them, in the order in which they must run."""
    bundled = Path(dash.__file__).parent / "deps"
    react = [bundled / f"{name}@{REACT_VERSION}.min.js" for name in ("react", "react-dom")]
    return [*react, Path(dash_mantine_components.__file__).with_name("dash_mantine_components.js")]


def current_request() -> Request:
    """The browser's request for the callback that is running."""
    return get_current_request()


def current_callback() -> str:
    """The name by which the browser knows the callback that is running."""
    return str(current_request().state.json_body["output"])
