"""Where output sets are sampled. Neither engine includes both ends of a range, as a design does."""

from collections.abc import Sequence

from it2studio.design import Design, parse_design
from it2studio.design.limits import MOST_SAMPLED_GRADES, MOST_SAMPLES
from it2studio.formats.fcl.source import Dialect, Source, Variable
from it2studio.formats.fis.log import Log

_JFUZZYLOGIC_SAMPLES = 1000
# A file's range is kept unless that moves an output by more than this share of it.
_TOLERANCE = 0.005
_NEGLIGIBLE = 1e-6


def samples_for(sampled: Sequence[Variable], sets: int, source: Source) -> int:
    """``sampled`` are the outputs that join sets, and ``sets`` counts those of all outputs."""
    wanted = max(_JFUZZYLOGIC_SAMPLES, *(each.resolution for each in sampled)) + 1
    return source.samples or max(min(wanted, MOST_SAMPLES, MOST_SAMPLED_GRADES // max(sets, 1)), 2)


def sampled_as_in_source(
    design: Design, sampled: Sequence[Variable], source: Source, log: Log
) -> Design:
    """The design, or where it matters, one whose ranges end on the engine's own samples.

    Those are the middles of equal cells in fuzzylite, and their left ends in jFuzzyLogic.
    """
    from it2studio.analysis.change import output_change

    engine, offset = ("fuzzylite", 0.5) if source.is_fuzzylite else ("jFuzzyLogic", 0)
    counts = sorted(
        {v.resolution if source.is_fuzzylite else _JFUZZYLOGIC_SAMPLES for v in sampled}
    )
    ours, line = design.inference.samples, sampled[0].line
    theirs_in_words = " and ".join(f"{count:,}" for count in counts)
    start = f"Output sets are sampled at {ours:,} points, and in {engine} at {theirs_in_words}"
    if len(counts) > 1 or not 2 <= counts[0] < ours:
        log.note("assumed", line, f"{start}, so outputs may differ a little.")
        return design

    document = design.to_dict()
    document["inference"]["samples"] = count = counts[0]
    for output in document["outputs"]:
        if any(each.name == output["name"] for each in sampled):
            low, high = output["range"]
            step = (high - low) / count
            ends = low + offset * step, high - (1 - offset) * step
            output["range"] = [float(f"{end:.15g}") for end in ends]
    if any(low >= high for low, high in (each["range"] for each in document["outputs"])):
        return design
    theirs = parse_design(document)
    change = output_change(design, theirs)
    if change.largest < _NEGLIGIBLE and not change.gaps:
        return design
    # A range that the file does not give may as well be the engine's own.
    is_free = source.dialect is Dialect.JFUZZYLOGIC and not any(each.range for each in sampled)
    if is_free or change.gaps or change.largest > _TOLERANCE:
        message = f"Output ranges were trimmed to the {count:,} points that {engine} samples"
        log.note("assumed", line, f"{message}, so as to give its results.")
        return theirs
    moved = f"that moved outputs by up to {100 * change.largest:.1g}% of their range"
    log.note("assumed", line, f"{start}. At {change.points} points tried, {moved}.")
    return design
