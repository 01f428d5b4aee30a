"""Fired sets that the file adds up and caps at 1. A design only adds them up."""

import numpy as np

from it2studio import budget
from it2studio.design import Design
from it2studio.engine import System
from it2studio.engine.set_grades import membership
from it2studio.formats.fcl.methods import Output
from it2studio.formats.fcl.source import Source
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

_POINTS, _SAMPLES = 500, 201
_NORMALISED = " The standard's own NSUM only scales the sum, and so gives the design's outputs."


def note_missing_cap(design: Design, output: Output, source: Source, log: Log) -> None:
    share = _largest_move(design, output.variable.name)
    moved = f"moved it by up to {100 * share:.2g}% of its range" if share > 1e-9 else "did no harm"
    for word, line in output.bounded_sums:
        message = (
            f"{quoted(word)} was read as the plain sum, which is not capped at 1, for "
            f"{quoted(output.variable.name)}. At {_POINTS} points tried, that {moved}."
        )
        is_standard = word.lower() == "nsum" and not source.is_fuzzylite
        log.note("assumed", line, message + _NORMALISED * is_standard)


def _largest_move(design: Design, name: str) -> float:
    """Between the centroids with and without the cap, as a share of the output's range."""
    output = next(each for each in design.outputs if each.name == name)
    shares = np.linspace(0, 1, _SAMPLES)
    places = np.linspace(*output.range, _SAMPLES)
    grades = {each.name: membership(each, places)[1] for each in output.sets}
    terms = {
        number: rule["then"][name]
        for number, rule in enumerate(design.to_dict()["rules"])
        if name in rule["then"]
    }
    if not terms:
        return 0.0
    sets = np.array(
        [
            grades[each] if isinstance(each, str) else 1 - grades[each["not"]]
            for each in terms.values()
        ]
    )
    imply = np.minimum if design.inference.implication == "minimum" else np.multiply
    low, high = np.transpose([each.range for each in design.inputs])
    points = np.random.default_rng(0).uniform(low, high, (_POINTS, len(low)))
    system, rules, largest = System(design), list(terms), 0.0
    for point in budget.paced(list(points)):
        plain = imply(system.firing(point)[0, rules, 1:], sets).sum(axis=0)
        if plain.max() > 1:
            centroids = [np.average(shares, weights=each) for each in (plain, plain.clip(max=1))]
            largest = max(largest, float(np.ptp(centroids)))
    return largest
