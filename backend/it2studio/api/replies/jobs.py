"""Each kind of job, with the forms of its settings, its progress and its result."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from it2studio.api.design_requests import DesignReply
from it2studio.api.replies.tunings import TuningResult
from it2studio.api.responses import Values
from it2studio.design import Design
from it2studio.jobs.kinds import fit, tune
from it2studio.jobs.records import Job
from it2studio.learning.class_scores import ClassScore
from it2studio.learning.judge.coverage import Intervals
from it2studio.learning.judge.verdict import Verdict
from it2studio.learning.rows import SplitKind
from it2studio.learning.scores import Score

FuzzyType = Literal["t1", "it2"]


class Convergence(BaseModel):
    history: dict[str, list[tuple[float, float | None]]] = Field(
        description="By stage: pairs of the evaluations so far and the best cost."
    )


class Best(DesignReply):
    stage: str
    cost: float | None


class _Study(Job):
    detail: Convergence | None
    best: Best | None = Field(description="The best so far. A cancelled or failed job keeps it.")


class Miss(BaseModel):
    line: int
    inputs: list[float]
    actual: float
    predicted: float | None


class Predictions(BaseModel):
    predicted: Values
    worst: list[Miss]


class FittedModel(DesignReply, Predictions):
    tested_design: Design = Field(description="As it was before it saw the test rows.")


class OtherTarget(BaseModel):
    target: str
    scores: dict[str, Score]
    actual: list[float]
    models: dict[FuzzyType, Predictions]


class SizePoint(DesignReply):
    """A design on the size curve, which has not seen the test rows."""

    kind: FuzzyType
    rules: int
    parameters: int
    validation_rmse: float
    rmse: float = Field(description="On the test rows.")
    chosen: bool = Field(description="Whether `models` has the designs of this size, refitted.")
    classification: ClassScore | None = Field(None, description="A classifier's, on the test rows.")


class FitResult(BaseModel):
    """`lines`, `actual` and each model's `predicted` are of a sample of the test rows."""

    sentence: str
    verdict: Verdict | None
    recommended: FuzzyType
    scores: dict[str, Score]
    inputs: list[str]
    target: str
    test_rows: int
    series: bool
    notes: list[str]
    lines: list[int]
    actual: list[float]
    typical_inputs: list[float]
    models: dict[FuzzyType, FittedModel]
    # Results that were stored before these were added lack them.
    split: SplitKind | None = None
    linear_is_better: bool | None = None
    categories: dict[str, list[str]] = Field({}, description="In points, each is its position.")
    classes: list[str] = Field([], description="A classifier's. Each is given as its position.")
    other_targets: list[OtherTarget] = Field([], description="All else is of the first target.")
    sizes: list[SizePoint] = Field([], description="The size curve, by rising number of rules.")
    linear_validation_rmse: float | None = None
    intervals: Intervals | None = Field(None, description="If a coverage was asked for.")


class SettingsOfFit(fit.Settings):
    design: Design | None = None


class FitJob(_Study):
    kind: Literal["fit"]
    settings: SettingsOfFit  # type: ignore[assignment]
    result: FitResult | None


class SettingsOfTuning(tune.Settings):
    design: Design


class TuningJob(_Study):
    kind: Literal["tune"]
    settings: SettingsOfTuning  # type: ignore[assignment]
    result: TuningResult | None


AnyJob = Annotated[FitJob | TuningJob, Field(discriminator="kind")]
