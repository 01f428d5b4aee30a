"""An assignment's goals, and measuring a design against them. Stored: only ever add to these."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from it2studio.design import Design
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.formats.text import counted
from it2studio.teaching.facts import Facts
from it2studio.teaching.templates import shown

if TYPE_CHECKING:
    from it2studio.control.simulation import Response

_METRIC_NAMES = {
    "overshoot": ("Overshoot", "%"),
    "rise_time": ("Rise time", " s"),
    "settling_time": ("Settling time", " s"),
    "iae": ("IAE", ""),
    "itae": ("ITAE", ""),
}


class _Goal(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Property(_Goal):
    kind: Literal["no_gaps", "continuous", "type_2"]


class Count(_Goal):
    kind: Literal["rules", "parameters"]
    at_most: int = Field(ge=1, le=10**9)


class TableError(_Goal):
    """The first output's root mean square error on the assignment's table."""

    kind: Literal["table_error"]
    at_most: float = Field(ge=0)


class ResponseLimit(_Goal):
    kind: Literal["overshoot", "rise_time", "settling_time", "iae", "itae"]
    at_most: float = Field(ge=0)
    scenario: str | None = Field(None, max_length=200, description="By default, every scenario.")


Goal = Annotated[Property | Count | TableError | ResponseLimit, Field(discriminator="kind")]
Rows = Sequence[Sequence[float]]


@dataclass(frozen=True)
class Result:
    """``found`` says what was measured; ``value`` is its number, where it has one.

    ``worst_scenario`` is where that was found, for a goal on several scenarios.
    """

    goal: str
    met: bool
    found: str
    value: float | None = None
    worst_scenario: str | None = None


def describe(goal: Goal) -> str:
    match goal:
        case Property():
            return {"no_gaps": "No gaps", "continuous": "No gaps or jumps", "type_2": "Type-2"}[
                goal.kind
            ]
        case Count():
            return f"At most {counted(goal.at_most, goal.kind.removesuffix('s'))}"
        case TableError():
            return f"Error on the table at most {goal.at_most:g}"
        case ResponseLimit():
            name, unit = _METRIC_NAMES[goal.kind]
            return f"{name} at most {goal.at_most:g}{unit} in {goal.scenario or 'every scenario'}"


def measure(goals: Sequence[Goal], design: Design, rows: Rows) -> list[Result]:
    """``rows`` is the assignment's table: the inputs, and then the target."""
    bench, results = _Bench(design, rows), []
    for goal in goals:
        try:
            results.append(bench.measure(goal))
        except InputError as error:
            results.append(Result(describe(goal), False, error.problems[0].message))
    return results


class _Bench:
    """Works out each costly thing about a design once, and only if a goal asks for it."""

    def __init__(self, design: Design, rows: Rows) -> None:
        self.design, self.rows = design, rows
        self.facts = Facts(design, [variable.range[0] for variable in design.inputs])

    def measure(self, goal: Goal) -> Result:
        words, scenario = describe(goal), None
        match goal:
            case Property(kind="type_2"):
                is_type_2 = self.facts.is_type_2
                return Result(words, is_type_2, "type-2" if is_type_2 else "type-1")
            case Property():
                return Result(words, *self._continuity(with_jumps=goal.kind == "continuous"))
            case Count():
                count = len(self.design.rules) if goal.kind == "rules" else self.facts.parameters
                return Result(words, count <= goal.at_most, shown(count), count)
            case TableError():
                value = self._table_error()
            case ResponseLimit():
                value, scenario = self._worst_response(goal)
        return Result(words, value <= goal.at_most, shown(value), value, scenario)

    def _continuity(self, with_jumps: bool) -> tuple[bool, str]:
        flaws = {"gap": self.facts.gaps, "jump": self.facts.jumps if with_jumps else []}
        found = " and ".join(counted(len(each), noun) for noun, each in flaws.items() if each)
        if not found and any(finding["kind"] == "unchecked" for finding in self.facts.findings):
            return False, "the design is too intricate to be sure"
        return not found, found or "none"

    def _table_error(self) -> float:
        if not self.rows:
            raise InputError.at("", "there is no table yet")
        table = np.array(self.rows)
        errors = System(self.design).evaluate(table[:, :-1])[:, 0] - table[:, -1]
        if silent := int(np.isnan(errors).sum()):
            raise InputError.at("", f"no output for {counted(silent, 'row')}")
        return float(np.sqrt(np.mean(np.square(errors))))

    @cached_property
    def _responses(self) -> list["Response"]:
        from it2studio.control.simulation import simulate

        return simulate(self.design)

    def _worst_response(self, goal: ResponseLimit) -> tuple[float, str | None]:
        """The value, and its scenario's name unless all that were measured agree."""
        values = {}
        for response in self._responses:
            if goal.scenario not in (None, response.name):
                continue
            value = response.metrics[goal.kind]
            if response.unstable:
                raise InputError.at("", f"unstable in {response.name}")
            # A controller that does nothing never overshoots.
            if value is None or (
                goal.kind == "overshoot" and response.metrics["rise_time"] is None
            ):
                raise InputError.at("", f"it does not reach the set point in {response.name}")
            values[response.name] = value
        if not values:
            raise InputError.at("", "the scenario is missing")
        worst = max(values, key=values.__getitem__)
        return values[worst], worst if values[worst] > min(values.values()) else None
