"""Was type-2 worth it? Judged on test rows, with a paired bootstrap interval."""

from dataclasses import dataclass, replace
from typing import Literal

from it2studio.learning.judge.bootstrap import gain_interval, margin_of
from it2studio.learning.parameters import Array
from it2studio.learning.scores import rmse

Decision = Literal["use_it2", "keep_t1", "too_close"]


@dataclass(frozen=True)
class Verdict:
    """``gain`` is the better type-1 design's test RMSE minus the type-2's, and ``low`` to
    ``high`` its 95% interval. ``block`` is how many neighbouring rows were resampled together.
    ``where`` is what the size curve shows, if there is one. The ``sentence`` ends with it."""

    decision: Decision
    sentence: str
    gain: float
    low: float
    high: float
    margin: float
    block: int
    where: str | None = None


def judge(type1: list[Array], type2: Array, deviation: float, block: int, seed: int) -> Verdict:
    """Compare the test errors of a type-2 design with those of each of its type-1 rivals."""
    rivals = sorted(type1, key=rmse)
    intervals = [gain_interval(rival, type2, block, seed) for rival in rivals]
    (low, high), error = intervals[0], rmse(rivals[0])
    gain = error - rmse(type2)
    margin = margin_of(error, deviation)
    change = f"{abs(gain) / max(error, 1e-300):.1%} {'lower' if gain > 0 else 'higher'}"

    decision: Decision
    if gain >= margin and all(interval[0] > 0 for interval in intervals):
        decision = "use_it2"
        sentence = f"Use the IT2: its error on the test rows is {change}, beyond what chance gives."
    elif high >= margin:
        decision = "too_close"
        sentence = (
            f"Too close to call: the IT2's error on the test rows is {change}, but the evidence "
            "is thin, so the simpler T1 is the safe choice."
        )
    else:
        decision = "keep_t1"
        if high < 0 and -gain >= margin:
            sentence = f"Keep the T1: the IT2's error on the test rows is {change}."
        else:
            sentence = "Keep the T1: on the test rows, type-2 gained nothing worth its complexity."
    return Verdict(decision, sentence, gain, low, high, margin, block)


def beside_linear(
    verdict: Verdict, linear: Array, fuzzy: Array, seed: int, name: str = "linear regression"
) -> Verdict:
    """Adds that the baseline is better than the best design, if that is beyond chance."""
    gain = rmse(fuzzy) - rmse(linear)
    if gain < verdict.margin or gain_interval(fuzzy, linear, verdict.block, seed)[0] <= 0:
        return verdict
    remark = f"But {name} beats both: its error is {gain / rmse(fuzzy):.1%} lower."
    return replace(verdict, sentence=f"{verdict.sentence} {remark}")


def across_sizes(verdict: Verdict, where: str | None) -> Verdict:
    return (
        replace(verdict, sentence=f"{verdict.sentence} {where}", where=where) if where else verdict
    )
