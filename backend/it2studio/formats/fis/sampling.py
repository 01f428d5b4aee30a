"""The output sets that MATLAB loses, as it joins sets on evenly spaced samples only."""

import numpy as np

from it2studio.design import Design, TrapezoidSet
from it2studio.formats.text import quoted

MATLAB_SAMPLES = 101


def has_singleton_outputs(design: Design) -> bool:
    """Only then can the studio's sample points differ from MATLAB's."""
    sets = (each for output in design.outputs for each in output.sets)
    return any(isinstance(each, TrapezoidSet) and len(set(each.upper)) == 1 for each in sets)


def missed_by_matlab(design: Design) -> list[str]:
    """The sets that rules give and that are 0 on each of MATLAB's samples, named for a report."""
    from it2studio.engine import membership

    found = []
    for output in design.outputs:
        places = np.linspace(*output.range, MATLAB_SAMPLES)
        given = {rule.consequents.get(output.name) for rule in design.rules}
        found += [
            f"{quoted(each.name)} of {quoted(output.name)}"
            for each in output.sets
            if each.name in given and not membership(each, places)[1].any()
        ]
    return found
