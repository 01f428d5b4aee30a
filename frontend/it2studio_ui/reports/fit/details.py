"""The design that was picked from a fit: its rules, its effects, its errors and its sets."""

from typing import Any

from dash import Input, Output, State, callback, html

from it2studio_ui import api
from it2studio_ui.components.figures import Json
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.sets_preview import sets_preview
from it2studio_ui.failures import BUSY
from it2studio_ui.reports.class_scores import class_plots
from it2studio_ui.reports.effects import effects_panel
from it2studio_ui.reports.fit.designs import (
    TYPES,
    Offered,
    offered,
    on_its_table,
    output_names,
    targets_of,
)
from it2studio_ui.reports.predictions import Predictions, prediction_plots, worst_rows
from it2studio_ui.reports.rule_sentences import rules_panel

RULES, ERRORS = "fit-rules", "fit-errors"
PICKED = (Input("fit-pick", "value"), Input("fit-shown-target", "value"), State("fit-job", "data"))


def layout() -> list[Any]:
    return [
        report(name, html.Div(id=f"{name}-body", className="column"), follows=[])
        for name in (RULES, ERRORS)
    ]


@callback(
    Output(f"{RULES}-body", "children"), Input(RULES, "request"), *PICKED, prevent_initial_call=True
)
async def draw_rules(_: Json, key: str, target: str, job_id: str) -> list[Any]:
    job = await api.call("GET", f"/jobs/{job_id}")
    design, name = offered(job["result"])[key].design, output_names(job["result"])[int(target)]
    try:
        reply = await api.call("POST", "/interpret", on_its_table(job, design, name))
    except api.ApiError as error:
        if error.status in BUSY:
            raise
        reason = "The table has been deleted." if error.status == 404 else str(error)
        return [rules_panel(await api.call("POST", "/interpret", {"design": design}), reason)]
    of_classes = "classifier" in design
    affected = f"the score of {name}" if of_classes else name
    return [rules_panel(reply, of_classes=of_classes), effects_panel(reply["effects"], affected)]


@callback(
    Output(f"{ERRORS}-body", "children"),
    Input(ERRORS, "request"),
    *PICKED,
    prevent_initial_call=True,
)
async def draw_errors(_: Json, key: str, target: str, job_id: str) -> list[Any]:
    job = await api.call("GET", f"/jobs/{job_id}")
    result = job["result"]
    picked = offered(result)[key]
    sets = panel("Sets", await sets_preview(picked.design))
    if result.get("classes"):
        return [*await _labels(job, picked), sets]
    own = targets_of(result)[int(target)]
    body = on_its_table(job, picked.tested, own["target"])
    if model := own["models"].get(key):
        points = {
            "lines": result["lines"],
            "actual": own["actual"],
            "predicted": model["predicted"],
        }
        worst = model["worst"]
    else:
        outputs = [None] * len(picked.tested["outputs"])
        outputs[body["output"]] = own["target"]
        asked = body | {"outputs": outputs, "lines": result["lines"]}
        if not (reply := await api.unless_gone("POST", "/validate", asked)):
            gone = "The table has been deleted, so this size's predictions cannot be drawn."
            return [html.P(gone, className="why"), sets]
        points, worst = reply["points"], reply["worst"]
    predictions = Predictions.of(own["target"], points, picked.kind)
    return [
        panel("Predictions for the test rows", prediction_plots(predictions, result["series"])),
        worst_rows("fit", "Worst test rows", picked.tested, body["output"], worst),
        sets,
    ]


async def _labels(job: Json, picked: Offered) -> list[Any]:
    """A classifier on the test rows, beside logistic regression and the other type."""
    result, scores = job["result"], job["result"]["scores"]
    # The T1 that is offered is the one that was tuned longer.
    tested = {"t1": scores.get("t1_longer", scores["t1"]), "it2": scores.get("it2")}
    rivals = [(scores["linear"]["label"], "linear", scores["linear"]["classification"])]
    rivals += [
        (TYPES[kind], kind, score["classification"])
        for kind, score in tested.items()
        if score and kind != picked.kind
    ]
    own = picked.label, picked.kind, (picked.size or tested[picked.kind])["classification"]
    parts = [panel("Labels of the test rows", *class_plots(result["classes"], own, *rivals))]
    asked = on_its_table(job, picked.tested, result["target"]) | {"lines": result["lines"]}
    found = result["models"].get(picked.key) or await api.unless_gone("POST", "/validate", asked)
    if found and found["worst"]:
        parts.append(worst_rows("fit", "Worst mistakes", picked.tested, 0, found["worst"]))
    return parts
