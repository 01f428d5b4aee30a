"""Surfaces and firings as arrays, for the routes and for the socket that follows a drag."""

from typing import Any

import numpy as np
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field

from it2studio import budget
from it2studio.api.design_requests import GridRequest, PointRequest
from it2studio.api.responses import GridValues, Pair, Values
from it2studio.design import Design
from it2studio.engine import System, cost, sections
from it2studio.engine.classes import Standing, classification, standing
from it2studio.engine.grids import Grid

# At the worst. Such work is usually a millisecond, less than threads would spend on taking turns.
MOST_SECONDS_IN_LOOP = 0.015


class SurfaceRequest(GridRequest):
    interval: bool = Field(False, description="Whether to give `left` and `right` too.")


class _Fired(BaseModel):
    grades: list[list[Pair]] = Field(description="By input, then by set.")
    firing: list[Pair] = Field(description="By rule: lower, upper.")
    outputs: Values
    left: Values
    right: Values
    no_rule_fired: list[bool]
    out_of_range: list[bool]


class Decision(BaseModel):
    label: str | None = Field(description="Null where no rule gives any class a score.")
    probabilities: Values
    undecided: bool


class Firing(_Fired):
    undefined_rules: list[list[int]] | None = Field(
        None, description="Only with formulas. By output: the rules that fire and are undefined."
    )
    decision: Decision | None = Field(None, description="Only for a classifier.")


class Surface(BaseModel):
    """With two axes, each grid has a row per value of the second and a column per the first's."""

    axes: list[list[float]]
    values: GridValues
    no_rule_fired: list[bool] | list[list[bool]]
    undefined: list[bool] | list[list[bool]] | None = Field(
        None, description="Only with formulas: where that of a rule which fires has no value."
    )
    left: GridValues | None = None
    right: GridValues | None = None
    winners: list[int] | list[list[int]] | None = Field(
        None, description="Only for a classifier: the label's index among the outputs, or -1."
    )
    margin: GridValues | None = Field(None, description="The label's score less the next highest.")
    clearance: GridValues | None = Field(
        None,
        description="The label's left end less the others' highest right end. "
        "A label is undecided unless this is above 0.",
    )
    at_point: Firing


def _firing(system: System, point: list[float]) -> dict[str, Any]:
    trace = system.trace(point)
    firing = {name: getattr(trace, name) for name in _Fired.model_fields}
    if len(system.packed.formulas):
        firing["undefined_rules"] = [np.flatnonzero(each) for each in trace.undefined_rules.T]
    if system.outline.classifier:
        found = classification(system.outline, trace)
        firing["decision"] = {
            "label": found.labels,
            "probabilities": found.probabilities,
            "undecided": found.undecided,
        }
    return firing


def firing_at(request: PointRequest) -> dict[str, Any]:
    """The fields of ``Firing``."""
    return _firing(System(request.design), request.point)


class Firings:
    """``firing_at`` for the event loop, which packs a small design once while the point moves."""

    _last: System | None = None

    async def of(self, request: PointRequest) -> dict[str, Any]:
        with budget.under(None):  # The loop must never wait for a turn.
            if self._last is None or self._last.design is not request.design:
                self._last = System(request.design) if _is_brief(request.design, 1) else None
            if self._last:
                return _firing(self._last, request.point)
        return await run_in_threadpool(firing_at, request)


def _is_brief(design: Design, points: int) -> bool:
    worst = cost.seconds_to_pack(design) + points * cost.worst_seconds_per_point(design)
    if worst <= MOST_SECONDS_IN_LOOP:  # Only a small design is worth searching for formulas.
        worst += cost.worst_seconds_for_formulas(design, points)
    return worst <= MOST_SECONDS_IN_LOOP


async def surface_of(request: SurfaceRequest) -> dict[str, Any]:
    """The fields of ``Surface``."""
    if _is_brief(request.design, request.size ** len(request.axes)):
        with budget.under(None):
            system = System(request.design)
            return _surface(request, system, system, request.grid())
    return await run_in_threadpool(_costly_surface, request)


def _costly_surface(request: SurfaceRequest) -> dict[str, Any]:
    whole = part = System(request.design)
    if len(request.design.rules) * request.size ** len(request.axes) >= sections.LEAST_WORK:
        part = sections.section(whole, request.point, request.axes)
    return _surface(request, whole, part, request.grid(cost.seconds_per_point(part)))


def _surface(request: SurfaceRequest, whole: System, part: System, grid: Grid) -> dict[str, Any]:
    """``part`` gives the same outputs as ``whole`` on the grid."""
    flags = ["no_rule_fired", *["undefined"] * bool(len(whole.packed.formulas))]
    sources = {"values": "outputs", **{name: name for name in flags}}
    if request.interval:
        sources |= {"left": "left", "right": "right"}
    columns = {name: np.empty(len(grid), bool if name in flags else float) for name in sources}
    if request.design.classifier:
        kinds = zip(Standing._fields, (np.int8, np.float32, np.float32), strict=True)
        columns |= {name: np.empty(len(grid), kind) for name, kind in kinds}
    for rows in cost.in_parts(part, len(grid)):
        with budget.under(None):  # It is charged already.
            result = part.infer(grid.part(rows))
        for name, source in sources.items():
            columns[name][rows] = getattr(result, source)[:, request.output]
        if request.design.classifier:
            leads = standing(result.outputs, result.left, result.right)
            for name, values in leads._asdict().items():
                columns[name][rows] = values
    grids = {name: grid.shaped(column) for name, column in columns.items()}
    return {"axes": grid.steps, **grids, "at_point": _firing(whole, request.point)}
