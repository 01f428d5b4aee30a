"""A lookup table as a design, so that whatever runs a design can run the table."""

from itertools import product

import numpy as np

from it2studio.design import Design, limits, parse_design
from it2studio.errors import InputError
from it2studio.formats.code.lookup_table import LOWEST, STEPS, LookupTable


def check_size(design: Design, size: int) -> None:
    """Raises ``InputError`` if a table of this size has more nodes than a design may have rules."""
    most = min(int(limits.MOST_RULES ** (1 / len(design.inputs))), limits.MOST_SETS)
    if size > most:
        raise InputError.at("size", f"A table of up to {most:,} points an input can be simulated.")


def as_design(table: LookupTable) -> Design:
    """Triangles that sum to one, under the product, interpolate linearly between their peaks.

    The values are the table's own. Only the rounding of its arithmetic, a step or two of 65,535,
    is left out.
    """
    document = table.design.to_dict()
    inputs = []
    for variable in table.design.inputs:
        peaks = np.linspace(*variable.range, table.size).tolist()
        corners = zip([peaks[0], *peaks[:-1]], peaks, peaks, [*peaks[1:], peaks[-1]], strict=True)
        sets = [{"name": str(n), "shape": "trapezoid", "upper": at} for n, at in enumerate(corners)]
        inputs.append({"name": variable.name, "range": variable.range, "sets": sets})
    outputs = [{"name": each.name, "range": each.range} for each in table.design.outputs]
    low, high = np.transpose([each.range for each in table.design.outputs])
    values = low + (table.nodes.reshape(-1, len(outputs)) - float(LOWEST)) / STEPS * (high - low)
    nodes = product(map(str, range(table.size)), repeat=len(inputs))
    rules = [
        {
            "if": {each["name"]: name for each, name in zip(inputs, node, strict=True)},
            "then": {each["name"]: value for each, value in zip(outputs, row, strict=True)},
        }
        for node, row in zip(nodes, values.tolist(), strict=True)
    ]
    kept = {key: document[key] for key in ("format", "name", "control") if key in document}
    return parse_design(kept | {"inputs": inputs, "outputs": outputs, "rules": rules})
