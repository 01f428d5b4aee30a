"""What to predict and how to fit it. Jobs store these, so fields are only ever added."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from it2studio.design.methods import DEFAULT_METHOD, MainMethodName, method_named
from it2studio.errors import InputError
from it2studio.learning.names import OptimiserName, StartName

MOST_INPUTS = 40
MOST_SETS = 7
LONGEST_FIT = 3600.0

Name = Annotated[str, Field(max_length=500)]


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Series(Frozen):
    """Predict the target ``horizon`` rows ahead, from the inputs ``lags`` rows back (0 is now)."""

    lags: tuple[Annotated[int, Field(ge=0, le=100_000)], ...] = Field(
        (2, 1, 0), min_length=1, max_length=MOST_INPUTS
    )
    horizon: int = Field(1, ge=1, le=100_000)


class Task(Frozen):
    """The column to predict, and the columns to predict it from (by default, all that can be)."""

    target: Name
    inputs: tuple[Name, ...] | None = Field(None, min_length=1, max_length=MOST_INPUTS)
    series: Series | None = None


class FitSettings(Frozen):
    """How to fit. ``seconds`` bounds the whole fit; with ``generations``, a seed repeats."""

    seconds: float = Field(20.0, gt=0, le=LONGEST_FIT)
    seed: int = Field(0, ge=0, lt=2**32)
    generations: int | None = Field(None, ge=1, le=1_000_000)

    # The start, when it is built from the data and not given as a design.
    start: StartName = "sparse"
    sets: int | None = Field(None, ge=2, le=MOST_SETS)
    shape: Literal["gaussian", "triangle", "trapezoid"] = "gaussian"
    consequents: Literal["line", "number"] = "line"
    method: MainMethodName = DEFAULT_METHOD.name
    t_norm: Literal["product", "minimum"] = "product"
    non_singleton: bool = False

    locks: tuple[Name, ...] = Field((), max_length=5000)
    step_one: Literal["anfis", "evolution"] = "anfis"
    plan: Literal["two_steps", "one_step"] = "two_steps"
    optimiser: OptimiserName = "cma_es"
    population: int | None = Field(None, ge=4, le=500)
    test_share: float = Field(0.2, ge=0.05, le=0.5)
    refit: bool = True

    @model_validator(mode="after")
    def _method_suits_start(self) -> Self:
        method = method_named(self.method)
        if method.joins_sets and self.start != "wang_mendel":
            needs = f"The {method.in_words} needs rules that name output sets"
            raise InputError.at("method", f"{needs}: start with Wang-Mendel.")
        return self
