"""The workbench: sets, rules and output side by side."""

from typing import Any

from dash import html

from it2studio_ui.components.live import Live
from it2studio_ui.reports.surface_3d import SHARED, surface_3d
from it2studio_ui.reports.validation.workbench_tab import validate_tab


def workbench() -> Live:
    rules_and_surface = Live(
        "shell/Columns",
        [
            Live("rules/RulesPanel"),
            html.Div(
                [Live("output/OutputPanel", surface_3d()), Live("analysis/Advice")],
                className="column",
            ),
        ],
        name="rules",
        percent=54,
        least=[330, 300],
    )
    # Links store a tab by its place, so a new one goes last.
    views: dict[str, Any] = {"Rules and surface": rules_and_surface} | {
        title: html.Div([Live(f"analysis/{title}"), Live("analysis/Marker")], className="column")
        for title in ("Explain", "Compare", "Maps")
    }
    views["Validate"] = validate_tab()
    panels = [Live("sets/SetsPanel"), Live("shell/Views", list(views.values()), titles=list(views))]
    columns = Live(
        "shell/Columns", panels, name="sets", percent=36, least=[380, 650], className="workbench"
    )
    parts = [surface_3d(SHARED), Live("shell/Welcome"), Live("output/ResultBar", columns)]
    return Live("shell/WhenOpen", Live("shell/ViewOrWorkbench", parts))
