"""A form over a job's settings. A field that is left alone leaves the server's default."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, callback, html, set_props

from it2studio_ui.api import ApiError
from it2studio_ui.components.figures import Json
from it2studio_ui.components.forms import choice, number_field, parse_number

MOST_RULES_LISTED = 200


@dataclass(frozen=True)
class Number:
    """``placeholder`` says what an empty field means."""

    key: str
    label: str
    placeholder: str
    low: float = -math.inf
    high: float = math.inf
    whole: bool = False
    prop = "value"

    def field(self, field_id: str) -> Any:
        return number_field(field_id, self.label, placeholder=self.placeholder, value="")

    def read(self, text: str | None) -> float | None:
        if not (text or "").strip():
            return None
        value = parse_number(text or "")
        if value < self.low:
            raise ValueError(f"Give {self.low:g} or more.")
        if value > self.high:
            raise ValueError(f"Give at most {self.high:,.10g}.")
        if self.whole and not value.is_integer():
            raise ValueError("Give a whole number.")
        return int(value) if self.whole else value

    def shown(self, value: float | None) -> str:
        text = "" if value is None else f"{value:.12g}"
        return "" if text == self.placeholder else text


@dataclass(frozen=True)
class Choice:
    """``options`` has a label for each value. The first is the default."""

    key: str
    label: str
    options: Mapping[str, str]
    prop = "value"

    def field(self, field_id: str) -> Any:
        data = [{"value": value, "label": label} for value, label in self.options.items()]
        return choice(field_id, self.label, data=data, value=data[0]["value"])

    def read(self, value: str) -> str | None:
        return None if value == next(iter(self.options)) else value

    def shown(self, value: str | None) -> str:
        return value or next(iter(self.options))


@dataclass(frozen=True)
class Switch:
    key: str
    label: str
    default: bool
    prop = "checked"

    def field(self, field_id: str) -> Any:
        return dmc.Checkbox(id=field_id, label=self.label, checked=self.default)

    def read(self, checked: bool) -> bool | None:
        return None if checked == self.default else checked

    def shown(self, checked: bool | None) -> bool:
        return self.default if checked is None else checked


OPTIMISER = Choice(
    "optimiser",
    "Optimiser",
    {
        "cma_es": "CMA-ES (recommended)",
        "particle_swarm": "Particle swarm",
        "quantum_swarm": "Quantum-behaved swarm",
        "genetic": "Genetic algorithm",
        "annealing": "Simulated annealing",
    },
)


class SettingsForm:
    """Make one when its module is imported, and show all its fields, even if hidden.

    ``state`` hands a callback the values that ``read`` takes. A wrong number says so at once.
    """

    def __init__(self, name: str, *settings: Number | Choice | Switch) -> None:
        self._name = name
        self._settings = {each.key: each for each in settings}
        self.state = {each.key: State(self.id_of(each.key), each.prop) for each in settings}
        for each in settings:
            if isinstance(each, Number):
                _check_when_typed(self.id_of(each.key), each)

    def id_of(self, key: str) -> str:
        return f"{self._name}-{key}"

    def fields(self, *keys: str) -> list[Any]:
        return [self._settings[key].field(self.id_of(key)) for key in keys]

    def show(self, chosen: Json) -> None:
        """From a callback, fill the fields with a job's settings."""
        for key, setting in self._settings.items():
            set_props(self.id_of(key), {setting.prop: setting.shown(chosen.get(key))})

    def read(self, values: Json) -> Json:
        """The ``values`` that are not the defaults. Raises ``ApiError``, as the server would."""
        chosen, problems = {}, []
        for key, value in values.items():
            setting = self._settings[key]
            try:
                chosen[key] = setting.read(value)
            except ValueError as error:
                problems.append({"path": setting.label, "message": str(error)})
        if problems:
            raise ApiError(422, {"problems": problems})
        return {key: value for key, value in chosen.items() if value is not None}


def _check_when_typed(field_id: str, number: Number) -> None:
    @callback(Output(field_id, "error"), Input(field_id, "value"), prevent_initial_call=True)
    async def check(text: str) -> str | None:
        try:
            number.read(text)
        except ValueError as error:
            return str(error)
        return None


def pair(*fields: Any) -> html.Div:
    """Fields in two columns."""
    return html.Div(list(fields), className="field-pair")


def folded(title: str, *children: Any) -> html.Details:
    body = html.Div(list(children), className="stack")
    return html.Details([html.Summary(title), body], className="folded")


def locks_field(field_id: str) -> dmc.MultiSelect:
    """Chooses the sets and rules that tuning must not move. Its ``data`` is ``lock_options``."""
    return dmc.MultiSelect(
        id=field_id,
        label="Lock what must not move",
        placeholder="Sets and rules",
        value=[],
        data=[],
        searchable=True,
    )


def lock_options(design: Json) -> list[Json]:
    """A group for each variable with sets, and one for the rules."""
    groups = [
        (
            variable["name"],
            (f"{side}[{place}]", f"All sets of {variable['name']}"),
            [
                (f"{side}[{place}].sets[{index}]", f"{variable['name']}: {each['name']}")
                for index, each in enumerate(variable["sets"])
            ],
        )
        for side in ("inputs", "outputs")
        for place, variable in enumerate(design[side])
        if variable.get("sets")
    ]
    listed = range(min(len(design["rules"]), MOST_RULES_LISTED))
    rules = [(f"rules[{index}]", f"Rule {index + 1}") for index in listed]
    return [
        {
            "group": name,
            "items": [{"value": path, "label": label} for path, label in (whole, *each)],
        }
        for name, whole, each in (*groups, ("Rules", ("rules", "All rules"), rules))
    ]


def locks_on(design: Json, locks: Sequence[str] | None) -> list[str]:
    """Those of ``locks`` that still name a part of the design."""
    known = {item["value"] for group in lock_options(design) for item in group["items"]}
    return [lock for lock in locks or () if lock in known]
