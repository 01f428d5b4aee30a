"""How a design is wired into its loop: what it is given, and what becomes of its outputs."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from it2studio.design.fields import Name, Part, Range
from it2studio.design.plants import Positive, Real
from it2studio.errors import InputError, quoted

MOST_LOOP_INPUTS = 3

Signal = Literal["error", "rate", "integral", "acceleration"]
_STEMS: dict[Signal, str] = {
    "error": "error",
    "rate": "rate",
    "integral": "error_integral",
    "acceleration": "acceleration",
}
# The fields of a loop that turn each signal into an input of the design.
INPUT_GAINS = {signal: f"{stem}_gain" for signal, stem in _STEMS.items()}
INPUT_OFFSETS = {signal: f"{stem}_offset" for signal, stem in _STEMS.items()}
# The fields that every controller of a comparison shares.
SHARED_FIELDS = (
    "sample_time",
    "derivative_filter",
    "derivative_of",
    "limits",
    "anti_windup",
    "bias",
)


class ScheduledGain(Part):
    """A gain of base + scale x one of the design's outputs."""

    output: Name | None = Field(None, description="The output's name. Without one it is fixed.")
    base: Real = Field(0.0, description="The gain while the output is 0.")
    scale: Real = Field(1.0, description="What each unit of the output adds to the gain.")


class Schedule(Part):
    """The gains of a PID, as the design sets them at each sample."""

    proportional: ScheduledGain = Field(ScheduledGain(), description="Kp, on the error.")
    integral: ScheduledGain = Field(ScheduledGain(), description="Ki, inside the integral.")
    derivative: ScheduledGain = Field(ScheduledGain(), description="Kd, on the error's rate.")


class Loop(Part):
    """The design turns error_gain x error and rate_gain x the error's rate into U. The control
    signal is output_gain U (PD), integral_gain x the integral of U (PI), or their sum (PID). In
    gain scheduling, the design's outputs set the gains of a PID.
    """

    kind: Literal["pi", "pd", "pid", "gain_scheduling"] = Field(
        "pid", description="How the design's outputs become the control signal."
    )
    sample_time: Positive = Field(description="The seconds from one control signal to the next.")
    error_input: Annotated[int, Field(strict=True, ge=0, le=1)] = Field(
        0, description="The input that takes the error, from 0. The other takes its rate."
    )
    inputs: tuple[Signal, ...] | None = Field(
        None,
        max_length=MOST_LOOP_INPUTS,
        description="The signal that each input takes. It overrides error_input.",
    )
    error_gain: Real = Field(1.0, description="Scales the error on its way into the design.")
    rate_gain: Real = Field(1.0, description="Scales the error's rate on its way into the design.")
    error_integral_gain: Real = Field(1.0, description="Scales the error's integral likewise.")
    acceleration_gain: Real = Field(1.0, description="Scales the rate's own rate likewise.")
    error_offset: Real = Field(0.0, description="Is added to the scaled error.")
    rate_offset: Real = Field(0.0, description="Is added to the scaled rate.")
    error_integral_offset: Real = Field(0.0, description="Is added to the scaled integral.")
    acceleration_offset: Real = Field(0.0, description="Is added to the scaled acceleration.")
    output: Name | None = Field(None, description="The output that gives U. By default the first.")
    output_offset: Real = Field(0.0, description="The value of that output at which U is 0.")
    output_gain: Real = Field(1.0, description="Scales U in the control signal, for PD and PID.")
    integral_gain: Real = Field(1.0, description="Scales the integral of U, for PI and PID.")
    derivative_gain: Real = Field(
        0.0, description="Adds this times the rate to the control signal, for PI, PD and PID."
    )
    schedule: Schedule | None = Field(None, description="The PID's gains, for gain scheduling.")
    bias: Real = Field(
        0.0, description="The control signal before the start, from which the integral begins."
    )
    derivative_filter: Positive | None = Field(
        None, description="The corner of a first-order filter on the rate, in rad/s."
    )
    derivative_of: Literal["measurement", "error"] = Field(
        "measurement",
        description="Whose rate is taken. The error's kicks at a step of the set point.",
    )
    limits: Range | None = Field(None, description="The least and the greatest control signal.")
    anti_windup: Annotated[bool, Field(strict=True)] = Field(
        True, description="Whether the integral is kept from growing past the limits."
    )

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.kind == "gain_scheduling" and self.schedule is None:
            raise InputError.at("schedule", "Say which outputs set the PID's gains.")
        if self.inputs and len(set(self.inputs)) < len(self.inputs):
            raise InputError.at("inputs", "Give each input a different signal.")
        return self

    @property
    def smoothing(self) -> float:
        """The share of the filtered rate that is kept from one sample to the next."""
        return math.exp(-(self.derivative_filter or math.inf) * self.sample_time)

    def signals(self, inputs: int) -> tuple[Signal, ...]:
        """What each of a design's ``inputs`` is given."""
        usual: list[Signal] = ["rate", "error"] if self.error_input and inputs > 1 else ["error"]
        # The PI kind integrates its answer, so each signal is one derivative higher.
        usual += ["rate", "acceleration" if self.kind == "pi" else "integral"]
        return tuple(dict.fromkeys([*(self.inputs or ()), *usual]))[:inputs]

    def used_outputs(self, names: Sequence[str]) -> list[int | None]:
        """The places, among a design's output ``names``, of U, or of Kp, Ki and Kd.

        A fixed gain has None. Raises ``InputError`` if the loop names an output that is not there.
        """
        wanted: dict[str, str | None] = {"output": self.output or names[0]}
        if self.kind == "gain_scheduling":
            wanted = {f"schedule.{term}.output": gain.output for term, gain in self.schedule or ()}
        for path, name in wanted.items():
            if name is not None and name not in names:
                message = f"There is no output {quoted(name)}. Use one of: {', '.join(names)}."
                raise InputError.at(f"control.loop.{path}", message)
        return [None if name is None else names.index(name) for name in wanted.values()]
