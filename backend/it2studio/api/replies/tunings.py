"""The result of a tuning. Fields with a default are absent from older stored results."""

from typing import Literal

from pydantic import BaseModel, Field

from it2studio.api.design_requests import DesignReply
from it2studio.control.settings import Criterion
from it2studio.control.verdict import Decision, Winner


class Costs(BaseModel):
    median: float
    seeds: list[float]


class TriedController(BaseModel):
    label: str
    tuning: Costs | None
    unseen: Costs | None


class TunedController(TriedController):
    rejected: str | None = Field(None, description="Why it cannot be recommended, if it cannot.")


class TuningResult(BaseModel):
    winner: Winner | None = None
    converged: bool | None = None
    decision: Decision = Field(description="On type-2 alone.")
    sentence: str = Field(description="The headline, and then its reasons.")
    findings: list[str]
    warnings: list[str]
    recommended: Literal["t1", "it2"] = Field(
        description="Which fuzzy design, even if the PID wins."
    )
    criterion: Criterion
    controllers: dict[str, TunedController]
    references: dict[Literal["nothing", "collapsed"], TriedController] | None = None
    exercised: list[float] | None = Field(
        None, description="Each rule's greatest firing, as a share of the strongest rule's."
    )
    idle_rules: list[int] | None = Field(None, description="Those that never fire, from 0.")
    models: dict[Literal["pid", "t1", "it2"], DesignReply]
