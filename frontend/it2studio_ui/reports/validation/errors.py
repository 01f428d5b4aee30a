"""The reply of ``POST /validate``: its measures, and its errors drawn over the inputs."""

import random
from collections.abc import Iterator
from typing import Any

from dash import html

from it2studio_ui.components.figures import (
    MARGIN,
    SMALL_LETTERS,
    Json,
    axis,
    category_axis,
    figure,
    small_plots,
    with_unit,
)
from it2studio_ui.components.outcome import remarks
from it2studio_ui.components.panel import panel
from it2studio_ui.components.tables import number_column, table, text_column
from it2studio_ui.components.words import counted, short
from it2studio_ui.reports.predictions import (
    ERROR,
    ZERO_LINE,
    Predictions,
    prediction_plots,
    worst_rows,
)

MOST_PLOTS = 12
MEASURES = [
    text_column("output", "Output"),
    number_column("rows", "Rows compared", ",d"),
    number_column("rmse", "RMSE"),
    number_column("mae", "MAE"),
    number_column("largest", "Largest error"),
    number_column("bias", "Mean error"),
    number_column("r_squared", "R²", ".4~f"),
]
# The workbench's diverging scale, with a grey middle that shows on both themes.
SCALE = [[0, "#1f5aa6"], [0.3, "#7fb0dc"], [0.5, "#b9bcc4"], [0.7, "#f0a868"], [1, "#b5480b"]]


def measures(design: Json, reply: Json) -> list[Any]:
    """The error measures, and the errors along each input."""
    grid = table("validation-measures", "Error measures", MEASURES, reply["errors"])
    parts = [panel("Errors", grid, remarks(remarks_on(reply)))]
    if reply["points"]["lines"]:
        parts.append(_over_inputs(design["inputs"], reply, _predictions(design, reply)))
    return parts


def rows(design: Json, reply: Json) -> list[Any]:
    """The predictions beside the known values, and the worst rows."""
    worst = worst_rows("validation", "Worst rows", design, reply["output"], reply["worst"])
    if not reply["points"]["lines"]:
        return [worst]
    return [panel("Predictions", prediction_plots(_predictions(design, reply))), worst]


def _predictions(design: Json, reply: Json) -> Predictions:
    return Predictions.of(design["outputs"][reply["output"]]["name"], reply["points"])


def remarks_on(reply: Json) -> Iterator[tuple[str, str, str]]:
    """Of the rows that were left out or are unusual. A classifier's reply has no ``errors``."""
    outputs = reply.get("errors", [])

    def having(name: str) -> str:
        return counted(reply[name], "row")

    if reply["skipped"]:
        first = f"the first is line {reply['first_skipped_line']}"
        yield (
            "Left out",
            "warning",
            f"{having('skipped')} with a missing or unreadable input; {first}.",
        )
    for each in outputs:
        if interval := each["interval"]:
            yield (
                "Interval",
                "plain",
                f"The {100 * interval['asked']:.10g}% prediction interval of {each['output']} held "
                f"{interval['coverage']:.1%} of {counted(each['rows'], 'row')}. "
                f"Its mean width is {short(interval['width'])}.",
            )
        if each["unanswered"]:
            where = counted(each["unanswered"], "row")
            yield "Unanswered", "warning", f"No rule gives {each['output']} in {where}."
    if reply["far"]:
        errors = (each for each in outputs if each["far_rmse"] is not None)
        there = "".join(f" RMSE of {e['output']} there: {short(e['far_rmse'])}." for e in errors)
        unlike = "unlike the data that the design was fitted to" + ", drawn as crosses" * bool(
            outputs
        )
        yield "Far", "warning", f"{having('far')} {unlike}.{there}"
    if reply["outside"]:
        beyond = "with an input beyond its range, or a category that the design does not have"
        yield "Outside", "warning", f"{having('outside')} {beyond}."
    if reply["filled"]:
        yield (
            "Filled",
            "plain",
            f"{having('filled')} with a missing input, which took its stand-in.",
        )


def _over_inputs(inputs: list[Json], reply: Json, predictions: Predictions) -> Any:
    values, bins = reply["points"]["inputs"], reply["bins"]
    # Where not all fit, those along which the mean error strays most.
    order = sorted(
        range(len(inputs)), key=lambda n: -sum(b["rows"] * b["bias"] ** 2 for b in bins[n])
    )
    shown = sorted(order[:MOST_PLOTS])
    words = "Each dot is a row, and the line is the mean error. "
    words += "Where it leaves zero, the design is too low (above) or too high (below)."
    if len(inputs) > MOST_PLOTS:
        words += f" These are the {MOST_PLOTS} inputs along which it strays most."
    parts = [
        html.P(words, className="why"),
        small_plots([_along(inputs[n], values[n], bins[n], predictions) for n in shown]),
    ]
    total = max(each["rows"] for each in reply["errors"])
    sample = f"Dots of {len(predictions.lines):,} rows" if len(predictions.lines) < total else None
    return panel("Errors over the inputs", *parts, aside=sample)


def _axis_of(variable: Json) -> Json:
    title = with_unit(variable["name"], variable.get("unit"))
    return (
        category_axis(title, variable["categories"])
        if "categories" in variable
        else axis(title, SMALL_LETTERS)
    )


def _spread(variable: Json, values: list[float | None]) -> list[float | None]:
    """Rows of one category stand side by side, or they would hide each other."""
    if "categories" not in variable:
        return values
    shift = random.Random(variable["name"]).uniform
    return [None if value is None else value + shift(-0.25, 0.25) for value in values]


def _along(variable: Json, values: list[Any], bins: list[Json], predictions: Predictions) -> Json:
    means = {
        "type": "scatter",
        "mode": "markers" if "categories" in variable else "lines+markers",
        "x": [each["at"] for each in bins],
        "y": [each["bias"] for each in bins],
        "customdata": [[each["rows"], each["rmse"]] for each in bins],
        "line": {"color": "var(--set-1)", "width": 2},
        "marker": {"color": "var(--set-1)", "size": 9 if "categories" in variable else 5},
        "hovertemplate": "Mean error %{y:.3~g}, RMSE %{customdata[1]:.3~g}<br>"
        "in %{customdata[0]:,d} rows<extra></extra>",
    }
    errors = predictions.errors
    return figure(
        f"Errors over {variable['name']}",
        [predictions.dots(_spread(variable, values), errors, opacity=0.35), means],
        [("Line", variable["name"], ERROR), *zip(predictions.lines, values, errors, strict=True)],
        xaxis=_axis_of(variable),
        yaxis=axis("Error"),
        shapes=[ZERO_LINE],
        margin=MARGIN | {"t": 22},
        showlegend=False,
    )


def error_map(design: Json, reply: Json, *places: int) -> Json:
    """The rows over the two inputs at ``places``, coloured by their errors."""
    (across, xs), (up, ys) = ((design["inputs"][n], reply["points"]["inputs"][n]) for n in places)
    predictions = _predictions(design, reply)
    errors = predictions.errors
    bar = {"title": {"text": ERROR, "side": "right"}, "thickness": 10, "outlinewidth": 0}
    colours = {"color": errors, "colorscale": SCALE, "cmid": 0, "colorbar": bar}
    return figure(
        "Map of the errors",
        [predictions.dots(_spread(across, xs), _spread(up, ys), size=7, opacity=0.9, **colours)],
        [
            ("Line", across["name"], up["name"], ERROR),
            *zip(predictions.lines, xs, ys, errors, strict=True),
        ],
        xaxis=_axis_of(across),
        yaxis=_axis_of(up),
    )
