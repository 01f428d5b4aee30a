"""The page: the form and past runs, beside the table, the result and the validation."""

from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Input, Output, callback, ctx, html
from dash.exceptions import PreventUpdate

from it2studio_ui import api
from it2studio_ui.components import datasets, runs
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.reports.fit.columns import table_panel
from it2studio_ui.reports.fit.form import fit_form
from it2studio_ui.reports.fit.result import fit_result
from it2studio_ui.reports.fit.sources import sources
from it2studio_ui.reports.validation.view import validation

TABS = {"data": "Data", "result": "Result", "validate": "Validate the open design"}


def fit_page() -> Live:
    def tab(name: str, *parts: Any, **props: Any) -> dmc.TabsPanel:
        return dmc.TabsPanel(html.Div(list(parts), className="column scrolls"), value=name, **props)

    tabs = dmc.Tabs(
        [
            dmc.TabsList([dmc.TabsTab(title, value=name) for name, title in TABS.items()]),
            # A table can be dropped, and a run is followed, whichever tab is on show.
            tab("data", table_panel(), sources(), keepMounted=True),
            tab("result", fit_result(), keepMounted=True),
            tab("validate", validation("Choose one on the Data tab.")),
        ],
        id="fit-tabs",
        value="data",
        keepMounted=False,
        keepMountedMode="display-none",
        className="views",
    )
    follows = ["jobId", "jobStatus", "document.id"]
    past = report("fit-runs", html.Div(id="fit-runs-list"), follows=follows)
    parts = [
        html.H1("Fit a design to data", className="unseen"),
        html.Div([fit_form(), panel("Past runs", past, kind="past-runs")], className="column"),
        tabs,
    ]
    page = html.Div(parts, className="full-page fit-page")
    return runs.remembered(page, jobId="job.fit", datasetId=datasets.MEMORY_KEY)


@callback(
    Output("fit-runs-list", "children"), Input("fit-runs", "request"), prevent_initial_call=True
)
async def draw_runs(request: Json) -> Any:
    """The tunings of other designs are left to them."""
    jobs = (await api.call("GET", "/jobs", params={"kind": "fit"}))["jobs"]
    own = [job for job in jobs if job["design_id"] in (None, request["document.id"])]
    return runs.past_runs(own, request["jobId"], "Each fit that you start is kept here.")


@callback(
    Output("fit-tabs", "value"),
    Input({"show_run": ALL}, "n_clicks"),
    Input("fit-upload", "dropped"),
    prevent_initial_call=True,
)
async def turn_to(*_: Any) -> str:
    if not ctx.triggered[0]["value"]:
        raise PreventUpdate
    return "data" if ctx.triggered_id == "fit-upload" else "result"
