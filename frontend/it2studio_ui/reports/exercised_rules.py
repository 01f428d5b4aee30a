"""How strongly a tuning's scenarios fire each rule."""

from typing import Any

from dash import dcc, html

from it2studio_ui.components.figures import Json, axis, category_axis, figure, plain
from it2studio_ui.components.words import counted

TITLE = "Rules that the scenarios exercise"
MEASURE = "Greatest firing"
MOST_LABELLED_CELLS = 81
# In pixels: what the buttons and the lower axis take, and a row with its name.
FRAME_HEIGHT, ROW_HEIGHT = 190, 26


def exercised_rules(design: Json, result: Json) -> list[Any]:
    """A heading, a sentence and a figure. A result that did not measure them gives nothing."""
    if not (firings := result.get("exercised")):
        return []
    idle, rules = set(result["idle_rules"]), design["rules"]
    sentence = "Every rule fires in the tuning scenarios."
    if idle:
        sentence = (
            f"The tuning scenarios never fire {len(idle):,} of the {counted(len(rules), 'rule')}, "
            "so those are neither tuned nor tested. A larger step or load may reach them."
        )
    words = [
        ", ".join(f"{name} is {_term(term)}" for name, term in rule["if"].items()) for rule in rules
    ]
    numbers = [("Rule", "If", MEASURE), *zip(range(1, len(rules) + 1), words, firings, strict=True)]
    trace, layout = _grid(design, words, firings, idle) or _bars(words, firings)
    height = FRAME_HEIGHT + ROW_HEIGHT * max(len(layout["yaxis"].get("tickvals", ())), 3)
    graph = dcc.Graph(figure=figure(TITLE, [trace], numbers, **layout))
    return [
        html.H3(TITLE, className="small-heading"),
        html.P(sentence, className="why"),
        html.Div(graph, className="job-curves", style={"minHeight": height}),
    ]


def _term(term: str | Json) -> str:
    return term if isinstance(term, str) else f"not {term['not']}"


def _grid(
    design: Json, words: list[str], firings: list[float], idle: set[int]
) -> tuple[Json, Json] | None:
    """The rules as a table over two inputs, where each has a cell of its own."""
    if len(design["inputs"]) != 2:
        return None
    down, across = design["inputs"]
    cells = {
        (_term(rule["if"].get(down["name"], "")), _term(rule["if"].get(across["name"], ""))): index
        for index, rule in enumerate(design["rules"])
    }
    rows, columns = ([each["name"] for each in side["sets"]] for side in (down, across))
    if len(cells) < len(firings) or not all(a in rows and b in columns for a, b in cells):
        return None
    places = [[cells.get((row, column)) for column in columns] for row in rows]
    labels = {at: "idle" if at in idle else f"{firing:.2f}" for at, firing in enumerate(firings)}
    is_labelled = len(rows) * len(columns) <= MOST_LABELLED_CELLS
    trace = {
        "type": "heatmap",
        "z": [[None if at is None else firings[at] for at in row] for row in places],
        "text": [["" if at is None else labels[at] for at in row] for row in places],
        "texttemplate": "%{text}" if is_labelled else "",
        "showscale": not is_labelled,
        "textfont": {"color": "var(--ink)", "size": 11},
        "colorscale": [[0, "var(--sunken)"], [1, "var(--accent-pale)"]],
        "colorbar": {
            "title": {"text": MEASURE, "side": "right"},
            "thickness": 10,
            "outlinewidth": 0,
        },
        "hovertext": [["" if at is None else plain(words[at]) for at in row] for row in places],
        "hovertemplate": f"{MEASURE}: %{{z:.3g}}<br>%{{hovertext}}<extra></extra>",
        **{"zmin": 0, "zmax": 1, "xgap": 2, "ygap": 2, "hoverongaps": False},
    }
    return trace, {
        "xaxis": category_axis(across["name"], columns, autotickangles=[0, -45, -90]),
        "yaxis": category_axis(down["name"], rows, range=[len(rows) - 0.5, -0.5]),
    }


def _bars(words: list[str], firings: list[float]) -> tuple[Json, Json]:
    trace = {
        "type": "bar",
        "x": list(range(1, len(firings) + 1)),
        "y": firings,
        "hovertext": [plain(text) for text in words],
        "marker": {"color": "var(--accent)"},
        "hovertemplate": "Rule %{x}: %{y:.3g}<br>%{hovertext}<extra></extra>",
    }
    return trace, {"xaxis": axis("Rule", tickformat="d"), "yaxis": axis(MEASURE, range=[0, 1])}
