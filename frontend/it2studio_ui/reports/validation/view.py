"""Choosing the table and its columns, and showing the errors."""

from collections import Counter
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
from it2studio_ui.reports.validation import classes, errors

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


def _variables(design: Json, side: str) -> list[Json]:
    """Those that take a column. For all of a classifier's outputs, that is its target."""
    if side == "outputs" and "classifier" in design:
        return [{"name": design["classifier"]["target"]}]
    return list(design[side])


def _subject(request: Json) -> list[Any]:
    """What the choice of columns depends on. Other edits leave it as it is."""
    names = ([each["name"] for each in _variables(request["design"], side)] for side in SIDES)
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
        for place, (variable, match) in enumerate(
            zip(_variables(design, side), matches[side], strict=True)
        )
    ]
    title = "Columns, matched by name" if is_matched else "Choose the columns"
    columns = [html.Summary(title), html.Div(fields, className="field-grid")]
    setup = panel(
        f"Against {dataset['name']}",
        html.Details(columns, open=not is_matched, className="folded"),
        html.Div(
            _choice_of("output", "Plot the errors of", _variables(design, "outputs"), 0),
            hidden=len(matches["outputs"]) == 1,
        ),
        aside=counted(dataset["row_count"], "row"),
    )
    results = [
        html.Div(id=f"{ERRORS}-measures", className="column"),
        html.Div(_map_panel(design), id=f"{ERRORS}-mapped", hidden=True),
        html.Div(id=f"{ERRORS}-rows", className="column"),
    ]
    parts = [setup, report(ERRORS, results, follows=["design", "datasetId"])]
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


def _choice_of(name: str, label: str, variables: list[Json], place: int) -> Any:
    data = [{"value": str(n), "label": each["name"]} for n, each in enumerate(variables)]
    return choice(f"{ID}-{name}", label, data=data, value=str(place), maw=320)


def _map_panel(design: Json) -> Any:
    """It begins with the numeric inputs that the rules ask about most."""
    inputs, asked = design["inputs"], Counter(name for r in design["rules"] for name in r["if"])
    order = sorted(
        range(len(inputs)), key=lambda n: ("categories" in inputs[n], -asked[inputs[n]["name"]])
    )
    fields = [
        _choice_of("across", "Across", inputs, order[0]),
        _choice_of("up", "Up", inputs, order[:2][-1]),
    ]
    graph = html.Div(dcc.Graph(id=f"{ERRORS}-map"), className="sized-plot", style={"height": 320})
    return panel("Errors over two inputs", html.Div(fields, className="field-grid"), graph)


@callback(
    output=[
        Output(f"{ERRORS}-measures", "children"),
        Output(f"{ERRORS}-rows", "children"),
        Output(f"{ERRORS}-map", "figure"),
        Output(f"{ERRORS}-mapped", "hidden"),
    ],
    inputs={
        "request": Input(ERRORS, "request"),
        "columns": {side: Input({"validated": side, "place": ALL}, "value") for side in SIDES},
        "view": [Input(f"{ID}-{name}", "value") for name in ("output", "across", "up")],
        "subject": State(f"{ID}-subject", "data"),
    },
    prevent_initial_call=True,
)
async def draw_errors(request: Json, columns: Json, view: list[str], subject: Any) -> list[Any]:
    if not request or _subject(request) != subject:
        raise PreventUpdate  # The form is about to be drawn anew.
    if not (all(columns["inputs"]) and any(columns["outputs"])):
        advice = "Choose a column for each input, and for an output."
        return [html.P(advice, className="lead-in"), None, no_update, True]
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
        return [problem_remarks(error), None, no_update, True]
    design = request["design"]
    if "classifier" in design:
        return [classes.measures(design, reply), classes.rows(design, reply), no_update, True]
    has_map = len(design["inputs"]) > 1 and bool(reply["points"]["lines"])
    drawn = errors.error_map(design, reply, across, up) if has_map else no_update
    return [errors.measures(design, reply), errors.rows(design, reply), drawn, not has_map]
