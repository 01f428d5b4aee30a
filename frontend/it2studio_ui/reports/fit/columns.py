"""The table's columns, each with its role in the fit and the reason for it."""

import textwrap
from typing import Any

from dash import Input, Output, State, callback, dcc, html, no_update, set_props
from dash.exceptions import PreventUpdate

from it2studio_ui import api
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import problem_remarks, remarks
from it2studio_ui.components.panel import panel
from it2studio_ui.components.settings import folded
from it2studio_ui.components.tables import PAGED, number_column, table, text_column
from it2studio_ui.components.words import counted, short
from it2studio_ui.reports.fit import task as tasks
from it2studio_ui.reports.fit.settings import FOR_NUMBERS
from it2studio_ui.reports.fit.task import COLUMNS, FieldError

ROLES = {
    "target": "Target",
    "input": "Input",
    "group": "Groups",
    "date": "Dates",
    "left_out": "Left out",
}
KINDS = {
    "number": "Numbers",
    "date": "Dates",
    "id": "Ids",
    "text": "Free text",
    "constant": "One value",
    "empty": "Nothing",
}
EXAMPLES, EXAMPLE_LETTERS, MOST_COLUMNS_SHOWN = 3, 26, 60
GRID = [
    {
        "field": "use",
        "headerName": "Use",
        "cellDataType": "boolean",
        "editable": {"function": "params.data.usable"},
        "flex": 0,
        "width": 48,
        "minWidth": 48,
    },
    text_column("name", "Column", flex=3, minWidth=100, cellClass="strong"),
    text_column("role", "Role", flex=0, width=76, minWidth=76, cellClass="role"),
    text_column("kind", "Holds", flex=0, width=108),
    number_column("missing", "Missing", ",d", flex=0, width=72, minWidth=72),
    text_column("examples", "First values", flex=4, minWidth=140, cellClass="soft"),
    text_column("why", "Note", flex=6, minWidth=220, cellClass="why-cell"),
]
ROW_CLASSES = {
    "is-target": "params.data.role === 'Target'",
    "is-left-out": "params.data.role === 'Left out'",
    "has-warning": "params.data.has_warning",
}


def table_panel() -> Any:
    """The upload, and what the form's report draws of the chosen table."""
    grid = table(COLUMNS, "Columns", GRID, rowClassRules=ROW_CLASSES, **PAGED)
    chosen = [
        html.Div(id="fit-table-name", className="row stored-name"),
        html.Div(id="fit-table-notes"),
        grid,
        folded("The first rows", html.Div(id="fit-table-rows")),
        dcc.Store(id="fit-table"),
    ]
    return panel(
        "Table",
        Live("exchange/CurrentTable", id="fit-upload"),
        html.Div(html.Div(chosen, className="stack"), id="fit-table-chosen", hidden=True),
        kind="table-source",
    )


def first_rows(dataset: Json) -> html.Div:
    names = [column["name"] for column in dataset["columns"][:MOST_COLUMNS_SHOWN]]
    columns = [number_column("line", "Line", "d", flex=0, width=56, minWidth=56)]
    columns += [text_column(f"c{n}", name, wrapText=False) for n, name in enumerate(names)]
    rows = [
        {"line": row["line"]} | {f"c{n}": _cell(row["cells"][n], 8) for n in range(len(names))}
        for row in dataset["rows"]
    ]
    return table("fit-first-rows", "The first rows", columns, rows)


def _cell(value: float | str, digits: int) -> str:
    """Only decimals are rounded, so that a serial number or a count reads as in the file."""
    if isinstance(value, str):
        return value
    whole_digits = len(f"{abs(value):.0f}")
    return short(value, whole_digits if digits < whole_digits <= 15 else digits).replace(",", "")


@callback(
    output={
        "rows": Output(COLUMNS, "rowData"),
        "notes": Output("fit-table-notes", "children"),
        "splits": Output("fit-split", "data"),
        "advice": Output("fit-split-advice", "children"),
        "summary": Output("fit-summary", "children"),
        "classes": [
            Output(FOR_NUMBERS, "hidden"),
            Output("fit-more", "hidden"),
            Output("fit-of-classes", "hidden"),
            Output("fit-question", "children"),
            Output("fit-classes-tick", "value"),
        ],
        "no_series": Output("fit-series", "hidden"),
        "errors": {name: Output(f"fit-{name}", "error") for name in ("lags", "horizon")},
    },
    inputs={
        "request": Input("fit-form", "request"),
        "dataset": Input("fit-table", "data"),
        "fields": tasks.task_fields(Input),
        "_ticked": Input(COLUMNS, "cellValueChanged"),
        "splits": State("fit-split", "data"),
    },
    prevent_initial_call=True,
)
async def draw(
    request: Json, dataset: Json | None, fields: Json, _ticked: Any, splits: Any
) -> Json:
    """Ask what the server makes of the task as it stands."""
    if not (request and dataset and dataset["id"] == request["datasetId"]):
        raise PreventUpdate
    shown: Json = dict.fromkeys(("rows", "notes", "splits", "advice", "summary"), no_update) | {
        "classes": [no_update] * 5,
        "no_series": fields["split"] != tasks.SERIES,
        "errors": {"lags": None, "horizon": None},
    }
    try:
        task = tasks.task_of(fields)
    except FieldError as error:
        return shown | {"errors": shown["errors"] | {error.name: str(error)}}
    if task.get("inputs") == []:
        return shown | {"summary": _problem("Tick at least one column to predict from.")}
    body = {"dataset_id": dataset["id"], "task": task}
    if fields["kind"] == "design":
        body["design"] = request["design"]
    try:
        preview = await api.call("POST", "/fits/preview", body)
    except api.ApiError as error:
        if error.status != 422:
            raise
        return shown | {"summary": problem_remarks(error)}
    if preview["classes"] and fields["kind"] != "readable":
        set_props("fit-kind", {"value": "readable"})
    offered = tasks.split_options(preview["columns"])
    advice = [each["reason"] for each in preview["suggestions"] if fields["split"] == tasks.RANDOM]
    return shown | {
        "rows": _rows(preview["columns"], dataset["examples"], fields),
        "notes": remarks(("Note", "plain", note) for note in preview["notes"]),
        "classes": [
            *[bool(preview["classes"])] * 2,
            not preview["could_be_classes"],
            remarks(("Question", "warning", each) for each in [preview["question"]] if each),
            task["target"],
        ],
        "splits": no_update if offered == splits else offered,
        "advice": remarks(("Advice", "warning", reason) for reason in advice),
        "summary": _problem(preview["problem"]) if preview["problem"] else _summary(preview),
    }


def examples_of(dataset: Json) -> dict[str, str]:
    rows = dataset["rows"][:EXAMPLES]
    examples = {}
    for n, column in enumerate(dataset["columns"]):
        cells = ", ".join(_cell(row["cells"][n], 5) or "–" for row in rows)
        examples[column["name"]] = textwrap.shorten(cells, EXAMPLE_LETTERS, placeholder=" …")
    return examples


def _rows(columns: list[Json], examples: dict[str, str], fields: Json) -> list[Json]:
    """``usual`` remembers the server's own choice, for as long as the user's differs from it."""
    is_mapped, is_series = tasks.maps_columns(fields), fields["split"] == tasks.SERIES
    by_hand = tasks.is_chosen_by_hand(fields["columns"]) and not is_mapped
    before = {row["name"]: row for row in fields["columns"]} if by_hand else {}
    # The past of a target can be an input. A column that splits the rows cannot.
    fixed = {"target": is_series, "group": False, "date": False}
    rows = []
    for column in columns:
        name, role = column["name"], column["role"]
        own_past = role == "target" and is_series and before.get(name, {"use": True})["use"]
        use = role == "input" or own_past
        rows.append(
            {
                "name": name,
                "use": use,
                "usual": before[name]["usual"] if name in before else use,
                "usable": not is_mapped and fixed.get(role, column["usable"]),
                "role": ROLES[role],
                "kind": _kind(column),
                "missing": column["missing"] or None,
                "examples": examples.get(name, ""),
                "why": " ".join(filter(None, (column["warning"], column["reason"]))),
                "has_warning": bool(column["warning"]),
            }
        )
    return rows


def _kind(column: Json) -> str:
    if column["kind"] == "category":
        return f"{column['categories']:,} categories"
    return KINDS[column["kind"]]


def _problem(message: str) -> html.Div:
    return html.Div(remarks([("Problem", "danger", message)]), role="alert")


def _summary(preview: Json) -> list[Any]:
    inputs = [each for each in preview["columns"] if each["role"] == "input"]
    leaks = [each["warning"] for each in inputs if each["warning"]]
    classes = f" readable rules for {len(preview['classes'])} classes" * bool(preview["classes"])
    size = f"Learns{classes} from {counted(preview['rows'], 'row')}"
    size += f" of {counted(len(inputs), 'input')}." if inputs else "."
    return [
        remarks(("Warning", "warning", leak) for leak in leaks[:2]),
        html.P(size, className="why"),
    ]
