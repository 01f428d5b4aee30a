"""The kinds of fit, and the settings that each takes."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, dcc, html, no_update, set_props

from it2studio_ui.components import assignment
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice
from it2studio_ui.components.outcome import remarks
from it2studio_ui.components.settings import (
    OPTIMISER,
    Choice,
    Number,
    SettingsForm,
    Switch,
    folded,
    locks_field,
    pair,
)

FOR_NUMBERS = "fit-for-numbers"  # What is hidden for a classifier, which is always readable.
KINDS = {
    "readable": ("Readable", "Short rules in words, as many as you choose."),
    "accurate": ("Most accurate", "More rules, each ending in a formula."),
    "design": ("Tune the open design", "Keeps its rules, and moves their numbers."),
}
STARTS = {
    "sparse": "Grown from the data (recommended)",
    "grid": "A full grid",
    "clustering": "One for each cluster",
    "wang_mendel": "Wang-Mendel",
}
PLANS = {"two_steps": "Type-1 first, then type-2 (recommended)", "one_step": "Type-2 in one step"}
STEPS = {"anfis": "Gradient steps (recommended)", "evolution": "The optimiser alone"}
SHAPES = {"gaussian": "Gaussian", "triangle": "Triangle", "trapezoid": "Trapezoid"}

FORM = SettingsForm(
    "fit-setting",
    Number("coverage", "Prediction interval (%)", "None, or such as 90", low=50, high=99.99),
    Number("seconds", "Seconds, at most", "20", low=1, high=3600),
    Number("seed", "Seed", "0", low=0, high=2**32 - 1, whole=True),
    Number("generations", "Generations", "as time allows", low=1, high=10**6, whole=True),
    Number("test_share", "Share of test rows", "0.2", low=0.05, high=0.5),
    Switch("refit", "After the verdict, learn from the test rows too", True),
    Number("rules", "Rules, at most", "by validation", low=1, high=1000, whole=True),
    Switch("size_curve", "Spend half the time on smaller designs too", False),
    Choice("start", "First rules", STARTS),
    Number("sets", "Sets per input", "by validation", low=2, high=7, whole=True),
    Choice("shape", "Shape", SHAPES),
    Choice("consequents", "Consequents", {"line": "Lines", "number": "Numbers"}),
    Choice("t_norm", "T-norm", {"product": "Product", "minimum": "Minimum"}),
    Switch("non_singleton", "Non-singleton inputs, for very noisy ones", False),
    Choice("plan", "Plan", PLANS),
    Choice("step_one", "Step 1", STEPS),
    OPTIMISER,
)
# Each group of settings, and the kinds of fit that it is shown and sent for.
GROUPS = {
    "interval": (("coverage",), tuple(KINDS)),
    "budget": (("seconds", "seed", "generations", "test_share", "refit"), tuple(KINDS)),
    "size": (("rules",), ("readable", "accurate")),
    "structure": (
        ("size_curve", "start", "sets", "shape", "consequents", "t_norm", "non_singleton"),
        ("accurate",),
    ),
    "search": (("plan", "step_one", "optimiser"), ("accurate", "design")),
    "design": ((), ("design",)),
}


def _kinds(recommended: str) -> list[dmc.Radio]:
    return [
        dmc.Radio(
            value=kind, label=label + " (recommended)" * (kind == recommended), description=why
        )
        for kind, (label, why) in KINDS.items()
    ]


def _kind_field() -> dmc.RadioGroup:
    stacked = html.Div(_kinds("readable"), id="fit-kinds", className="stack fit-kinds")
    return dmc.RadioGroup(stacked, id="fit-kind", label="Kind of fit", value="readable")


def _group(name: str, *fields: Any) -> html.Div:
    hidden = "readable" not in GROUPS[name][1]
    return html.Div(html.Div(list(fields), className="stack"), id=f"fit-for-{name}", hidden=hidden)


def settings_fields() -> list[Any]:
    mapping = html.Div(id="fit-mapping", className="field-pair")
    structure = [
        *FORM.fields("size_curve", "start"),
        pair(*FORM.fields("sets", "shape", "consequents", "t_norm")),
        choice("fit-method", "Output method", data=[]),
        *FORM.fields("non_singleton"),
    ]
    budget = pair(*FORM.fields("seconds", "seed", "generations", "test_share"))
    for_numbers = [
        _kind_field(),
        html.Div(id="fit-held"),
        dcc.Store(id="fit-assignment"),
        _group("design", mapping, locks_field("fit-locks")),
        _group("interval", *FORM.fields("coverage")),
    ]
    return [
        html.Div(html.Div(for_numbers, className="stack"), id=FOR_NUMBERS),
        folded(
            "Expert settings",
            _group("size", *FORM.fields("rules")),
            _group("budget", budget, *FORM.fields("refit")),
            _group("structure", *structure),
            _group("search", *FORM.fields(*GROUPS["search"][0])),
        ),
    ]


def method_options(methods: list[Json]) -> list[Json]:
    """The default comes first."""
    return [
        {"value": each["name"], "label": each["title"] + " (Wang-Mendel only)" * each["joins_sets"]}
        for each in methods
        if each["is_main"]
    ]


def settings_for(kind: str, values: Json) -> Json:
    """Those of the form's settings that this kind of fit shows."""
    shown = [key for keys, kinds in GROUPS.values() if kind in kinds for key in keys]
    chosen = FORM.read({key: values[key] for key in shown}) | {"readable": kind == "readable"}
    if "coverage" in chosen:
        chosen["coverage"] = round(chosen["coverage"] / 100, 10)
    return chosen


def show(chosen: Json, in_assignment: bool) -> None:
    """Fill the form as for a run that built a design. An assignment has its own kind of fit."""
    coverage = chosen.get("coverage")
    FORM.show(chosen | {"coverage": coverage and 100 * coverage})
    if not in_assignment:
        set_props("fit-kind", {"value": "readable" if chosen.get("readable") else "accurate"})


@callback(
    [Output(f"fit-for-{name}", "hidden") for name in GROUPS],
    Input("fit-kind", "value"),
    prevent_initial_call=True,
)
async def show_groups(kind: str) -> list[bool]:
    return [kind not in kinds for _, kinds in GROUPS.values()]


@callback(
    Output("fit-held", "children"),
    Output("fit-kinds", "children"),
    Output("fit-kind", "value"),
    Output("fit-assignment", "data"),
    Input("fit-form", "request"),
    Input("fit-kind", "value"),
    State("fit-assignment", "data"),
    prevent_initial_call=True,
)
async def suit_assignment(request: Json, kind: str, before: str | None) -> tuple[Any, ...]:
    """A student can hand in only their own copy, so they start with tuning that."""
    now = request["assignment"]
    if now != before:
        kind = "design" if now else "readable"
    choices = (no_update, no_update) if now == before else (_kinds(kind), kind)
    warning = "This makes a new design, which cannot be handed in. Tune the open design instead."
    said = (
        assignment.held(request)
        if kind == "design"
        else remarks([("Assignment", "warning", warning)])
    )
    return said if now else None, *choices, now
