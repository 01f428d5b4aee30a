"""The workbench: sets, rules and output side by side."""

from dash import html

from it2studio_ui.components.analysis.workbench import advice_panel, analysis_views
from it2studio_ui.components.live import Live
from it2studio_ui.components.surface_3d import surface_3d


def workbench() -> Live:
    rules_and_surface = html.Div(
        [
            Live("rules/RulesPanel"),
            html.Div(
                [Live("output/OutputPanel", surface_3d()), *advice_panel()], className="column"
            ),
        ],
        className="rules-and-surface",
    )
    views = {"Rules and surface": rules_and_surface, **analysis_views()}
    return Live(
        "shell/WhenOpen",
        html.Div(
            [
                Live("sets/SetsPanel"),
                Live("shell/Views", list(views.values()), titles=list(views)),
            ],
            className="workbench",
        ),
    )
