"""A reply of POST /control/robustness, as a figure and as a table."""

from itertools import product
from statistics import median
from typing import Any, NamedTuple

from it2studio_ui.components.figures import LINES, Json, axis, figure, plain
from it2studio_ui.components.tables import number_column, text_column

# Together, the least widths fit a phone.
COLUMNS = [
    text_column("controller", "Controller", minWidth=72),
    number_column("best", "Best in", ".1~%", minWidth=52),
    number_column("unstable", "Unstable in", ".1~%", minWidth=66),
    number_column("median", "Median ITAE", minWidth=74),
    number_column("worst", "Worst stable", minWidth=74),
]
# So that colour is not the only sign: a controller's cross has its own place in a cell.
CROSS_SPACING = 0.27
FILL_OPACITY = 0.42


class Controller(NamedTuple):
    name: str
    look: str
    label: str

    @property
    def colour(self) -> str:
        return str(LINES[self.look]["color"])


class Cell(NamedTuple):
    """``costs`` has the ITAE of each controller that is stable there."""

    x: float
    y: float
    costs: dict[Controller, float]

    @property
    def winner(self) -> Controller | None:
        return min(self.costs, key=self.costs.__getitem__, default=None)


class RobustnessMap:
    """Each of ``axes`` has its ``title``, and the scenario's ``own`` value along it."""

    def __init__(self, reply: Json, axes: list[Json], controllers: list[list[str]]) -> None:
        self.across, self.up = axes
        self.xs, self.ys = reply["axes"]
        self.controllers = [Controller(*each) for each in controllers]
        grids = {each: reply["controllers"][each.name] for each in self.controllers}
        self.cells = [
            Cell(
                x,
                y,
                {
                    each: grid["cost"][row][column]
                    for each, grid in grids.items()
                    if not grid["unstable"][row][column] and grid["cost"][row][column] is not None
                },
            )
            for (row, y), (column, x) in product(enumerate(self.ys), enumerate(self.xs))
        ]

    def figure(self) -> Json:
        traces = [
            self._readings(),
            *(self._wins(each) for each in self.controllers),
            *(self._crosses(each) for each in self.controllers),
            _marks("Unstable", [None], [None], _cross("var(--ink-soft)")),
            self._own_plant(),
        ]
        return figure(
            "Robustness map",
            traces,
            self._numbers(),
            xaxis=_edge_to_edge(self.across["title"], self.xs),
            yaxis=_edge_to_edge(self.up["title"], self.ys),
            showlegend=True,
        )

    def summary(self) -> list[Json]:
        """A row of ``COLUMNS`` for each controller. Its costs are those where it is stable."""
        rows = []
        for each in self.controllers:
            costs = [cell.costs[each] for cell in self.cells if each in cell.costs]
            rows.append(
                {
                    "controller": each.label,
                    "best": sum(cell.winner == each for cell in self.cells) / len(self.cells),
                    "unstable": 1 - len(costs) / len(self.cells),
                    "median": median(costs) if costs else None,
                    "worst": max(costs, default=None),
                }
            )
        return rows

    def _layer(self, values: list[Any], colour: str) -> Json:
        """A heat map in one colour, with holes where a cell's value is None."""
        return {
            "type": "heatmap",
            **{"x": self.xs, "y": self.ys, "z": self._rows(values), "xgap": 1, "ygap": 1},
            "colorscale": [[0, colour], [1, colour]],
            "showscale": False,
        }

    def _rows(self, values: list[Any]) -> list[list[Any]]:
        return [
            values[first : first + len(self.xs)] for first in range(0, len(values), len(self.xs))
        ]

    def _readings(self) -> Json:
        """The ground under all cells, which also answers the pointer."""

        def line(cell: Cell, each: Controller) -> str:
            result = f"ITAE {cell.costs[each]:.4g}" if each in cell.costs else "unstable"
            text = f"{plain(each.label)}: {result}"
            return f"<b>{text}</b>" if each == cell.winner else text

        texts = ["<br>".join(line(cell, each) for each in self.controllers) for cell in self.cells]
        across = plain(self.across["title"]) + " = %{x:.3~g}"
        up = plain(self.up["title"]) + " = %{y:.3~g}"
        return self._layer([1] * len(self.cells), "var(--sunken)") | {
            "text": self._rows(texts),
            "hovertemplate": f"{across}<br>{up}<br>%{{text}}<extra></extra>",
        }

    def _wins(self, controller: Controller) -> Json:
        won = [1 if cell.winner == controller else None for cell in self.cells]
        return self._layer(won, controller.colour) | {
            "name": f"{plain(controller.label)} best",
            "opacity": FILL_OPACITY,
            "showlegend": True,
            "legendgroup": controller.name,
            "hoverinfo": "skip",
        }

    def _crosses(self, controller: Controller) -> Json:
        place = self.controllers.index(controller) - (len(self.controllers) - 1) / 2
        shift = place * CROSS_SPACING * (self.xs[1] - self.xs[0])
        lost = [cell for cell in self.cells if controller not in cell.costs]
        xs, ys = [cell.x + shift for cell in lost], [cell.y for cell in lost]
        marks = _marks(f"{plain(controller.label)} unstable", xs, ys, _cross(controller.colour))
        return marks | {"legendgroup": controller.name, "showlegend": False}

    def _own_plant(self) -> Json:
        ring = {"symbol": "circle-open", "size": 12, "color": "var(--ink)", "line": {"width": 2}}
        return _marks("This scenario", [self.across["own"]], [self.up["own"]], ring)

    def _numbers(self) -> list[list[Any]]:
        costs = [f"ITAE of {each.label}" for each in self.controllers]
        return [[self.across["title"], self.up["title"], *costs, "Best"]] + [
            [
                *(cell.x, cell.y),
                *(cell.costs.get(each, "unstable") for each in self.controllers),
                cell.winner and cell.winner.label,
            ]
            for cell in self.cells
        ]


def _cross(colour: str) -> Json:
    return {"symbol": "x-thin", "size": 5.5, "line": {"color": colour, "width": 1.6}}


def _marks(name: str, xs: list[Any], ys: list[Any], marker: Json) -> Json:
    points = {"x": xs, "y": ys, "marker": marker}
    return {"type": "scatter", "mode": "markers", "name": name, "hoverinfo": "skip", **points}


def _edge_to_edge(title: str, values: list[float]) -> Json:
    half = (values[1] - values[0]) / 2
    edges = [values[0] - half, values[-1] + half]
    # A zoom outlasts an edit of the design, but not a change of the axis.
    return axis(title, range=edges, showgrid=False, uirevision=f"{title} {edges}")
