"""The workbench's Validate tab, which has its own way to a table."""

from typing import Any

from dash import Input, Output, State, callback, html

from it2studio_ui import session
from it2studio_ui.components import datasets
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.runs import remembered
from it2studio_ui.reports.validation.view import validation

ID = "validation-tables"


def validate_tab() -> Live:
    stored = choice(f"{ID}-pick", "Or one of your tables", data=[], placeholder="Choose…")
    source = panel(
        "Table",
        Live("exchange/CurrentTable"),
        report(ID, html.Div(stored, id=f"{ID}-stored"), follows=["datasetId", "document.id"]),
        kind="table-source compact",
    )
    view = html.Div([source, validation("Drop one anywhere.")], className="column scrolls")
    return remembered(view, datasetId=datasets.MEMORY_KEY)


@callback(
    Output(f"{ID}-pick", "data"),
    Output(f"{ID}-pick", "value"),
    Output(f"{ID}-stored", "hidden"),
    Input(ID, "request"),
    prevent_initial_call=True,
)
async def list_tables(request: Json) -> tuple[list[Json], Any, bool]:
    found = (await datasets.stored_datasets(request))["datasets"]
    options = [{"value": each["id"], "label": each["name"]} for each in found]
    return options, request["datasetId"], not options


@callback(Input(f"{ID}-pick", "value"), State(ID, "request"), prevent_initial_call=True)
async def pick(dataset_id: str | None, request: Json) -> None:
    if dataset_id and dataset_id != request["datasetId"]:
        session.change(datasetId=dataset_id)
