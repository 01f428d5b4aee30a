"""Which rules the tuning scenarios exercise, and leaving alone what they do not."""

import numpy as np

from it2studio.control.cost import is_tuned_on
from it2studio.control.simulation import setup_of, simulate
from it2studio.design import Design, parse_design
from it2studio.engine import System
from it2studio.engine.layout import UPPER, Array
from it2studio.learning.space.inventory import twins_of
from it2studio.learning.space.slots import Place, item_at

# A Gaussian set is never 0, so a rule is idle if it never reaches this share of the strongest.
FAINT = 1e-3
_VALUES_AT_ONCE = 1_000_000


def exercised(design: Design) -> Array:
    """For each rule, its greatest upper firing in the tuning scenarios, as a share of that of the
    strongest rule at the same moment."""
    system, greatest = System(design), np.zeros(len(design.rules))
    pairs = zip(setup_of(design).scenarios, simulate(system), strict=True)
    points = np.vstack([each.inputs for scenario, each in pairs if is_tuned_on(scenario)])
    points = points[np.isfinite(points).all(axis=1)]
    rows = max(_VALUES_AT_ONCE // len(design.rules), 1)
    for first in range(0, len(points), rows):
        firing = system.firing(points[first : first + rows])[..., UPPER]
        strongest = firing.max(axis=1, keepdims=True).clip(min=np.finfo(float).tiny)
        greatest = np.maximum(greatest, (firing / strongest).max(axis=0))
    return greatest


def idle_parts(design: Design, symmetric: bool) -> list[Place]:
    """The rules that never fire, and the sets that only they use.

    With ``symmetric``, a part is idle only if its mirror image is too, as they move together.
    """
    data = design.to_dict()
    firing = np.flatnonzero(exercised(design) >= FAINT).tolist()
    places: list[Place] = [("rules", number) for number in range(len(design.rules))]
    used: set[Place] = {("rules", number) for number in firing}
    for side, clause in (("inputs", "if"), ("outputs", "then")):
        for number, variable in enumerate(data[side]):
            terms = [data["rules"][rule][clause].get(variable["name"]) for rule in firing]
            for index, name in enumerate(each["name"] for each in variable.get("sets", [])):
                places.append((side, number, "sets", index))
                if name in terms or {"not": name} in terms:
                    used.add(places[-1])
    if symmetric:
        pairs = ((_part(one), _part(other)) for one, other in twins_of(data).items())
        used |= {other for one, other in pairs if one in used}
    return [place for place in places if place not in used]


def restored(tuned: Design, start: Design, places: list[Place]) -> Design:
    """The ``tuned`` design with these parts as they were at the ``start``."""
    data, before = tuned.to_dict(), start.to_dict()
    for place in places:
        item_at(data, place[:-1])[place[-1]] = item_at(before, place)
    return parse_design(data)


def _part(place: Place) -> Place:
    """A consequent's rule, or else the place itself."""
    return place[:2] if place[0] == "rules" else place
