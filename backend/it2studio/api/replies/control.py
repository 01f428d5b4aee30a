"""Plants, closed-loop responses and robustness maps."""

from typing import Literal

from pydantic import BaseModel, Field

from it2studio.api.responses import Values
from it2studio.design.plants import Plant

ControllerName = Literal["design", "t1", "pid"]


class Quantity(BaseModel):
    name: str
    title: str
    unit: str
    default: float


class PlantKind(BaseModel):
    kind: str
    title: str
    description: str
    example: str = Field(description="The built-in example that its starting loop is from.")
    output: str
    control: str
    equations: str
    has_polynomials: bool
    map_axes: tuple[str, str] = Field(description="The quantities that a map starts with.")
    quantities: list[Quantity]
    roles: dict[str, str] = Field(description="By quantity.")


class DescribedPlant(PlantKind):
    plant: Plant = Field(description="As it stands in a design.")
    text: str | None = Field(description="A transfer function as text that reads back the same.")
    mathml: str = Field(description="Its equations, as one math element with all text escaped.")
    notes: list[str] = Field(description="Where the text could have meant something else.")


class Plants(BaseModel):
    plants: list[PlantKind]


class Metrics(BaseModel):
    """Null where there is none, such as the rise time of a response that never rose."""

    rise_time: float | None
    overshoot: float | None = Field(description="In percent.")
    settling_time: float | None
    iae: float | None
    ise: float | None
    itae: float | None
    effort: float | None
    unstable: bool
    unanswered: int = Field(description="The steps at which no rule fired.")
    fault: str | None = Field(description="When and why the run was cut off.")


class LoopResponse(BaseModel):
    output: Values
    control: Values
    inputs: list[Values] | None = Field(description="What the design was given, at each moment.")
    gains: list[Values] | None = Field(description="Kp, Ki and Kd at each moment, if scheduled.")
    metrics: Metrics


class ScenarioResponses(BaseModel):
    name: str
    time: list[float]
    set_point: list[float]
    responses: dict[ControllerName, LoopResponse]


class Simulation(BaseModel):
    scenarios: list[ScenarioResponses]
    warnings: list[str] = Field(description="What the loop leaves unused of the design.")


class CostMap(BaseModel):
    cost: list[Values]
    unstable: list[list[bool]]


class Robustness(BaseModel):
    axes: tuple[list[float], list[float]]
    controllers: dict[ControllerName, CostMap]
