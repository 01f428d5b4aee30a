"""Findings, explanations, comparisons and maps. A number is null where there is none."""

from pydantic import BaseModel, Field

from it2studio.analysis.findings import Severity
from it2studio.analysis.reduction import Algorithm
from it2studio.api.design_requests import DesignReply
from it2studio.api.responses import GridValues, Pair


class Finding(BaseModel):
    """The fields after `fix` say where it is. Each kind has only those that apply."""

    kind: str
    severity: Severity
    message: str
    why: str
    fix: str | None = Field(description="What `/fix` would do.")
    input: str | None = None
    output: str | None = None
    set: str | None = None
    rules: list[int] = Field([], description="By index, from 0.")
    at: float | None = Field(None, description="Where along `input` a jump is.")
    between: Pair | None = Field(None, description="Where along `input` a gap is.")
    where: list[dict[str, Pair]] = Field([], description="Boxes of the other inputs, by name.")


class Counts(BaseModel):
    rules: int
    sets: int
    parameters: int
    parameters_if_unshared: int = Field(description="As if each rule had sets of its own.")


class Report(BaseModel):
    findings: list[Finding]
    counts: Counts


class Reason(BaseModel):
    choice: str
    reason: str


class GuidedDesign(DesignReply):
    reasons: list[Reason]


class GaussianWorking(BaseModel):
    height: float
    distance: float
    sigma: float


class FlankWorking(BaseModel):
    """The grade is `height` times the difference of `rise` over that of `run`."""

    height: float
    rise: Pair
    run: Pair


Working = GaussianWorking | FlankWorking | None


class ExplainedInput(BaseModel):
    value: float = Field(description="As used, after clamping. A category is its position, or -1.")
    missing: bool = Field(description="Whether the input's stand-in was used for want of a value.")
    out_of_range: bool = Field(description="Beyond the range, or an unseen category.")
    grades: list[Pair] = Field(description="By set: lower, upper.")
    working: list[tuple[Working, Working]] = Field(description="Where a grade has a short formula.")


class ExplainedRule(BaseModel):
    rule: int
    firing: Pair
    consequent: tuple[float | None, float | None]
    type_1_firing: float | None
    fired_set: tuple[list[float], list[float]] | None = Field(
        None, description="Of a Zadeh rule: lower and upper grades at the footprint's `x`."
    )


class Footprint(BaseModel):
    x: list[float]
    grades: tuple[list[float], list[float]]


class Sum(BaseModel):
    total: float
    average: float | None


class SearchStep(Sum):
    raised: int | None = Field(description="How many have their upper weight; null for midway.")


class Search(BaseModel):
    """One end's rules or samples in the order of raising, and each algorithm's steps."""

    items: list[int]
    values: list[float]
    weights: list[Pair] = Field(description="Relative to the strongest.")
    derivatives: list[float] = Field(description="The direct approach's D for each.")
    steps: dict[Algorithm, list[SearchStep]]


class Support(BaseModel):
    rule: int
    firing: tuple[float, float]


class ExplainedDecision(BaseModel):
    """Classes are given by their index among the outputs."""

    scores: list[float | None]
    left: list[float | None]
    right: list[float | None]
    probabilities: list[float | None]
    winner: int | None
    rival: int | None = Field(description="The class that comes nearest.")
    undecided: bool
    for_winner: list[Support] = Field(description="The rules that most favour it over the rival.")
    for_rival: list[Support]
    explained: int = Field(description="The class whose score the rest of the reply works out.")


class Explanation(BaseModel):
    inputs: list[ExplainedInput]
    rules: list[ExplainedRule] = Field(description="Those that fire, strongest first.")
    rules_fired: int
    underflows: bool
    left: float | None
    right: float | None
    no_rule_fired: bool
    undefined_rules: list[int] = Field(
        description="Those that fire, and whose formula has no value."
    )
    output: float | None
    type_1_output: float | None
    methods: dict[str, float | None] = Field(description="The output under each main method.")
    missed: list[str] = Field(description="A sentence for each fired set that the samples miss.")
    footprint: Footprint | None
    sums: tuple[Sum, Sum] | None = Field(description="By lower and by upper weights.")
    reduction: tuple[Search, Search] | None = Field(description="The left and the right end.")
    decision: ExplainedDecision | None = Field(None, description="Only for a classifier.")


class ComparedSurface(BaseModel):
    name: str
    method: str
    values: GridValues
    at_point: float | None
    difference: GridValues = Field(description="This surface minus the first.")
    largest_difference: float | None
    rms_difference: float | None


class Comparison(BaseModel):
    axes: list[list[float]]
    surfaces: list[ComparedSurface]


class Regions(BaseModel):
    regions: GridValues = Field(description="Each point's index into `counts`.")
    counts: list[tuple[int, int]]


class DesignMaps(BaseModel):
    width: GridValues
    rule_regions: Regions = Field(description="Counts: rules with an upper and a lower firing.")
    switch_regions: Regions = Field(description="Counts: rules raised in the left and right end.")


class Maps(BaseModel):
    axes: list[list[float]]
    design: DesignMaps
    type_1: DesignMaps
