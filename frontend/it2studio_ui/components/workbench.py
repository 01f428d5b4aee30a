"""The workbench: sets, rules and output side by side."""

from dash import html

from it2studio_ui.components.live import Live
from it2studio_ui.reports.surface_3d import surface_3d


def workbench() -> Live:
    rules_and_surface = html.Div(
        [
            Live("rules/RulesPanel"),
            html.Div(
                [Live("output/OutputPanel", surface_3d()), Live("analysis/Advice")],
                className="column",
            ),
        ],
        className="rules-and-surface",
    )
    # Links store a tab by its place, so a new one goes last.
    views = {"Rules and surface": rules_and_surface} | {
        title: html.Div([Live(f"analysis/{title}"), Live("analysis/Marker")], className="column")
        for title in ("Explain", "Compare", "Maps")
    }
    panels = [Live("sets/SetsPanel"), Live("shell/Views", list(views.values()), titles=list(views))]
    return Live(
        "shell/WhenOpen",
        [Live("shell/Welcome"), html.Div(panels, className="workbench")],
    )
