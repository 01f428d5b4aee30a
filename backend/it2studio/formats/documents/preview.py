"""The picture that chat programs show beside a link. Importing this imports matplotlib."""

import io

from matplotlib.figure import Figure

from it2studio import budget
from it2studio.design import Design
from it2studio.engine import System
from it2studio.engine.cost import seconds_per_point
from it2studio.formats.documents import plots
from it2studio.formats.documents.figures import own_settings, seconds_to_draw
from it2studio.formats.documents.surface import Surface, sample_surface

_DOTS_PER_INCH = 160
_MOST_STEPS = 61
# A costly design's surface gets fewer steps, or is left out, to be found in this time.
_SURFACE_SECONDS = 0.5


def draw_preview(design: Design, width: int, height: int) -> bytes:
    """A PNG of so many pixels: the sets of the first two inputs beside the surface over them."""
    inputs, surface = design.inputs[:2], _affordable_surface(design)
    budget.spend(seconds_to_draw(len(inputs) + 1, inputs))
    with own_settings():
        figure = Figure((width / _DOTS_PER_INCH, height / _DOTS_PER_INCH))
        figure.set_layout_engine("constrained", w_pad=0.15, h_pad=0.1)
        grid = figure.add_gridspec(len(inputs), 2 if surface else 1)
        for row, variable in enumerate(inputs):
            plots.draw_sets(variable, figure.add_subplot(grid[row, 0]))
        if surface and design.classifier and len(inputs) == 2:
            plots.draw_regions(surface, figure.add_subplot(grid[:, 1]))
        elif surface:
            plots.draw_surface(surface, 0, figure.add_subplot(grid[:, 1]))
        figure.savefig(file := io.BytesIO(), format="png", dpi=_DOTS_PER_INCH)
    return file.getvalue()


def _affordable_surface(design: Design) -> Surface | None:
    points = _SURFACE_SECONDS / seconds_per_point(System(design))
    steps = min(int(points ** (1 / len(design.inputs[:2]))), _MOST_STEPS)
    return sample_surface(design, (), {}, steps) if steps >= 3 else None
