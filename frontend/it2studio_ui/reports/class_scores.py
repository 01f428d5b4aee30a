"""A classifier's measures, its confusion matrix, and what it gains by leaving rows undecided."""

from typing import Any

from dash import dcc, html

from it2studio_ui.components.figures import LINES, Json, axis, category_axis, figure, plain
from it2studio_ui.components.tables import number_column
from it2studio_ui.reports.predictions import ring

MEASURES = [
    number_column("accuracy", "Accuracy", ".1%", minWidth=76),
    number_column("balanced_accuracy", "Balanced accuracy", ".1%", minWidth=76),
    number_column("log_loss", "Log loss", ".3f", minWidth=56),
]
LOOKS = LINES | {"linear": {"color": "var(--ink-soft)", "width": 1.4, "dash": "4px,3px"}}
CELL_PIXELS, MOST_CLASSES_WITH_COUNTS = 26, 16
UNDECIDED, ON_THE_REST = "Rows left undecided", "Accuracy on the rest"

# A model's name, its key in LOOKS, and its ``classification``.
Scored = tuple[str, str, Json]


def class_plots(classes: list[str], own: Scored, *rivals: Scored) -> list[Any]:
    """The confusion matrix is that of ``own``."""
    figures = _confusion(classes, own[2]["confusion"]), _abstention(own, rivals)
    height = max(290, 120 + CELL_PIXELS * min(len(classes), MOST_CLASSES_WITH_COUNTS))
    graphs = [dcc.Graph(figure=each) for each in figures]
    return [
        html.Div(graphs, className="plot-pair", style={"gridAutoRows": f"{height}px"}),
        html.P(_in_words(own[2]), className="why"),
    ]


def _in_words(score: Json) -> str:
    curves = "Each curve leaves a model's closest calls undecided first."
    if not score["undecided"]:
        return f"{curves} This design itself decides every one of these rows."
    words = f"{curves} This design itself leaves {score['undecided']:.1%} undecided"
    if score["decided_accuracy"] is None:
        return f"{words}."
    return f"{words} (the ring), and is right on {score['decided_accuracy']:.1%} of the rest."


def _confusion(classes: list[str], counts: list[list[int]]) -> Json:
    """Shaded by the share of each true class, so that a rare one shows as well as a common one."""
    names = [plain(name) for name in classes]
    cells = {
        "type": "heatmap",
        "z": [[count / (sum(row) or 1) for count in row] for row in counts],
        "text": [[f"{count:,}" for count in row] for row in counts],
        "texttemplate": "%{text}" if len(classes) <= MOST_CLASSES_WITH_COUNTS else "",
        "textfont": {"color": "var(--ink)", "size": 12},
        "hovertext": [[f"{true} taken for {label}" for label in names] for true in names],
        "hovertemplate": "%{hovertext}: %{text} (%{z:.0%} of that class)<extra></extra>",
        "colorscale": [[0, "var(--accent-wash)"], [1, "var(--accent-pale)"]],
        **{"zmin": 0, "zmax": 1, "xgap": 2, "ygap": 2, "showscale": False},
    }
    numbers = [("True class", *classes)]
    numbers += [(name, *map(str, row)) for name, row in zip(classes, counts, strict=True)]
    return figure(
        "Confusion matrix",
        [cells],
        numbers,
        xaxis=category_axis("Label given", classes),
        yaxis=category_axis("True class", classes, range=[len(classes) - 0.5, -0.5]),
    )


def _abstention(own: Scored, rivals: tuple[Scored, ...]) -> Json:
    traces: list[Json] = [
        {
            "type": "scatter",
            "mode": "lines" if len(score["abstention"]) > 1 else "markers",
            "name": name,
            "x": [share for share, _ in score["abstention"]],
            "y": [accuracy for _, accuracy in score["abstention"]],
            "line": LOOKS[look],
            "hovertemplate": "%{fullData.name}: %{y:.1%} with %{x:.0%} undecided<extra></extra>",
        }
        for name, look, score in (*rivals, own)
    ]
    numbers = [("Model", UNDECIDED, ON_THE_REST)]
    numbers += [(t["name"], *pair) for t in traces for pair in zip(t["x"], t["y"], strict=True)]
    score = own[2]
    if score["undecided"] and score["decided_accuracy"] is not None:
        traces.append(ring(score["undecided"], score["decided_accuracy"]))
    lowest = min(accuracy for trace in traces for accuracy in trace["y"])
    margin = max(0.08 * (1 - lowest), 0.005)
    return figure(
        "Accuracy against the share undecided",
        traces,
        numbers,
        xaxis=axis(UNDECIDED, tickformat=".0%"),
        yaxis=axis(ON_THE_REST, tickformat=".1~%", range=[lowest - margin, 1 + margin]),
        showlegend=bool(rivals),
    )
