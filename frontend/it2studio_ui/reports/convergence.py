"""A study's best cost so far, over the candidates that it has tried."""

from typing import Any

from it2studio_ui.components.figures import LINES, MARGIN, Json, axis, figure

STAGES = {
    "t1": "Type-1",
    "t1_longer": "Type-1, longer",
    "it2": "Type-2",
    "pid": "PID",
    "gains": "Scaling gains",
}
LOOKS = LINES | {"gains": {"color": "var(--ink-soft)", "width": 1.5}}
# These two carry on from where step 1 ended.
SECOND_STEP = ("t1_longer", "it2")

# For each stage, pairs of the candidates tried and the best cost among them.
History = dict[str, list[list[float]]]


def convergence_figure(job: Json) -> Json:
    """The curves of a fit, or of a tuning's latest seed."""
    history, seed = _latest_seed((job["detail"] or {}).get("history", {}))
    join = history["t1"][-1][0] if history.get("t1") else 0
    traces = [
        _staircase(stage, history[stage], join if stage in SECOND_STEP else 0)
        for stage in STAGES
        if history.get(stage)
    ]
    cost = _cost_name(job)
    numbers: list[Any] = [("Stage", "Candidates tried", cost)]
    for trace in traces:
        numbers += [(trace["name"], *pair) for pair in zip(trace["x"], trace["y"], strict=True)][1:]
    across = "Candidates tried" + (f" (seed {seed})" if seed else "")
    # The scale must not change as points arrive, since a zoom is kept in its units.
    scale = "log" if all(value > 0 for trace in traces for value in trace["y"]) else "linear"
    # Asked for more, Plotly labels every digit of a decade, and the labels overlap.
    ticks: Json = {"nticks": 3, "minorloglabels": "complete"} if scale == "log" else {}
    shapes, labels = _steps(history, join) if traces else ([], [_NOT_BEGUN])
    return figure(
        "Convergence",
        traces,
        numbers,
        xaxis=axis(across, showticklabels=bool(traces), rangemode="tozero"),
        yaxis=axis(cost, showticklabels=bool(traces), type=scale, **ticks),
        margin=MARGIN | {"t": 42},
        shapes=shapes,
        annotations=labels,
        showlegend=True,
        hoverdistance=-1,  # The nearest point answers, however far the pointer is from it.
        uirevision=f"{job['id']} {scale}",
    )


def _cost_name(job: Json) -> str:
    if job["kind"] == "fit":
        design = (job["result"]["models"]["t1"] if job["result"] else job["best"] or {}).get(
            "design"
        )
        return "Penalised log loss" if design and "classifier" in design else "Penalised RMSE"
    criterion = job["settings"].get("settings", {}).get("criterion", "itae")
    return f"Cost (weighted {criterion.upper()})"


def _latest_seed(history: History) -> tuple[History, int | None]:
    """A tuning names its stages "1 pid", "1 t1" and so on, by the seed's number."""
    seeds = [int(name.split()[0]) for name in history if name[0].isdigit()]
    if not seeds:
        return history, None
    prefix = f"{max(seeds)} "
    own = {name.removeprefix(prefix): curve for name, curve in history.items()}
    return own, max(seeds)


def _staircase(stage: str, curve: list[list[float]], start: float) -> Json:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": STAGES[stage],
        "uid": stage,  # A line that the user has hidden stays so when others join it.
        "x": [start, *(start + tried for tried, _ in curve)],
        "y": [curve[0][1], *(cost for _, cost in curve)],
        "line": LOOKS[stage] | {"shape": "hv"},
        "hovertemplate": "%{fullData.name}: %{y:.5g}<br>after %{x:,d} candidates<extra></extra>",
    }


def _steps(history: History, join: float) -> tuple[list[Json], list[Json]]:
    """The shade behind step 1 once step 2 has begun, and the steps' names."""
    label = {"yref": "paper", "y": 1, "yanchor": "bottom", "showarrow": False, "x": join}
    if not any(history.get(stage) for stage in SECOND_STEP):
        return [], [label | {"text": "Step 1", "xref": "paper", "x": 0, "xanchor": "left"}]
    shade = {
        "type": "rect",
        "layer": "below",
        "fillcolor": "var(--ink-soft)",
        "opacity": 0.09,
        "line": {"width": 0},
        **{"x0": 0, "x1": join, "yref": "paper", "y0": 0, "y1": 1},
    }
    return [shade], [
        label | {"text": "Step 1", "xanchor": "right", "xshift": -2},
        label | {"text": "Step 2", "xanchor": "left", "xshift": 2},
    ]


_NOT_BEGUN = {
    "text": "The curve begins with the first step.",
    "showarrow": False,
    "bgcolor": "var(--panel)",
    **{"xref": "paper", "x": 0.5, "yref": "paper", "y": 0.5},
}
