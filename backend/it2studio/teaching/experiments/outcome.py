"""What an experiment gives the lesson's text, and the page."""

from dataclasses import dataclass, field
from typing import Literal

from it2studio.design import Design

# What a line or series stands for, which gives it its look. The last three only tell apart.
Role = Literal["aim", "t1", "t1_longer", "it2", "row", "miss", "first", "second", "third"]
Form = Literal["line", "joined dots", "dots", "crosses", "ring", "area"]


@dataclass(frozen=True)
class Series:
    """Points with their own ``x``. None ends one line or outline, and begins the next."""

    name: str
    form: Form
    x: list[float | None]
    y: list[float | None]


@dataclass(frozen=True)
class Chart:
    """``series``, and over them named lines over ``x``. The first is what the others aim at.

    A range keeps its axis still while the slider moves.
    """

    title: str
    x_title: str
    y_title: str
    x: list[float] = field(default_factory=list)
    lines: dict[str, list[float]] = field(default_factory=dict)
    series: list[Series] = field(default_factory=list)
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None


@dataclass(frozen=True)
class Spread:
    """Many results as dots, beside one to compare them with."""

    title: str
    x_title: str
    values: list[float]
    mark: float
    mark_title: str


@dataclass(frozen=True)
class Slider:
    """What the learner can set, and the text of each stop."""

    label: str
    stops: list[str]


@dataclass(frozen=True)
class Posed:
    """An experiment's problem, before any tuning. ``roles`` is as in an ``Outcome``."""

    charts: list[Chart]
    roles: dict[str, Role]


@dataclass(frozen=True)
class Outcome:
    """``numbers`` are for the lesson's text; ``table`` is shown; ``design`` can be opened.

    ``roles`` has the name of everything that is drawn.
    """

    numbers: dict[str, float]
    table: dict[str, float]
    design: Design
    roles: dict[str, Role]
    charts: list[Chart] = field(default_factory=list)
    spread: Spread | None = None
    slider: Slider | None = None
