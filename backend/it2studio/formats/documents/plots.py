"""What each panel of a figure shows."""

import textwrap
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Patch, Rectangle
from numpy.typing import NDArray

from it2studio.design import CategorySet, Input, Output
from it2studio.design.variables import numeric_sets
from it2studio.engine import membership, outline_places
from it2studio.engine.classes import NO_CLASS, decide
from it2studio.formats.documents.surface import Surface

# Okabe and Ito's palette, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a6a00", "#555555")
MOST_SETS, _MOST_LABELS = 200, 15
_STEM: dict[str, Any] = {"linewidth": 1.3, "markersize": 3.5, "clip_on": False, "zorder": 3}


def draw_sets(variable: Input | Output, axes: Axes) -> None:
    """Each footprint shaded between its upper (solid) and lower (dashed) function."""
    if isinstance(variable, Input) and variable.categories:
        _draw_members(variable, axes)
        return
    low, high = variable.range
    labels = []
    for fuzzy_set, colour in zip(numeric_sets(variable)[:MOST_SETS], cycle(_COLOURS)):
        xs = outline_places(fuzzy_set, variable.range, 801)
        lower, upper = membership(fuzzy_set, xs)
        axes.plot(xs, upper, color=colour, linewidth=1.3)
        if (lower < upper).any():
            axes.plot(xs, lower, color=colour, linewidth=0.9, linestyle=(0, (4, 2)))
            axes.fill_between(xs, lower, upper, color=colour, alpha=0.22, linewidth=0)
        top = xs[upper >= upper.max() - 1e-9]
        if np.count_nonzero(upper) == 1:
            # A singleton at an end of the range would hide behind the axis.
            axes.plot([top[0]] * 2, [0, upper.max()], "-o", markevery=[1], color=colour, **_STEM)
        labels.append(((top[len(top) // 2] - low) / (high - low), fuzzy_set.name, colour))
    rows = _label_sets(axes, sorted(labels)) if len(labels) <= _MOST_LABELS else 0
    axes.set(xlim=(low, high), ylim=(0, 1.05 + 0.11 * rows), yticks=[0, 0.5, 1])
    axes.spines["left"].set_bounds(0, 1)
    axes.set(xlabel=_title(variable), ylabel="Grade")


def _draw_members(variable: Input, axes: Axes) -> None:
    """A row for each set, with a mark under each category that it holds."""
    sets = [each for each in variable.sets[:_MOST_LABELS] if isinstance(each, CategorySet)]
    for row, (each, colour) in enumerate(zip(sets, cycle(_COLOURS))):
        places = [variable.number_for(name) for name in each.members]
        axes.plot(places, [row] * len(places), "s", color=colour)
    axes.set_yticks(range(len(sets)), [_shortened(each.name, 16) for each in sets])
    axes.set(ylim=(len(sets) - 0.5, -0.5), ylabel="Set")
    _label_axis(axes, "x", variable)


def _label_axis(axes: Any, which: str, variable: Input) -> None:
    (low, high), names = variable.range, variable.categories or ()
    margin = 0.5 * bool(names)
    axes.set(**{f"{which}label": _title(variable), f"{which}lim": (low - margin, high + margin)})
    if names:
        places = range(0, len(names), -(-len(names) // _MOST_LABELS))
        labels = [_shortened(names[place], 14) for place in places]
        is_crowded = which == "x" and len(labels) * max(map(len, labels)) > 30
        slant = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if is_crowded else {}
        getattr(axes, f"{which}axis").set_ticks(places, labels, **slant)


def draw_surface(surface: Surface, output: int, axes: Axes) -> None:
    """A map over two inputs, hatched where no rule fires; over one, a line with its interval."""
    variable, values = surface.design.outputs[output], surface.outputs[..., output]
    _state_held(surface, axes)
    has_categories = any(each.categories for each in surface.axes)
    if len(surface.axes) == 1:
        _label_axis(axes, "x", surface.axes[0])
        xs = surface.along(0)
        axes.plot(xs, values, "o" if has_categories else "-", color=_COLOURS[0], label="Output")
        if surface.has_interval(output):
            ends = surface.left[..., output], surface.right[..., output]
            shade, width = (axes.vlines, 8) if has_categories else (axes.fill_between, 0)
            shade(xs, *ends, color=_COLOURS[0], alpha=0.2, linewidth=width, label="Interval")
            axes.legend(frameon=False)
        axes.set_ylabel(_title(variable))
        return
    _prepare_map(surface, axes, has_gaps=bool(np.isnan(values).any()))
    if not np.isnan(values).all():
        grids = surface.along(0), surface.along(1), values
        filled = (
            axes.pcolormesh(*grids, cmap="viridis", rasterized=True)
            if has_categories
            else axes.contourf(*grids, _levels(values), cmap="viridis")
        )
        bar = axes.inset_axes((1.04, 0, 0.045, 1))
        axes.figure.colorbar(filled, cax=bar, label=_title(variable))


def draw_regions(surface: Surface, axes: Axes) -> None:
    """A classifier's label over two inputs: pale where undecided, and hatched where it is none."""
    winners, _, undecided = decide(surface.outputs, surface.left, surface.right)
    _state_held(surface, axes)
    _prepare_map(surface, axes, has_gaps=bool((winners == NO_CLASS).any()))
    colours = to_rgba_array(_COLOURS)[winners % len(_COLOURS)]
    colours[..., :3] = 1 - (1 - colours[..., :3]) * np.where(undecided, 0.25, 0.7)[..., None]
    colours[..., 3] = winners != NO_CLASS
    axes.pcolormesh(surface.along(0), surface.along(1), colours, rasterized=True)
    shown = np.unique(winners[winners != NO_CLASS]).tolist()[:_MOST_LABELS]
    keys = [Patch(color=_COLOURS[each % len(_COLOURS)], alpha=0.7) for each in shown]
    # A legend leaves out a name that begins with an underscore.
    names = [f" {_shortened(surface.design.outputs[each].name, 16)}" for each in shown]
    title = "Pale: undecided" if undecided.any() else None
    axes.legend(keys, names, title=title, frameon=False, loc="upper left", bbox_to_anchor=(1, 1))


def _prepare_map(surface: Surface, axes: Axes, has_gaps: bool) -> None:
    axes.set(box_aspect=0.85)
    axes.locator_params(nbins=5)  # More would touch, in a panel this narrow.
    for which, each in zip("xy", surface.axes, strict=True):
        _label_axis(axes, which, each)
    if has_gaps:
        hatching = Rectangle((0, 0), 1, 1, transform=axes.transAxes, fill=False, zorder=0)
        hatching.set(hatch="////", edgecolor="#999999", linewidth=0)
        axes.add_patch(hatching)


def draw_surface_3d(surface: Surface, output: int, axes: Any) -> None:
    values = surface.outputs[..., output]
    _state_held(surface, axes)
    if not np.isnan(values).all():
        grids = surface.along(0), surface.along(1), values
        axes.plot_surface(*grids, cmap="viridis", edgecolor="#00000030", linewidth=0.2)
    axes.view_init(elev=28, azim=_azimuth(values))
    axes.set_box_aspect(None, zoom=0.86)
    axes.locator_params(nbins=5)
    variables: list[Input | Output] = [*surface.axes, surface.design.outputs[output]]
    for axis, each in zip((axes.xaxis, axes.yaxis, axes.zaxis), variables, strict=True):
        title = textwrap.fill(_title(each), 24, break_long_words=False)
        axis.set_label_text(title)
        axis.labelpad += 7 * title.count("\n")  # Its lines spread both ways, towards the ticks too.
    for which, each in zip("xy", surface.axes, strict=True):
        if each.categories:
            _label_axis(axes, which, each)


def _azimuth(values: NDArray[np.float64]) -> int:
    """Look from the lowest quarter, so that the surface rises away and hides least of itself."""
    filled = np.nan_to_num(values, nan=float(np.nanmin(values)) if np.isfinite(values).any() else 0)
    half = len(filled) // 2
    near, far = slice(None, half), slice(-half, None)
    quarters = {-130: (near, near), -50: (far, near), 40: (far, far), 130: (near, far)}
    return min(quarters, key=lambda azimuth: filled[quarters[azimuth]].sum())


def _levels(values: NDArray[np.float64]) -> int | list[float]:
    """A flat surface gets one band, or else its rounding errors would be drawn."""
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    margin = abs(low) / 10 or 1
    return 20 if high - low > 1e-9 * margin else [low - margin, low + margin]


def _label_sets(axes: Axes, labels: list[tuple[float, str, str]]) -> int:
    """Put each name over its peak, in the lowest row with room. Returns the rows used."""
    row_ends: list[float] = []
    for place, name, colour in labels:
        text = _shortened(name, 22)
        width = 0.021 * len(text) + 0.02
        start = min(max(place - width / 2, 0.01), 1 - width)
        row = next((row for row, end in enumerate(row_ends) if end <= start), len(row_ends))
        row_ends[row : row + 1] = [start + width]
        style = {"color": colour, "fontsize": 8, "ha": "center", "va": "bottom"}
        axes.text(
            start + width / 2, 1.02 + 0.11 * row, text, style, transform=axes.get_yaxis_transform()
        )
    return len(row_ends)


def _state_held(surface: Surface, axes: Axes) -> None:
    values = {
        each.name: each.value_at(surface.held[each.name])
        for each in surface.design.inputs
        if each.name in surface.held
    }
    if held := [
        f"{_shortened(name, 16)} = "
        + (_shortened(value, 16) if isinstance(value, str) else f"{value:.4g}")
        for name, value in values.items()
    ]:
        lines = [", ".join(held[start : start + 2]) for start in range(0, min(len(held), 10), 2)]
        axes.set_title("at " + ",\n".join(lines) + ", …" * (len(held) > 10), fontsize=8)


def _title(variable: Input | Output) -> str:
    name = _shortened(variable.name, 40)
    return f"{name} ({_shortened(variable.unit, 16)})" if variable.unit else name


def _shortened(text: str, longest: int) -> str:
    """Control codes are dropped as well: XML has no way to write them."""
    plain = "".join(letter if letter.isprintable() else " " for letter in text)
    return plain if len(plain) <= longest else plain[: longest - 1] + "…"
