"""The closed loop around a design and the scenarios that it is tried in, stored with the design."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, ValidationError, model_validator

from it2studio.design.fields import Name, Part, Range
from it2studio.design.messages import problems_of
from it2studio.design.plants import AnyPlant, NotNegative, Plant, Positive, Real, quantities
from it2studio.errors import InputError, Problem

MOST_SCENARIOS = 16
MOST_STEPS = 200_000
MOST_CHANGES = 200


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


class Loop(Part):
    """The design turns error_gain x error and rate_gain x the error's rate into U. The control
    signal is output_gain U (PD), integral_gain x the integral of U (PI), or their sum (PID).

    ``error_input`` is the number of the input that takes the error; the other takes its rate.
    ``derivative_filter`` is the corner of a first-order filter on that rate, in rad/s.
    """

    kind: Literal["pi", "pd", "pid"] = "pid"
    sample_time: Positive
    error_input: Annotated[int, Field(strict=True, ge=0, le=1)] = 0
    error_gain: Real = 1.0
    rate_gain: Real = 1.0
    output_gain: Real = 1.0
    integral_gain: Real = 1.0
    derivative_filter: Positive | None = None
    derivative_of: Literal["measurement", "error"] = "measurement"
    limits: Range | None = None
    anti_windup: Annotated[bool, Field(strict=True)] = True

    @property
    def smoothing(self) -> float:
        """The share of the filtered rate that is kept from one sample to the next."""
        return math.exp(-(self.derivative_filter or math.inf) * self.sample_time)


class Pid(Part):
    """The ordinary PID to compare with. It shares the loop's timing, filter and limits."""

    proportional: Real = 1.0
    integral: Real = 0.0
    derivative: Real = 0.0


class Scenario(Part):
    """``loads`` add to the control signal at the plant. ``noise`` is the deviation of the sensor's,
    ``delay`` adds to the plant's dead time, and ``plant`` changes some of its numbers."""

    name: Name
    duration: Positive
    set_points: Profile = ((0.0, 1.0),)
    ramps: Annotated[bool, Field(strict=True)] = False
    loads: Profile = ()
    noise: NotNegative = 0.0
    seed: Annotated[int, Field(strict=True, ge=0, lt=2**32)] = 0
    delay: NotNegative = 0.0
    plant: dict[str, Real] = Field(default_factory=dict, max_length=20)
    weight: NotNegative = 1.0
    role: Literal["tuning", "unseen"] = "tuning"


class ControlSetup(Part):
    plant: Plant
    loop: Loop
    pid: Pid = Pid()
    scenarios: tuple[Scenario, ...] = Field(min_length=1, max_length=MOST_SCENARIOS)

    @model_validator(mode="after")
    def _scenarios_can_run(self) -> Self:
        problems, names = [], set()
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


def changed(plant: AnyPlant, changes: Mapping[str, float]) -> AnyPlant:
    """The plant with some of its numbers changed."""
    if not changes:
        return plant
    known = quantities(type(plant))
    for name in changes.keys() - known:
        raise InputError.at(name, f"The plant has no such number. Use one of: {', '.join(known)}.")
    data = {**plant.model_dump(), **changes}
    try:
        return type(plant).model_validate(data)
    except ValidationError as error:
        raise InputError(problems_of(error, data)) from None
