"""A plant that is given as differential equations in the formula language."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import isfinite
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from it2studio.design.fields import Description, Name, Number
from it2studio.design.plants.declaration import (
    DEAD_TIME,
    KIND,
    MOST_STATES,
    About,
    DeclaredPlant,
    NotNegative,
    Positive,
    Quantity,
    Role,
)
from it2studio.errors import InputError, Problem, quoted
from it2studio.formula import Formula, parse

MOST_PARAMETERS = 50
MOST_NUMBERS = MOST_STATES + MOST_PARAMETERS + 1
MOST_CHARACTERS = 6000

INPUT, TIME = "u", "t"
_RESERVED = {INPUT: "the plant's input", TIME: "the time", "dead_time": "the dead time"}

# A design is validated at each frame of a drag, and its plant again for each scenario.
_parsed = lru_cache(maxsize=128)(parse)


class Equations(DeclaredPlant):
    """Each state changes at the rate that its formula gives, with u the input and t the time."""

    about = About(
        title="Equations",
        description="Nonlinear equations, with your own states and parameters.",
        example="scheduled-pid",
        output="Output",
        control="Control signal",
    )

    kind: Literal["equations"] = KIND
    states: dict[Name, Number] = Field(
        min_length=1, max_length=MOST_STATES, description="Each state's starting value."
    )
    parameters: dict[Name, Number] = Field(
        default_factory=dict, max_length=MOST_PARAMETERS, description="Each parameter's value."
    )
    derivatives: dict[Name, Description] = Field(
        max_length=MOST_STATES, description="A formula for each state's rate of change."
    )
    output: Description = Field(description="A formula for what is measured.")
    largest_output: Positive | None = Field(
        None, description="The size of output at which the plant is lost, whatever the scenario."
    )
    dead_time: NotNegative = DEAD_TIME

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        if problems := list(self._misnamed()):
            raise InputError(problems)
        if (size := sum(map(len, [*self.derivatives.values(), self.output]))) > MOST_CHARACTERS:
            limit = f"The formulas may have {MOST_CHARACTERS:,} characters in all"
            raise InputError.at("derivatives", f"{limit}, and these have {size:,}.")
        if not any(INPUT in each.used_names for each in self.formulas()):
            message = "No formula uses the input, so nothing could control the plant. Call it u."
            raise InputError.at("derivatives", message)
        if not isfinite(self.first_output()):
            raise InputError.at("output", "This is undefined at the starting values.")
        return self

    def _misnamed(self) -> Iterator[Problem]:
        for part, names in (("states", self.states), ("parameters", self.parameters)):
            for name in names.keys() & _RESERVED:
                message = f"This name stands for {_RESERVED[name]}. Choose a different one."
                yield Problem(f"{part}.{name}", message)
        for name in self.parameters.keys() & self.states:
            yield Problem(f"parameters.{name}", "A state has this name. Choose a different one.")
        for name in self.states.keys() - self.derivatives:
            yield Problem("derivatives", f"Give the rate of change of the state {quoted(name)}.")
        for name in self.derivatives.keys() - self.states:
            yield Problem("states", f"Give the starting value of the state {quoted(name)}.")

    def formulas(self) -> list[Formula]:
        """The derivatives in the order of the states, and then the output.

        Each has the names of the states, the input, the time and the parameters, in that order.
        """
        names = tuple(self.first_values())
        texts = {f"derivatives.{name}": self.derivatives[name] for name in self.states}
        return [_parsed(text, names, at) for at, text in (texts | {"output": self.output}).items()]

    def first_values(self, drive: float = 0.0) -> dict[str, float]:
        """What each name stands for at the start, with ``drive`` as the input."""
        return {**self.states, INPUT: drive, TIME: 0.0, **self.parameters}

    def first_output(self, drive: float = 0.0) -> float:
        return float(self.formulas()[-1].evaluate(self.first_values(drive)))

    def as_equations(self) -> Self:
        return self

    def _quantities(self) -> Iterator[Quantity]:
        for name, value in self.parameters.items():
            yield Quantity(name, name, "", value, Role.COEFFICIENT)
        for name, value in self.states.items():
            yield Quantity(name, f"{name} at the start", "", value, Role.INITIAL_VALUE)
        yield from super()._quantities()

    def value_of(self, name: str) -> float:
        return {**self.states, **self.parameters, "dead_time": self.dead_time}[name]

    def content_with(self, changes: Mapping[str, float]) -> dict[str, Any]:
        content = self.model_dump()
        for name, value in changes.items():
            part = next((p for p in ("states", "parameters") if name in content[p]), None)
            (content[part] if part else content)[name] = value
        return content
