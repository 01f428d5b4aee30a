"""The closed loop around a design and the scenarios that it is tried in, stored with the design."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Literal, Self, TypeVar

from pydantic import AfterValidator, Field, ValidationError, model_validator

from it2studio.design.fields import Name, Number, Part
from it2studio.design.loop import Loop
from it2studio.design.messages import problems_of
from it2studio.design.plants import DiscreteTransferFunction, NotNegative, Plant, Positive, Real
from it2studio.design.plants.declaration import DeclaredPlant
from it2studio.design.plants.equations import MOST_NUMBERS
from it2studio.errors import InputError, Problem

__all__ = ["ControlSetup", "Loop", "Pid", "Scenario", "changed"]

MOST_SCENARIOS = 16
MOST_STEPS = 200_000
MOST_CHANGES = 200

_Plant = TypeVar("_Plant", bound=DeclaredPlant)


def _in_time_order(changes: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    if any(earlier[0] >= later[0] for earlier, later in pairwise(changes)):
        raise ValueError("Put the changes in order of time, each later than the one before.")
    return changes


# Pairs of a time and the value from then on. Before the first, the value is 0.
Profile = Annotated[
    tuple[tuple[NotNegative, Real], ...],
    Field(max_length=MOST_CHANGES),
    AfterValidator(_in_time_order),
]


class Pid(Part):
    """The ordinary PID to compare with. It shares the loop's timing, filter and limits."""

    proportional: Real = Field(1.0, description="Kp, the gain on the error.")
    integral: Real = Field(0.0, description="Ki, the gain on the error's integral.")
    derivative: Real = Field(0.0, description="Kd, the gain on the error's rate.")


class Scenario(Part):
    """One run of the loop: what is asked of it, and what disturbs it."""

    name: Name = Field(description="Unique among the scenarios.")
    duration: Positive = Field(description="How long the run lasts, in seconds.")
    set_points: Profile = Field(
        ((0.0, 1.0),), description="Pairs of a time and the wanted output from then on."
    )
    ramps: Annotated[bool, Field(strict=True)] = Field(
        False, description="Whether straight lines join the set points, in place of steps."
    )
    loads: Profile = Field(
        (), description="Pairs of a time and what is added to the control signal from then on."
    )
    noise: NotNegative = Field(0.0, description="The standard deviation of the sensor's noise.")
    seed: Annotated[int, Field(strict=True, ge=0, lt=2**32)] = Field(
        0, description="The same seed gives the same noise."
    )
    delay: NotNegative = Field(0.0, description="Seconds that are added to the plant's dead time.")
    plant: dict[str, Number] = Field(
        default_factory=dict,
        max_length=MOST_NUMBERS,
        description="New values for some of the plant's numbers.",
    )
    weight: NotNegative = Field(
        1.0, description="How much this scenario counts in the cost of tuning."
    )
    role: Literal["tuning", "unseen"] = Field(
        "tuning", description="Tuning never sees an unseen scenario, which tests its result."
    )


class ControlSetup(Part):
    """A closed loop around the design, and the scenarios that it is tried in."""

    plant: Plant = Field(description="What is controlled.")
    loop: Loop = Field(description="How the design is wired to the plant.")
    pid: Pid = Field(Pid(), description="The ordinary PID that the design is compared with.")
    scenarios: tuple[Scenario, ...] = Field(
        min_length=1, max_length=MOST_SCENARIOS, description="The runs to simulate and tune on."
    )

    @model_validator(mode="after")
    def _scenarios_can_run(self) -> Self:
        problems, names = [], set()
        if isinstance(self.plant, DiscreteTransferFunction):
            ticks = self.loop.sample_time / self.plant.sample_time
            if abs(ticks - round(ticks)) > 1e-9 * ticks:
                message = f"Use the plant's own {self.plant.sample_time:g} s, or a multiple of it."
                problems.append(Problem("loop.sample_time", message))
        for number, scenario in enumerate(self.scenarios):
            path = f"scenarios[{number}]"
            if scenario.name in names:
                message = f'Another scenario is called "{scenario.name}". Choose a different name.'
                problems.append(Problem(f"{path}.name", message))
            names.add(scenario.name)
            steps = scenario.duration / self.loop.sample_time
            if not 2 <= steps <= MOST_STEPS:
                message = (
                    f'"{scenario.name}" would take {steps:,.0f} steps of {self.loop.sample_time:g} '
                    f"s. Change its duration or the sample time, for 2 to {MOST_STEPS:,} steps."
                )
                problems.append(Problem(f"{path}.duration", message))
            try:
                changed(self.plant, scenario.plant)
            except InputError as error:
                problems += [Problem(f"{path}.plant.{p.path}", p.message) for p in error.problems]
        if problems:
            raise InputError(problems)
        return self


def changed(plant: _Plant, changes: Mapping[str, float]) -> _Plant:
    """The plant with some of its numbers changed."""
    if not changes:
        return plant
    known = [each.name for each in plant.quantities()]
    for name in changes.keys() - known:
        raise InputError.at(name, f"The plant has no such number. Use one of: {', '.join(known)}.")
    data = plant.content_with(changes)
    try:
        return type(plant).model_validate(data)
    except ValidationError as error:
        raise InputError(problems_of(error, data)) from None
