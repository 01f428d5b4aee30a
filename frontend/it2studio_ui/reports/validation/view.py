"""Choosing the table and its columns, and showing the errors."""

from typing import Any

from dash import ALL, Input, Output, State, callback, dcc, html, no_update
from dash.exceptions import PreventUpdate

from it2studio_ui import api
from it2studio_ui.components.datasets import current_dataset
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import problem_remarks
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.words import counted
from it2studio_ui.reports.validation.errors import errors_view

ID, ERRORS = "validation", "validation-errors"
SIDES = ("inputs", "outputs")
ADVICE = "It needs a column for each of the design's inputs, and the known values of an output."


def validation(how_to_choose: str) -> Live:
    """Follows the open design and the session's table. ``how_to_choose`` is shown without one."""
    advice = f"{ADVICE} {how_to_choose}"
    empty = Live("controls/EmptyState", title="Check this design against a table", advice=advice)
    parts = [
        html.Div(empty, id=f"{ID}-empty"),
        html.Div(id=f"{ID}-body"),
        dcc.Store(id=f"{ID}-subject"),
    ]
    return report(ID, parts, follows=["design", "datasetId"])


def _subject(request: Json) -> list[Any]:
    """What the choice of columns depends on. Other edits leave it as it is."""
    names = ([each["name"] for each in request["design"][side]] for side in SIDES)
    return [request["datasetId"], *names]


@callback(
    Output(f"{ID}-empty", "hidden"),
    Output(f"{ID}-body", "children"),
    Output(f"{ID}-subject", "data"),
    Input(ID, "request"),
    State(f"{ID}-subject", "data"),
    prevent_initial_call=True,
)
async def draw_form(request: Json, before: list[Any] | None) -> tuple[bool, Any, Any]:
    if (subject := _subject(request)) == before:
        return True, no_update, subject
    if not (dataset := await current_dataset(request)):
        return False, None, None
    design = request["design"]
    body = {"design": design, "dataset_id": dataset["id"]}
    matches = await api.call("POST", "/match-columns", body)
    is_matched = all(matches["inputs"]) and any(matches["outputs"])
    fields = [
        _column_field(side, place, variable["name"], match, dataset)
        for side in SIDES
        for place, (variable, match) in enumerate(zip(design[side], matches[side], strict=True))
    ]
    title = "Columns, matched by name" if is_matched else "Choose the columns"
    columns = [html.Summary(title), html.Div(fields, className="field-grid")]
    view = html.Div(id=f"{ERRORS}-body", className="column")
    parts = [
        panel(
            f"Against {dataset['name']}",
            html.Details(columns, open=not is_matched, className="folded"),
            html.Div(_view_fields(design), className="field-grid"),
            aside=counted(dataset["row_count"], "row"),
        ),
        report(ERRORS, view, follows=["design", "datasetId"]),
    ]
    return True, html.Div(parts, className="column", key=repr(subject)), subject


def _column_field(side: str, place: int, name: str, match: str | None, dataset: Json) -> Any:
    names = [column["name"] for column in dataset["columns"]]
    return choice(
        {"validated": side, "place": place},
        f"Column for {name}",
        data=list(dict.fromkeys([match, *names] if match else names)),
        value=match,
        placeholder="Choose…" if side == "inputs" else "Not known",
        clearable=side == "outputs",
        clearButtonProps={"aria-label": f"No column for {name}"},
        searchable=True,
    )


def _view_fields(design: Json) -> list[html.Div]:
    def field(name: str, label: str, side: str, place: int, fewest: int) -> html.Div:
        data = [{"value": str(n), "label": each["name"]} for n, each in enumerate(design[side])]
        value = str(min(place, len(data) - 1))
        return html.Div(
            choice(f"{ID}-{name}", label, data=data, value=value), hidden=len(data) < fewest
        )

    return [
        field("output", "Plot the errors of", "outputs", 0, 2),
        field("across", "Map across", "inputs", 0, 3),
        field("up", "Map up", "inputs", 1, 3),
    ]


@callback(
    output=Output(f"{ERRORS}-body", "children"),
    inputs={
        "request": Input(ERRORS, "request"),
        "columns": {side: Input({"validated": side, "place": ALL}, "value") for side in SIDES},
        "view": [Input(f"{ID}-{name}", "value") for name in ("output", "across", "up")],
        "subject": State(f"{ID}-subject", "data"),
    },
    prevent_initial_call=True,
)
async def draw_errors(request: Json, columns: Json, view: list[str], subject: Any) -> Any:
    if not request or _subject(request) != subject:
        raise PreventUpdate  # The form is about to be drawn anew.
    if not (all(columns["inputs"]) and any(columns["outputs"])):
        return html.P("Choose a column for each input, and for an output.", className="lead-in")
    output, across, up = map(int, view)
    body = {
        "design": request["design"],
        "dataset_id": request["datasetId"],
        "output": output if columns["outputs"][output] else None,
        **columns,
    }
    try:
        reply = await api.call("POST", "/validate", body)
    except api.ApiError as error:
        if error.status != 422:
            raise
        return problem_remarks(error)
    return errors_view(request["design"], reply, (across, up))
