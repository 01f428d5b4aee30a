"""A design's answers beside the known ones: as dots, and the worst as a table."""

from dataclasses import dataclass
from typing import Any, Self

from dash import MATCH, Input, Output, callback, dcc, html
from dash.exceptions import PreventUpdate

from it2studio_ui.components.figures import GUIDE, LINES, Json, axis, figure
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.tables import number_column, table, text_column

TITLE_LETTERS = 40
ERROR = "Actual − predicted"
ZERO_LINE = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 0, "y1": 0, "line": GUIDE}
HOVER = (
    "<b>Line %{customdata[0]}</b><br>Actual %{customdata[1]:.5~g}<br>"
    "Predicted %{customdata[2]:.5~g}<extra></extra>"
)

NUMBER_COLUMNS = [
    number_column("actual", "Actual", ".5~g"),
    number_column("predicted", "Predicted", ".5~g"),
    number_column("error", "Error", ".5~g", cellClass="ag-right-aligned-cell strong"),
]
CLASS_COLUMNS = [
    text_column("actual", "True class"),
    text_column("predicted", "Label given", cellClass="strong"),
]


@dataclass(frozen=True)
class Predictions:
    """A list for each of the rows' lines, known values and answers, which may be None."""

    target: str
    lines: list[int]
    actual: list[float]
    predicted: list[float | None]
    far: list[bool]
    colour: str

    @classmethod
    def of(cls, target: str, points: Json, kind: str = "it2") -> Self:
        far = points.get("far") or [False] * len(points["lines"])
        columns = (points[name] for name in ("lines", "actual", "predicted"))
        return cls(target, *columns, far, LINES[kind]["color"])  # type: ignore[call-arg]

    @property
    def errors(self) -> list[float | None]:
        pairs = zip(self.actual, self.predicted, strict=True)
        return [None if answer is None else known - answer for known, answer in pairs]

    @property
    def rows(self) -> list[tuple[Any, ...]]:
        return list(zip(self.lines, self.actual, self.predicted, strict=True))

    def dots(self, x: list[Any], y: list[Any], **marker: Any) -> Json:
        """A dot for each row, or a cross for one that is far from the design's data."""
        symbols = ["x" if far else "circle" for far in self.far] if any(self.far) else "circle"
        size = 6 if len(x) < 400 else 4
        return {
            "type": "scatter",
            "mode": "markers",
            "x": x,
            "y": y,
            "customdata": self.rows,
            "marker": {"color": self.colour, "size": size, "opacity": 0.6, "symbol": symbols}
            | marker,
            "hovertemplate": HOVER,
            "showlegend": False,
        }


def ring(x: float, y: float) -> Json:
    """Marks the point of a curve that the design on show stands at."""
    marker = {"size": 17, "symbol": "circle-open", "color": "var(--ink)", "line": {"width": 2}}
    return {
        "type": "scatter",
        "mode": "markers",
        "showlegend": False,
        "x": [x],
        "y": [y],
        "marker": marker,
        "hoverinfo": "skip",
    }


def prediction_plots(predictions: Predictions, in_order: bool = False) -> html.Div:
    """With ``in_order`` the errors run along the table, where runs of like errors show."""
    name, actual, predicted = predictions.target, predictions.actual, predictions.predicted
    numbers = [("Line", f"Actual {name}", f"Predicted {name}"), *predictions.rows]
    low, high = min(actual, default=0), max(actual, default=1)
    diagonal = {"type": "line", "x0": low, "y0": low, "x1": high, "y1": high, "line": GUIDE}
    against_actual = figure(
        "Predicted against actual",
        [predictions.dots(actual, predicted)],
        numbers,
        xaxis=axis(f"Actual {name}", TITLE_LETTERS),
        yaxis=axis("Predicted"),
        shapes=[diagonal],
    )
    residuals = figure(
        "Residuals",
        [predictions.dots(predictions.lines if in_order else predicted, predictions.errors)],
        numbers,
        xaxis=axis("Line of the table" if in_order else f"Predicted {name}", TITLE_LETTERS),
        yaxis=axis(ERROR),
        shapes=[ZERO_LINE],
    )
    graphs = [dcc.Graph(figure=each) for each in (against_actual, residuals)]
    return html.Div(graphs, className="plot-pair")


def worst_rows(name: str, title: str, design: Json, output: int, worst: list[Json]) -> Any:
    """Each row opens the explanation of its inference. ``name`` tells a page's tables apart.

    A classifier's rows give each class as its position.
    """
    columns = [
        number_column("line", "Line", "d", minWidth=60, cellClass="ag-right-aligned-cell link"),
        *(CLASS_COLUMNS if "classifier" in design else NUMBER_COLUMNS),
    ]
    for place, variable in enumerate(design["inputs"]):
        field, heading = f"x{place}", variable["name"]
        is_text = "categories" in variable
        columns.append(
            text_column(field, heading) if is_text else number_column(field, heading, ".5~g")
        )
    selection = {"mode": "singleRow", "checkboxes": False, "enableClickSelection": True}
    rows = [_row(each, design) for each in worst]
    grid = table(
        {"part": "worst-rows", "of": name},
        "The rows with the largest errors",
        columns,
        rows,
        rowSelection=selection,
        rowClass="pickable",
    )
    dialog = Live(
        "analysis/ExplainDialog",
        id={"part": "explanation", "of": name},
        design=design,
        output=output,
    )
    unanswered = any(each["predicted"] is None for each in worst)
    note = html.P(
        "A row has no prediction where no rule fires or a formula is undefined.", className="why"
    )
    aside = "Click one, or press Space on it, to see how it was inferred"
    return panel(title, grid, note if unanswered else None, dialog, aside=aside)


def _row(case: Json, design: Json) -> Json:
    actual, answer, inputs = case["actual"], case["predicted"], design["inputs"]
    if "classifier" in design:
        classes = {"categories": [each["name"] for each in design["outputs"]]}
        compared = {"actual": _shown(actual, classes), "predicted": _shown(answer, classes)}
    else:
        error = None if answer is None else actual - answer
        compared = {"actual": actual, "predicted": answer, "error": error}
    return {
        "line": case["line"],
        **compared,
        "point": case.get("point", case["inputs"]),
        **{
            f"x{place}": _shown(value, variable)
            for place, (value, variable) in enumerate(zip(case["inputs"], inputs, strict=True))
        },
    }


def _shown(value: float | None, variable: Json) -> float | str | None:
    if "categories" not in variable:
        return value
    if value is None:
        return "–"
    return str(variable["categories"][round(value)]) if value >= 0 else "(unseen)"


@callback(
    Output({"part": "explanation", "of": MATCH}, "point"),
    Output({"part": "worst-rows", "of": MATCH}, "selectedRows"),
    Input({"part": "worst-rows", "of": MATCH}, "selectedRows"),
    prevent_initial_call=True,
)
async def explain(selected: list[Json] | None) -> tuple[list[float], list[Json]]:
    """The row is let go again, so that it can be chosen once more."""
    if not selected:
        raise PreventUpdate
    return selected[0]["point"], []
