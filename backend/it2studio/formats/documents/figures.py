"""Laying out a figure and rendering it as SVG, PNG or PDF. Importing this imports matplotlib."""

import io
import math
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, Literal

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from it2studio import budget
from it2studio.design import Design, Input, Output
from it2studio.formats.documents import plots
from it2studio.formats.documents.surface import Surface
from it2studio.formats.report import Loss

ImageFormat = Literal["svg", "png", "pdf"]

_MOST_PANELS = 24
_PANEL_SECONDS, _SET_SECONDS = 0.15, 0.008
_PNG_DOTS_PER_INCH = 300
_WIDE_FONTS = ("Noto Sans CJK SC", "Noto Sans CJK JP", "Microsoft YaHei", "Arial Unicode MS")
_STYLE: dict[Any, Any] = {
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.formatter.limits": (-4, 6),
    "font.size": 9,
    "pdf.fonttype": 42,  # TrueType, since publishers refuse the usual Type 3 fonts.
    "svg.fonttype": "none",  # Text stays text, to be searched and edited.
    "svg.hashsalt": "it2studio",  # The same design gives the same bytes.
    "text.parse_math": False,  # A $ in a name is a dollar sign.
    "text.usetex": False,
}
# Matplotlib's settings and font cache belong to the whole process.
_LOCK = threading.Lock()


def draw_figure(
    design: Design,
    image_format: ImageFormat,
    sets: bool = False,
    surface: Surface | None = None,
    in_3d: bool = False,
) -> tuple[bytes, tuple[Loss, ...]]:
    """One panel for each variable that has sets, and one for each output's surface.

    A classifier's map is one panel, of its decision regions.
    """
    variables: list[Input | Output] = [*design.inputs, *design.outputs]
    variables = [each for each in variables if sets and each.sets]
    has_regions = bool(design.classifier and surface and surface.axes[1:] and not in_3d)
    outputs = range(len(design.outputs) if surface and not has_regions else 0)
    losses = []
    if max(len(variables), len(outputs)) > _MOST_PANELS:
        losses.append(Loss("details", f"Only the first {_MOST_PANELS} variables are drawn."))
    bands: list[tuple[Sequence[Callable[..., None]], float, str | None]] = [
        ([partial(plots.draw_sets, each) for each in variables[:_MOST_PANELS]], 2.1, None)
    ]
    if surface and has_regions:
        bands.append(([partial(plots.draw_regions, surface)], 3.2, None))
    elif surface:
        in_3d = in_3d and len(surface.axes) == 2
        draw = plots.draw_surface_3d if in_3d else plots.draw_surface
        panels = [partial(draw, surface, output) for output in outputs[:_MOST_PANELS]]
        bands.append((panels, 3.9 if in_3d else 3.2, "3d" if in_3d else None))

    count = sum(len(panels) for panels, _, _ in bands)
    budget.spend(seconds_to_draw(count, variables[:_MOST_PANELS]))
    with own_settings() as complaints:
        figure = _laid_out([band for band in bands if band[0]])
        file, metadata = io.BytesIO(), _metadata(design, image_format)
        figure.savefig(file, format=image_format, dpi=_PNG_DOTS_PER_INCH, metadata=metadata)
    if image_format != "svg" and any("missing from" in str(each.message) for each in complaints):
        message = "The server has no font for some letters in the names. SVG keeps them."
        losses.append(Loss("details", message))
    return file.getvalue(), tuple(losses)


def draw_panel(draw: Callable[[Axes], None]) -> bytes:
    """One small panel, as SVG."""
    budget.spend(seconds_to_draw(1))
    with own_settings():
        figure, file = Figure((3.9, 3.1), layout="constrained"), io.BytesIO()
        draw(figure.add_subplot())
        figure.savefig(file, format="svg", dpi=150, metadata={"Date": None})
    return file.getvalue()


def seconds_to_draw(panels: int, variables: Sequence[Input | Output] = ()) -> float:
    """What to announce for so many panels, among them the sets of ``variables``."""
    sets = sum(min(len(each.sets), plots.MOST_SETS) for each in variables)
    return budget.MARGIN * (_PANEL_SECONDS * panels + _SET_SECONDS * sets)


def _metadata(design: Design, image_format: ImageFormat) -> dict[str, Any]:
    """With no date, so that the same design gives the same bytes."""
    if image_format == "svg":
        return {"Date": None} | ({"Creator": list(design.authors)} if design.authors else {})
    named = {"Title": design.name, "Author": "; ".join(design.authors or ())}
    undated = {"CreationDate": None} if image_format == "pdf" else {}
    return {field: text for field, text in named.items() if text} | undated


def _laid_out(bands: Sequence[tuple[Sequence[Callable[..., None]], float, str | None]]) -> Figure:
    columns = min(2, max((len(panels) for panels, _, _ in bands), default=1))
    heights = [height * math.ceil(len(panels) / columns) for panels, height, _ in bands]
    figure = Figure((7.2 if columns == 2 else 4.6, sum(heights) or 1), layout="constrained")
    if not bands:
        figure.text(0.5, 0.5, "This design has no sets.", ha="center")
        return figure
    grid = figure.add_gridspec(len(bands), 1, height_ratios=heights)
    for index, (panels, _, projection) in enumerate(bands):
        band = figure.add_subfigure(grid[index])
        across = min(columns, len(panels))
        for place, draw in enumerate(panels, start=1):
            rows = math.ceil(len(panels) / across)
            draw(band.add_subplot(rows, across, place, projection=projection))
    return figure


@contextmanager
def own_settings() -> Iterator[list[warnings.WarningMessage]]:
    """Matplotlib in the studio's style, for one thread at a time. Gives its warnings."""
    with (
        _LOCK,
        matplotlib.rc_context({**_STYLE, "font.family": _fonts()}),
        warnings.catch_warnings(record=True) as complaints,
    ):
        warnings.simplefilter("always", UserWarning)
        yield complaints


@cache
def _fonts() -> list[str]:
    installed = set(fontManager.get_font_names())
    return ["DejaVu Sans", *(name for name in _WIDE_FONTS if name in installed), "sans-serif"]
