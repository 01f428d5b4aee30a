"""Puts the Dash app on the API's server."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import dash
from fastapi import FastAPI

from it2studio_ui import index_page, manual
from it2studio_ui.dash_internals import choose_scripts
from it2studio_ui.failures import report_failure
from it2studio_ui.shell import PAGE, shell
from it2studio_ui.static import Assets


def attach_studio(
    server: FastAPI, path_prefix: str = "", *, generated: Mapping[str, str]
) -> Callable[[], Sequence[str]]:
    """Serve the pages from ``server``, and return a function giving their inline scripts' hashes.

    ``path_prefix`` is what the browser sees before every path, behind a reverse proxy.
    ``generated`` holds the modules that the backend writes, by their paths among the assets.
    Dash keeps pages and callbacks in globals, so a process can attach one studio.
    """
    choose_scripts()
    assets = Assets(generated)
    server.router.routes[:0] = [assets.route, manual.FILES_ROUTE]
    app = dash.Dash(
        "it2studio_ui",
        server=server,  # type: ignore[arg-type]
        use_pages=True,
        use_async=True,
        pages_folder=str(Path(__file__).parent / "pages"),
        assets_url_path=assets.folder,
        include_assets_files=False,
        routes_pathname_prefix="/",
        requests_pathname_prefix=f"{path_prefix}/",
        index_string=index_page.template(assets, path_prefix),
        include_pages_meta=False,
        title="IT2 Studio",
        update_title=None,
        suppress_callback_exceptions=True,
        on_error=report_failure,
        # So that a page which failed can be asked for again.
        routing_callback_inputs={"request": dash.Input(PAGE, "request")},
    )
    # main.mjs starts the renderer, once our components are registered.
    app.renderer = ""
    app.layout = shell()
    return app.csp_hashes
