"""What surrounds every page: the theme, the header and the browser's session."""

import dash
import dash_mantine_components as dmc
from dash import html

from it2studio_ui import session
from it2studio_ui.components.live import Live
from it2studio_ui.theme import THEME

PAGE = "page"


def _header() -> html.Header:
    # A page joins the navigation by registering with nav=<its place>.
    pages = sorted((p for p in dash.page_registry.values() if "nav" in p), key=lambda p: p["nav"])
    logo = html.Img(src=dash.get_asset_url("icons/logo.svg"), alt="", width=26, height=26)
    return html.Header(
        [
            html.Div(
                [
                    html.Span([logo, html.Span("IT2 Studio")], className="brand"),
                    Live("shell/DesignName"),
                    Live("shell/About"),
                    Live("saving/SaveState"),
                ],
                className="header-design",
            ),
            Live("shell/Navigation", pages=[{"name": p["name"], "path": p["path"]} for p in pages]),
            html.Div(
                [
                    Live("shell/UndoRedo"),
                    Live("exchange/OpenMenu"),
                    Live("exchange/ExportButton"),
                    Live("sharing/SharingButtons"),
                    Live("shell/SchemeToggle"),
                ],
                className="header-actions",
            ),
        ],
        className="header",
    )


def shell() -> dmc.MantineProvider:
    page = Live("core/Page", dash.page_container, id=PAGE)
    return dmc.MantineProvider(
        [
            Live("core/Session", id=session.ID),
            html.Div([_header(), page], className="studio"),
            Live("shell/Notices"),
            Live("learn/TermTips"),
            Live("assignments/AssignmentBar"),
        ],
        theme=THEME,
        defaultColorScheme="auto",
    )
