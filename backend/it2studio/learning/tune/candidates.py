"""What a search hands over to be judged.

A search is a function of a study, the tuning rows and the settings. It never sees the test rows.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from it2studio.design import Design
from it2studio.learning.rows import Rows
from it2studio.learning.tune.selection import Recipe
from it2studio.learning.tune.sizes import Curve

# From a model's name, its design, all the rows and a share of the time left, to the final design.
Refit = Callable[[str, Design, Rows, float], Design]


@dataclass(frozen=True)
class Model:
    """A step's result. ``effort`` is how many candidates evolution tried on the way, and ``tuned``
    is false if there was no time for the step."""

    design: Design
    cost: float
    effort: int = 0
    tuned: bool = True


@dataclass(frozen=True)
class Candidates:
    """``models`` has "t1" and, unless the search ended early, "it2" and its rival "t1_longer"."""

    models: dict[str, Model]
    refit: Refit = lambda name, design, rows, share: design
    recipe: Recipe | None = None
    notes: list[str] = field(default_factory=list)
    curve: Curve | None = None

    @property
    def is_tuned(self) -> bool:
        """Whether the type-2 design and its rival both had the time that a fair verdict needs."""
        return all(name in self.models and self.models[name].tuned for name in ("it2", "t1_longer"))

    @property
    def designs(self) -> dict[str, Design]:
        """The best "t1", and the "it2" if there is one."""
        found = {
            "t1": self.models.get("t1_longer", self.models["t1"]),
            "it2": self.models.get("it2"),
        }
        return {name: model.design for name, model in found.items() if model}
