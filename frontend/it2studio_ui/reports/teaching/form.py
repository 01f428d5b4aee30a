"""The form that sets an assignment, or edits one. Its callbacks are in ``form_actions``."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, clientside_callback, dcc, html

from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.words import counted
from it2studio_ui.reports.teaching.form_actions import BASIS, DRAFT, ID, SCORES, SETTINGS, TYPED
from it2studio_ui.reports.teaching.goal_fields import every_row, goal_fields, new_row, row_of
from it2studio_ui.reports.teaching.parts import cautions, page, read_taught

LONGEST_TITLE = 200
MARKUP = r"Takes Markdown, such as **bold** and lists, and LaTeX, such as $\mu_A(x)$ or \(K_p\)."
ALWAYS_LOCKED = (
    "Names and ranges are always locked. "
    "A goal for the response also locks the plant and scenarios."
)
RESTORED = "This is what you had typed, and it is not saved yet."


def draft_store() -> dcc.Store:
    """What is typed outlasts a reload, and a visit to the workbench to mend the design."""
    return dcc.Store(id=DRAFT, storage_type="session")


def new_form(draft: Json | None) -> Any:
    blank: Json = {"title": "", "instructions": "", "due_at": None, "locked": []}
    fields = _form(blank | {"rows": [[*new_row("no_gaps")]]}, draft, None, "Create the links")
    return page("Set an assignment", ("Teaching", "/teach"), [], fields)


async def edit_form(assignment_id: str, draft: Json | None) -> Any:
    assignment = await read_taught(assignment_id)
    stored = {name: assignment[name] for name in ("title", "instructions", "due_at", "locked")}
    stored["rows"] = [[*row_of(goal)] for goal in assignment["goal_settings"]]
    fields = _form(stored, draft, assignment, "Save the changes")
    back = assignment["title"], f"/teach/{assignment_id}"
    return page("Edit the assignment", back, [], *cautions(_consequences(assignment)), fields)


def _consequences(assignment: Json) -> list[str]:
    copies = (
        "Students have started. Their copies stay as they are, and are held to the new goals and "
        "locks. A copy that then differs from the starting design in a locked part cannot be "
        "handed in until its student puts that part back, which takes one click."
    )
    submissions = (
        f"Work that is handed in ({counted(assignment['submissions'], 'submission')}) keeps its "
        "results and marks. If you change the design, goals, locks or table, it is flagged as from "
        "before your edit. What is late follows the new due date."
    )
    return [copies] * bool(assignment["copies"]) + [submissions] * bool(assignment["submissions"])


def _form(start: Json, draft: Json | None, assignment: Json | None, verb: str) -> Any:
    # A draft counts only for the assignment, and the state of it, that it was begun from.
    origin = repr([assignment and assignment["id"], start])
    values = draft if draft and draft["origin"] == origin else start
    is_restored = any(values[name] != start[name] for name in start)
    kept = {name: assignment[name] for name in ("id", "design", "table_rows")} if assignment else {}
    save = [
        dmc.Button(verb, id=f"{ID}-save", size="sm"),
        dmc.Button("Discard", id=f"{ID}-discard", size="sm", variant="default"),
    ]
    return html.Div(
        [
            dcc.Store(id=BASIS, data={"origin": origin, **kept}),
            *cautions([RESTORED] * is_restored),
            _words(values),
            Live("shell/WhenOpen", report(SETTINGS, _settings(values, assignment))),
            html.Div(id=f"{ID}-problems", className="stack", role="alert"),
            html.Div(save, className="row"),
        ],
        className="column",
    )


def _words(values: Json) -> Any:
    title = dmc.TextInput(
        id=f"{ID}-title",
        label="Title",
        value=values["title"],
        inputProps={"maxLength": LONGEST_TITLE},
    )
    due = Live(
        "controls/LocalTimeField", id=f"{ID}-due_at", label="Due date", value=values["due_at"]
    )
    instructions = dmc.Textarea(
        id=f"{ID}-instructions",
        label="Instructions",
        description=MARKUP,
        value=values["instructions"],
        autosize=True,
        minRows=5,
        maxRows=24,
    )
    typeset = Live("assignments/Instructions", id=f"{ID}-preview", text=values["instructions"])
    preview = html.Div(
        [html.Span("As students see it", className="caption"), typeset], className="preview"
    )
    return panel(
        "What students read",
        html.Div([title, due, instructions, preview], className="side-by-side pairs"),
    )


def _settings(values: Json, assignment: Json | None) -> list[Any]:
    sources = [dmc.Radio("Keep it", value="kept"), dmc.Radio("Use the open design", value="open")]
    source = dmc.RadioGroup(
        html.Div(sources, className="row wraps"),
        id=f"{ID}-source",
        value=values.get("source", "kept") if assignment else "open",
        display=None if assignment else "none",
    )
    goals = panel(
        "Goals",
        html.Div(goal_fields(values["rows"], None), id=f"{ID}-goals", className="stack"),
        aside=dmc.Button("Add a goal", id=f"{ID}-add", variant="subtle"),
    )
    boxes = html.Div(id=f"{ID}-boxes", className="stack")
    locks = panel(
        "Locked parts",
        dmc.CheckboxGroup(boxes, id=f"{ID}-locked", value=values["locked"]),
        html.P(ALWAYS_LOCKED, className="why"),
    )
    table = panel(
        "The table, which students can download",
        html.P(id=f"{ID}-table-note", className="why"),
        Live("teaching/GoalTable", id=f"{ID}-table", names=[], takesAny=[], table=None),
    )
    scores = report(SCORES, html.Div(id=f"{ID}-results", className="stack", role="status"))
    return [
        panel("Starting design", html.P(id=f"{ID}-design"), source),
        html.Div([goals, locks], className="side-by-side goals-and-locks"),
        html.Div(table, id=f"{ID}-table-frame", hidden=True),
        panel("How the starting design scores", scores),
    ]


# These follow every keystroke, and must work while the server is away.
clientside_callback(
    "(text) => text", Output(f"{ID}-preview", "text"), Input(f"{ID}-instructions", "value")
)
clientside_callback(
    """(title, instructions, due_at, source, locked, kinds, limits, scenarios, { origin }) => {
        const rows = kinds.map((kind, index) => [kind, limits[index], scenarios[index]]);
        return { origin, title, instructions, due_at, source, locked, rows };
    }""",
    Output(DRAFT, "data"),
    *(Input(f"{ID}-{name}", "value") for name in TYPED),
    *every_row(Input),
    State(BASIS, "data"),
    prevent_initial_call=True,
)
