"""Where a lookup table strays from its design. Importing this imports matplotlib."""

import numpy as np
from matplotlib.axes import Axes

from it2studio.design import Design
from it2studio.formats.code.lookup_table import inputs_at
from it2studio.formats.code.table_error import TableError

_TITLE = "Error, % of the range"


def draw_table_error(design: Design, error: TableError, axes: Axes) -> None:
    """Over the first two inputs, at the worst value of a third. A ring marks the largest."""
    steps = [
        inputs_at(design, np.tile(codes[:, None], len(design.inputs)))[:, number]
        for number, codes in enumerate(error.axes)
    ]
    worst = inputs_at(design, error.worst)[np.argmax(error.largest)]
    percent = 100 * (np.fmax.reduce(error.grid, axis=2) if len(steps) == 3 else error.grid)
    axes.set_xlabel(design.inputs[0].name)
    if len(steps) == 1:
        axes.plot(steps[0], percent, linewidth=0.8)
        axes.axvline(worst[0], color="crimson", linewidth=0.8, linestyle=":")
        axes.set_ylabel(_TITLE)
        return
    mesh = axes.pcolormesh(*steps[:2], percent.T, cmap="Blues", vmin=0, rasterized=True)
    axes.plot(*worst[:2], "o", color="crimson", fillstyle="none", markersize=10, clip_on=False)
    axes.set_facecolor("0.8")
    axes.set_ylabel(design.inputs[1].name)
    assert axes.figure
    axes.figure.colorbar(mesh, ax=axes, label=_TITLE)
