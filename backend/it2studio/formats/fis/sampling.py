"""The output sets that MATLAB loses, as it joins sets on evenly spaced samples only."""

import numpy as np

from it2studio.design import Design
from it2studio.design.edits.shapes import function_of
from it2studio.formats.text import quoted

MATLAB_SAMPLES = 101


def has_singleton_outputs(design: Design) -> bool:
    """Only then can the studio's sample points differ from MATLAB's."""
    sets = (each.model_dump(mode="json") for output in design.outputs for each in output.sets)
    return any(shape.singleton(values) is not None for shape, values in map(function_of, sets))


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
