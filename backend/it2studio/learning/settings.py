"""What to predict and how to fit it. Jobs store these, so fields are only ever added."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from it2studio.design.methods import DEFAULT_METHOD, MainMethodName, method_named
from it2studio.errors import InputError
from it2studio.learning.names import OptimiserName, StartName

MOST_INPUTS = 40
MOST_TARGETS = 8
MOST_SETS = 7
MOST_RULES = 1000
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
    """What to predict, from which columns (by default, all that suit), and how to split rows."""

    target: Name
    inputs: tuple[Name, ...] | None = Field(None, min_length=1, max_length=MOST_INPUTS)
    series: Series | None = None
    more_targets: tuple[Name, ...] = Field((), max_length=MOST_TARGETS - 1)
    text_columns: bool = Field(False, description="Whether text is among the default inputs.")
    group: Name | None = Field(None, description="Rows that share its value are never split.")
    date: Name | None = Field(None, description="The rows that it dates last are the test.")
    classes: bool = Field(False, description="Whether the target is a class. Text always is.")

    @model_validator(mode="after")
    def _has_one_way_to_split(self) -> Self:
        if sum(way is not None for way in (self.series, self.group, self.date)) > 1:
            message = "Choose one way to split the rows: by group, by date or as a time series."
            raise InputError.at("date" if self.group is None else "group", message)
        return self


class FitSettings(Frozen):
    """How to fit.

    Parameters
    ----------
    seconds : float, default 20
        The most time for the whole fit.
    seed : int, default 0
        Seeds the split and the search.
    generations : int, optional
        Generations for each step. With it, a fit that ends within `seconds` repeats exactly.
    start : {"sparse", "grid", "clustering", "wang_mendel"}
        How the first rules are drawn from the data. This and the next six do not apply to a
        design that is given.
    sets : int, optional
        Sets for each input, 2 to 7. By default cross-validation chooses.
    shape : {"gaussian", "triangle", "trapezoid"}
        The shape of the inputs' sets.
    consequents : {"line", "number"}
        What each rule gives.
    method : {"center_of_sets", "nie_tan", "bmm", "centroid"}
        The output method. The centroid needs the Wang-Mendel start.
    t_norm : {"product", "minimum"}
        How a rule's conditions are joined.
    non_singleton : bool, default False
        Whether each input gets a noise width to tune.
    locks : sequence of str
        Paths in a given design that must not move, such as ``"inputs[0].sets[1]"``.
    step_one : {"anfis", "evolution"}
        Whether gradient steps are used, or evolution alone.
    plan : {"two_steps", "one_step"}
        Whether the type-2 design starts from the tuned type-1, or from the blurred start.
    optimiser : {"cma_es", "particle_swarm", "quantum_swarm", "genetic", "annealing"}
        The evolutionary method.
    population : int, optional
        Candidates in a generation. Each optimiser has its own default.
    test_share : float, default 0.2
        The share of the rows that is set aside for the verdict.
    refit : bool, default True
        Whether the designs learn from the test rows too, once they are scored.
    rules : int, optional
        The most rules that a design built from the data may have.
    readable : bool, default False
        Whether to fit short rules with plain numbers as consequents, instead of the most
        accurate design.
    size_curve : bool, default False
        Whether the most accurate fit spends about half its time on smaller designs, for the size
        curve. A readable fit always has one, and a design that is given has none.
    coverage : float, optional
        From 0.5 to below 1. Makes the design's type-reduced interval a prediction interval that
        holds this share of new rows.

    Examples
    --------
    >>> from it2studio.learning import FitSettings
    >>> FitSettings(shape="triangle", sets=5).optimiser
    'cma_es'
    """

    model_config = ConfigDict(json_schema_extra={"description": "How to fit: see docs/fitting.md."})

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
    rules: int | None = Field(None, ge=1, le=MOST_RULES)
    readable: bool = False
    size_curve: bool = False
    coverage: float | None = None

    @field_validator("coverage")
    @classmethod
    def _is_a_share(cls, coverage: float | None) -> float | None:
        if coverage is not None and not 0.5 <= coverage < 1:
            raise ValueError("Give a share from 0.5 to below 1, such as 0.9 for 90%.")
        return coverage

    @model_validator(mode="after")
    def _method_suits_start(self) -> Self:
        method = method_named(self.method)
        if method.joins_sets and self.start != "wang_mendel":
            needs = f"The {method.in_words} needs rules that name output sets"
            raise InputError.at("method", f"{needs}: start with Wang-Mendel.")
        return self
