"""The models that fit a recorded step test, drawn over its data, and the choice of one."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, ctx, dcc, html, no_update

from it2studio_ui import api, session
from it2studio_ui.components.figures import LOW_LETTERS, NAME_LETTERS, Json, axis, figure, plain
from it2studio_ui.components.forms import choice, number_field, parse_number
from it2studio_ui.components.live import Live
from it2studio_ui.components.outcome import problem_remarks, remarks
from it2studio_ui.components.report import report
from it2studio_ui.components.words import short
from it2studio_ui.failures import BUSY

ID = "identification"
ROLES = {"time": "Time", "input": "Input", "output": "Output"}
UNITS = {
    "": "Automatic",
    "us": "Microseconds",
    "ms": "Milliseconds",
    "s": "Seconds",
    "min": "Minutes",
    "h": "Hours",
    "d": "Days",
}


def identification() -> Live:
    """Follows the session's ``stepTest``, a stored table, and sets its ``identified`` plant."""
    units = [{"value": value, "label": label} for value, label in UNITS.items()]
    fields = [
        *(choice(f"{ID}-{role}", label) for role, label in ROLES.items()),
        choice(f"{ID}-unit", "Unit of time", data=units, value=""),
        number_field(f"{ID}-before", "Input before row 1", placeholder="automatic", value=""),
    ]
    named: dict[str, Any] = {"aria-label": "Model"}
    models = dmc.RadioGroup([], id=f"{ID}-model", className="models", **named)
    result = [dcc.Graph(id=f"{ID}-figure"), models]
    parts = [
        html.Div(fields, className="test-columns"),
        html.Div(id=f"{ID}-remarks", role="status"),
        html.Div(html.Div(result, className="test-result"), id=f"{ID}-result"),
        dcc.Store(id=f"{ID}-table"),
        dcc.Store(id=f"{ID}-found"),
    ]
    return report(ID, parts, follows=["stepTest"])


def _each_role(kind: Any, prop: str) -> Json:
    return {role: kind(f"{ID}-{role}", prop) for role in ROLES}


@callback(
    output={
        "table": Output(f"{ID}-table", "data"),
        "found": Output(f"{ID}-found", "data"),
        "names": _each_role(Output, "data"),
        "columns": _each_role(Output, "value"),
        "remarks": Output(f"{ID}-remarks", "children"),
        "hidden": Output(f"{ID}-result", "hidden"),
    },
    inputs={
        "request": Input(ID, "request"),
        "columns": _each_role(Input, "value"),
        "unit": Input(f"{ID}-unit", "value"),
        "before": Input(f"{ID}-before", "value"),
        "last": State(f"{ID}-table", "data"),
    },
    prevent_initial_call=True,
)
async def identify(request: Json, columns: Json, unit: str, before: str, last: str | None) -> Json:
    """Fit the models. A new table's columns are guessed."""
    route = f"/datasets/{request['stepTest']}"
    names = [each["name"] for each in (await api.call("GET", route))["columns"]]
    columns = columns if last == request["stepTest"] else dict.fromkeys(ROLES)
    found = None
    try:
        start = parse_number(before) if before.strip() else None
        body = columns | {"time_unit": unit or None, "input_before": start}
        found = await api.call("POST", f"{route}/identify", body)
        columns = {role: found["columns"][role] for role in ROLES}
        said: Any = remarks(("Note", "warning", note) for note in found["notes"])
    except ValueError as error:
        said = remarks([("Problem", "danger", f"Input before row 1: {error}")])
    except api.ApiError as error:
        if error.status in BUSY:
            raise
        said = problem_remarks(error)
    return {
        "table": request["stepTest"],
        "found": found,
        "names": dict.fromkeys(ROLES, names),
        "columns": columns,
        "remarks": said,
        "hidden": not found,
    }


@callback(
    Output(f"{ID}-figure", "figure"),
    Output(f"{ID}-model", "children"),
    Output(f"{ID}-model", "value"),
    Input(f"{ID}-found", "data"),
    Input(f"{ID}-model", "value"),
    prevent_initial_call=True,
)
async def choose(found: Json | None, name: str | None) -> tuple[Any, ...]:
    """Draw the picked model, or for new fits the recommended one, and offer it as the plant."""
    if not found:
        session.change(identified=None)
        return no_update, no_update, no_update
    candidates = {each["name"]: each for each in found["candidates"]}
    is_picked = set(ctx.triggered_prop_ids.values()) == {f"{ID}-model"}
    chosen = candidates[str(name)] if is_picked else found["candidates"][0]
    session.change(identified=chosen["plant"])
    return _figure(found, chosen), no_update if is_picked else _options(found), chosen["name"]


def _options(found: Json) -> list[Any]:
    options = [
        dmc.Radio(
            value=each["name"],
            label=f"{each['title']}: fits {each['fit_percent']:.1f}%" + " (recommended)" * (not at),
            description=each["text"],
            size="xs",
        )
        for at, each in enumerate(found["candidates"])
    ]
    why = (
        "A model with more numbers is recommended only if it fits clearly better. Each is for "
        f"changes from an input of {short(found['input_start'])} and an output of "
        f"{short(found['output_start'])}, and so are the set point and the limits below."
    )
    return [*options, html.P(why, className="why")]


def _figure(found: Json, chosen: Json) -> Json:
    curves, columns = found["curves"], found["columns"]
    # The chosen model is drawn last, on top.
    models = sorted(found["candidates"], key=lambda each: each is chosen)

    def trace(name: str, values: list[float], **look: Any) -> Json:
        hover = "%{fullData.name}: %{y:.5g}<br>at %{x:.5g} s<extra></extra>"
        return {"x": curves["time"], "y": values, "name": name, "hovertemplate": hover, **look}

    dots = {"color": "var(--ink-soft)", "size": 3.5, "opacity": 0.6}
    bold = {"color": "var(--set-1)", "width": 2.2}
    faint = {"color": "var(--set-5)", "width": 1, "dash": "dot"}
    stepped = {"color": "var(--set-0)", "width": 1.6, "shape": "hv"}
    traces = [
        trace("Measured", curves["output"], mode="markers", marker=dots),
        *(
            trace(
                each["title"],
                curves["models"][each["name"]],
                line=bold if each is chosen else faint,
                showlegend=each is chosen,
            )
            for each in models
        ),
        trace(plain(columns["input"]), curves["input"], yaxis="y2", line=stepped, showlegend=False),
    ]
    lists = [curves["time"], curves["input"], curves["output"], *curves["models"].values()]
    titles = [each["title"] for each in found["candidates"]]
    low, high = min(curves["output"]), max(curves["output"])
    room = (high - low) / 12
    return figure(
        "Step test",
        traces,
        [["Time (s)", columns["input"], columns["output"], *titles], *zip(*lists, strict=True)],
        xaxis=axis("Time (s)", anchor="y2"),
        yaxis=axis(
            columns["output"], NAME_LETTERS, domain=[0.3, 1], range=[low - room, high + room]
        ),
        yaxis2=axis(columns["input"], LOW_LETTERS, domain=[0, 0.23], nticks=3),
    )
