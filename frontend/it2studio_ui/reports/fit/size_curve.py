"""A fit's error against the size of its designs."""

from collections.abc import Iterable
from typing import Any

from it2studio_ui.components.figures import LINES, Json, axis, figure
from it2studio_ui.reports.fit.designs import TYPES, Offered
from it2studio_ui.reports.predictions import ring

MEASURES = {"rules": "Rules", "parameters": "Parameters"}
SYMBOLS = {"t1": "square", "it2": "circle"}
HOVER = (
    "<b>%{fullData.name}</b>: %{customdata[1]} rules, %{customdata[2]} parameters<br>"
    "RMSE %{y:.4~g} on validation rows, %{customdata[3]:.4~g} on test rows<br>"
    "%{text}Click to take it<extra></extra>"
)


def size_figure(result: Json, designs: Iterable[Offered], picked: Offered, measure: str) -> Json:
    """``measure`` is a key of ``MEASURES``. A point's ``customdata`` begins with its key."""
    sizes = [(each.key, each.size) for each in designs if each.size]
    traces = [_curve(kind, sizes, measure) for kind in TYPES]
    traces = [trace for trace in traces if trace["x"]]
    numbers: list[Any] = [("Design", "Rules", "Parameters", "Validation RMSE", "Test RMSE")]
    numbers += [
        (
            TYPES[size["kind"]],
            size["rules"],
            size["parameters"],
            size["validation_rmse"],
            size["rmse"],
        )
        for _, size in sizes
    ]
    linear = result["scores"]["linear"]
    error = result["linear_validation_rmse"]
    numbers.append((linear["label"], None, linear["parameters"], error, linear["rmse"]))
    across = [size[measure] for _, size in sizes]
    if error is not None:
        traces.append(_linear(linear["label"], error, [min(across), max(across)]))
    if picked.size:
        traces.append(ring(picked.size[measure], picked.size["validation_rmse"]))
    return figure(
        f"Error against {measure}",
        traces,
        numbers,
        xaxis=axis(MEASURES[measure], **_whole_steps(across)),
        yaxis=axis("Validation RMSE"),
        hovermode="closest",
        hoverdistance=40,
        uirevision=measure,
    )


def _whole_steps(sizes: list[int]) -> Json:
    """Over a short span, Plotly would put ticks between whole numbers."""
    return {"dtick": 1} if max(sizes) - min(sizes) < 8 else {}


def _curve(kind: str, sizes: list[tuple[str, Json]], measure: str) -> Json:
    own = sorted((each for each in sizes if each[1]["kind"] == kind), key=lambda e: e[1][measure])
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "name": TYPES[kind],
        "x": [size[measure] for _, size in own],
        "y": [size["validation_rmse"] for _, size in own],
        "customdata": [[key, size["rules"], size["parameters"], size["rmse"]] for key, size in own],
        "text": [_accuracy(size) for _, size in own],
        "line": LINES[kind] | {"width": 1.6},
        "marker": {"size": 7, "symbol": SYMBOLS[kind]},
        "hovertemplate": HOVER,
    }


def _accuracy(size: Json) -> str:
    score = size.get("classification")
    return f"Right on {score['accuracy']:.1%} of the test rows<br>" if score else ""


def _linear(label: str, error: float, span: list[int]) -> Json:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": label.split()[0],
        "x": span,
        "y": [error, error],
        "line": {"color": "var(--ink-soft)", "width": 1.4, "dash": "4px,3px"},
        "hovertemplate": label + ": RMSE %{y:.4~g}<extra></extra>",
    }
