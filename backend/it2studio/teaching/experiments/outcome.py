"""What an experiment gives the lesson's text, and the page."""

from dataclasses import dataclass, field

from it2studio.design import Design


@dataclass(frozen=True)
class Chart:
    """Named lines over ``x``. The first is what the others aim at."""

    title: str
    x_title: str
    y_title: str
    x: list[float]
    lines: dict[str, list[float]]


@dataclass(frozen=True)
class Spread:
    """Many results as dots, beside one to compare them with."""

    title: str
    x_title: str
    values: list[float]
    mark: float
    mark_title: str


@dataclass(frozen=True)
class Outcome:
    """``numbers`` are for the lesson's text; ``table`` is shown; ``design`` can be opened."""

    numbers: dict[str, float]
    table: dict[str, float]
    design: Design
    charts: list[Chart] = field(default_factory=list)
    spread: Spread | None = None
