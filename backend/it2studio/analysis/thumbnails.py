"""A small picture of a design: the sets of its first inputs beside its surface."""

import base64
import io

import numpy as np
from PIL import Image, ImageColor

from it2studio.design import Design, Input
from it2studio.design.variables import numeric_sets
from it2studio.engine import System, membership, outline_places
from it2studio.engine.classes import NO_CLASS, decide
from it2studio.engine.cost import seconds_per_point
from it2studio.engine.grids import Grid, grid_over
from it2studio.engine.layout import Array
from it2studio.engine.points import typical_point

# Mid-tones of the page's set colours, which read on a light and on a dark card.
COLOURS = ("#2588cc", "#e5741e", "#16ac7e", "#d17bad", "#d2a625", "#62b9e6", "#896fd5", "#828a96")
VIRIDIS = ((68, 1, 84), (59, 82, 139), (33, 145, 140), (94, 201, 98), (253, 231, 37))
SETS_DRAWN = 12
PIXELS = 20
# A costly design's surface gets fewer pixels, or is left out, to be drawn in this time.
SURFACE_SECONDS = 0.5


def thumbnail(design: Design) -> str:
    """SVG, 240 by 120, with no text and no outside reference."""
    shown = design.inputs[:2]
    height = 112 / len(shown)
    sets = [_sets(each, 4 + number * height, height - 6) for number, each in enumerate(shown)]
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 240 120">'
        f"{''.join(sets)}{_surface(design)}</svg>"
    )


def _path(x: Array, y: Array) -> str:
    return "M" + "L".join(f"{a:.0f} {b:.1f}" for a, b in zip(x, y, strict=True))


def _sets(variable: Input, top: float, height: float) -> str:
    parts = [f'<path d="M4 {top + height}H114" stroke="#8b93a7" stroke-opacity=".5"/>']
    for number, fuzzy_set in enumerate(numeric_sets(variable)[:SETS_DRAWN]):
        places = outline_places(fuzzy_set, variable.range, 56)
        x = np.interp(places, variable.range, (4, 114))
        lower, upper = membership(fuzzy_set, places)
        if variable.categories:  # Filled, as bars: an outline would read as an empty box.
            lower = np.zeros_like(upper)
        lower, upper = (top + height * (1 - grade) for grade in (lower, upper))
        band = _path(np.r_[x, x[::-1]], np.r_[upper, lower[::-1]])
        colour = COLOURS[number % len(COLOURS)]
        parts.append(f'<path d="{band}" fill="{colour}" fill-opacity=".3" stroke="{colour}"/>')
    return "".join(parts)


def _surface(design: Design) -> str:
    middle = typical_point(design)
    system, axes = System(design), range(min(len(middle), 2))
    size = min(int((SURFACE_SECONDS / seconds_per_point(system)) ** (1 / len(axes))), PIXELS)
    if size < 3:
        return ""
    grid = grid_over(design, middle, axes, size)
    if design.classifier:
        return _image(_regions(system, grid))
    values = grid.shaped(system.evaluate(grid.points)[:, 0])
    share = np.interp(values, design.outputs[0].range, (0, 1))
    if values.ndim == 1:
        known = ~np.isnan(values)
        line = _path(np.linspace(128, 236, len(values))[known], 112 - 104 * share[known])
        return f'<path d="{line}" fill="none" stroke="#6b7ff5" stroke-width="2.5"/>' * bool(
            known.any()
        )
    stops = np.linspace(0, 1, len(VIRIDIS))
    channels = [np.interp(np.nan_to_num(share), stops, each) for each in zip(*VIRIDIS, strict=True)]
    return _image(np.dstack([*channels, 255 * ~np.isnan(values)]))


def _regions(system: System, grid: Grid) -> Array:
    """Each class in its colour, and paler where it is undecided."""
    result = system.infer(grid.points)
    winners, _, undecided = decide(result.outputs, result.left, result.right)
    colours = np.array([ImageColor.getrgb(each) for each in COLOURS])[winners % len(COLOURS)]
    opacity = np.where(undecided, 90, 220) * (winners != NO_CLASS)
    return np.dstack([grid.shaped(each) for each in (*colours.T, opacity)])


def _image(pixels: Array) -> str:
    """``pixels`` are RGBA, with rows that run upwards."""
    Image.fromarray(pixels[::-1].astype(np.uint8)).save(png := io.BytesIO(), "PNG")
    address = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
    place = 'x="124" y="4" width="112" height="112" preserveAspectRatio="none"'
    return f'<image {place} href="{address}"/>'
