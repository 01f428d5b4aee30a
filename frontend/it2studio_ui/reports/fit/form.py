"""The form that says what to learn from the chosen table, and starts the fit."""

from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Input, Output, State, callback, ctx, html, no_update, set_props
from dash.exceptions import PreventUpdate

from it2studio_ui import api
from it2studio_ui.components import assignment, runs
from it2studio_ui.components.datasets import current_dataset, size_of
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice, number_field
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import problem_remarks
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.settings import lock_options, locks_on, pair
from it2studio_ui.reports.fit import settings, task
from it2studio_ui.reports.fit.columns import examples_of, first_rows

ID = "fit-form"
STEPS = (
    "Drop a table, or try the built-in data.",
    "Pick the column to predict, and press Fit.",
    "Read the rules, choose how many you want, and see whether type-2 was worth it.",
)
USUAL_SERIES: Json = {"lags": [0, 1, 2], "horizon": 1}
FILLED = ("target", "classes", "more-targets", "split", "lags", "horizon")


def fit_form() -> Live:
    series = pair(
        number_field("fit-lags", "Lags (rows back)", value=""),
        number_field("fit-horizon", "Horizon (rows ahead)", value=""),
    )
    # The group's value lists the targets that were ticked, so a tick stays with its column.
    tick = dmc.Checkbox(id="fit-classes-tick", label="Its values are classes", value="")
    classes = [html.Div(id="fit-question"), dmc.CheckboxGroup(tick, id="fit-classes", value=[])]
    more = dmc.MultiSelect(
        id="fit-more-targets", label="Also predict", placeholder="Nothing else", value=[]
    )
    fields = [
        choice("fit-target", "Predict", data=[], searchable=True),
        html.Div(html.Div(classes, className="stack"), id="fit-of-classes", hidden=True),
        html.Div(more, id="fit-more"),
        choice("fit-split", "Test on", data=task.split_options([]), value=task.RANDOM),
        html.Div(series, id="fit-series", hidden=True),
        html.Div(id="fit-split-advice"),
        *settings.settings_fields(),
    ]
    foot = [
        html.Div(id="fit-summary", className="stack"),
        html.Div(id="fit-refusal"),
        dmc.Button("Fit", id="fit-start", size="sm"),
    ]
    steps = html.Ol([html.Li(step) for step in STEPS], className="how-to")
    parts = [
        html.Div(panel("How it works", steps), id="fit-steps"),
        html.Div(panel("What to learn", *fields, foot=foot), id="fit-fields", hidden=True),
    ]
    return report(ID, parts, ["datasetId", "design", "document.id", "jobId", *assignment.FOLLOWS])


@callback(
    output={
        "hidden": [Output(f"fit-{part}", "hidden") for part in ("steps", "fields", "table-chosen")],
        "dataset": Output("fit-table", "data"),
        "name": Output("fit-table-name", "children"),
        "rows": Output("fit-table-rows", "children"),
        "targets": [Output(f"fit-{name}", "data") for name in ("target", "more-targets")],
        "values": {name: Output(f"fit-{name}", "value") for name in FILLED},
    },
    inputs={"request": Input(ID, "request"), "before": State("fit-table", "data")},
    prevent_initial_call=True,
)
async def fill(request: Json, before: Json | None) -> Json:
    """Start the form once for each table: as the run on show had it, or by the server's guess."""
    dataset = await current_dataset(request)
    shown = dict.fromkeys(("dataset", "name", "rows"), no_update) | {
        "hidden": [bool(dataset), not dataset, not dataset],
        "targets": [no_update] * 2,
        "values": dict.fromkeys(FILLED, no_update),
    }
    if not dataset or (before and before["id"] == dataset["id"]):
        return shown
    run = await _run_on_show(request)
    if last := run.get("task"):
        settings.show(run.get("settings", {}), bool(request["assignment"]))
    set_props(task.COLUMNS, {"rowData": await _ticks(dataset["id"], last) if last else []})
    guess, columns = last or dataset["task"], dataset["columns"]
    series = guess.get("series") or USUAL_SERIES
    targets = [{"value": each["name"], "label": each["name"]} for each in columns]
    numbers = [t | {"disabled": not c["is_numeric"]} for t, c in zip(targets, columns, strict=True)]
    return shown | {
        "dataset": {"id": dataset["id"], "examples": examples_of(dataset)},
        "name": [
            html.Strong(dataset["name"], className="file-name"),
            html.Span(size_of(dataset), className="aside"),
        ],
        "rows": first_rows(dataset),
        "targets": [targets, numbers],
        "values": {
            "target": guess["target"],
            "classes": [guess["target"]] if guess.get("classes") else [],
            "more-targets": guess.get("more_targets", []),
            "split": task.split_of(guess),
            "lags": ", ".join(map(str, series["lags"])),
            "horizon": str(series["horizon"]),
        },
    }


async def _run_on_show(request: Json) -> Json:
    """What the run on show was asked, if it built a design from this table."""
    job = request["jobId"] and await api.unless_gone("GET", f"/jobs/{request['jobId']}")
    asked = job["settings"] if job else {}
    is_of_table = asked.get("dataset_id") == request["datasetId"] and not asked.get("design")
    return asked if is_of_table else {}


async def _ticks(dataset_id: str, wanted: Json) -> list[Json]:
    """The columns that the task names, beside those that the server would choose."""
    if not wanted.get("inputs"):
        return []
    body = {"dataset_id": dataset_id, "task": wanted | {"inputs": None}}
    usual = ("input", "target") if wanted.get("series") else ("input",)
    return [
        {"name": c["name"], "use": c["name"] in wanted["inputs"], "usual": c["role"] in usual}
        for c in (await api.call("POST", "/fits/preview", body))["columns"]
    ]


@callback(
    Output("fit-method", "data"),
    Output("fit-method", "value"),
    Input(ID, "request"),
    State("fit-method", "value"),
    prevent_initial_call=True,
)
async def offer_methods(request: Json, chosen: str | None) -> tuple[Any, Any]:
    if chosen:
        return no_update, no_update
    options = settings.method_options((await api.call("GET", "/methods"))["methods"])
    last = (await _run_on_show(request)).get("settings", {})
    return options, last.get("method", options[0]["value"])


@callback(
    Output("fit-mapping", "children"),
    Output("fit-locks", "data"),
    Input(ID, "request"),
    Input("fit-kind", "value"),
    Input("fit-target", "value"),
    State({"fit_column": ALL}, "value"),
    prevent_initial_call=True,
)
async def offer_design(request: Json, kind: str, target: str, mapped: list[str]) -> tuple[Any, Any]:
    """A column for each of the open design's inputs: that of its name, or else the next free."""
    if kind != "design" or not (dataset := await current_dataset(request)):
        return [], no_update
    design = request["design"]
    body = {"design": design, "dataset_id": dataset["id"]}
    names = [each["name"] for each in dataset["columns"]]
    still_fits = len(mapped) == len(design["inputs"]) and set(mapped) <= set(names)
    if still_fits and list(ctx.triggered_prop_ids.values()) == [ID]:
        return no_update, lock_options(design)  # An edit or an Apply keeps the user's choice.
    matches = (await api.call("POST", "/match-columns", body))["inputs"]
    taken = [target, *matches]
    free = (c["name"] for c in dataset["columns"] if not c["fault"] and c["name"] not in taken)
    fields = [
        choice(
            {"fit_column": place},
            f"Column for {variable['name']}",
            data=names,
            value=match if match in names else next(free, names[0]),
        )
        for place, (variable, match) in enumerate(zip(design["inputs"], matches, strict=True))
    ]
    return fields, lock_options(design)


@callback(
    output=Output("fit-refusal", "children"),
    inputs={"_pressed": Input("fit-start", "n_clicks")},
    state={
        "request": State(ID, "request"),
        "fields": task.task_fields(State),
        "values": settings.FORM.state,
        "method": State("fit-method", "value"),
        "locks": State("fit-locks", "value"),
        "of_classes": State(settings.FOR_NUMBERS, "hidden"),
    },
    running=[(Output("fit-start", "loading"), True, False)],
    prevent_initial_call=True,
)
async def start(
    _pressed: int,
    request: Json,
    fields: Json,
    values: Json,
    method: str,
    locks: list[str],
    of_classes: bool | None,
) -> Any:
    if of_classes:  # Its field is hidden then, so what it holds must not be refused.
        values = values | {"coverage": ""}
    try:
        body = {
            "dataset_id": request["datasetId"],
            "task": task.task_of(fields),
            "settings": settings.settings_for(fields["kind"], values),
        }
        if fields["kind"] == "design" and not of_classes:
            body |= {"design": request["design"], "design_id": request["document.id"]}
            body["settings"]["locks"] = locks_on(request["design"], locks)
            body["locked"] = assignment.locked(request)
        elif fields["kind"] == "accurate" and not of_classes:
            body["settings"]["method"] = method
        runs.show((await api.call("POST", "/fits", body))["id"])
    except task.FieldError:
        raise PreventUpdate from None  # It stands beside its field.
    except api.ApiError as error:
        return problem_remarks(error)
    return None


@callback(
    Output("fit-refusal", "children", allow_duplicate=True),
    Input("fit-summary", "children"),
    prevent_initial_call=True,
)
async def forget_refusal(_: Any) -> None:
    """A refusal was of the task as it stood."""
