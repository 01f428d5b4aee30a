"""The plants on offer, each with a loop and scenarios to start from."""

import re
from dataclasses import asdict

from it2studio.control.simulation import check_suitable
from it2studio.design import Design, parse_design
from it2studio.design.plants import PLANTS, Role, plant_named
from it2studio.examples import load_example
from it2studio.learning.state import Json

# Names such as de, dE, Δe, "error rate" and "change of error".
_RATE = re.compile(r"^(d|Δ|delta)[ _]?e|rate|change|deriv|dot|velocity", re.IGNORECASE)


def catalogue() -> list[Json]:
    """Each plant's declaration, with the quantities that a robustness map starts with."""
    plants = []
    for kind, plant in PLANTS.items():
        about = asdict(plant.about)
        axes = [about.pop("first_varied"), *(each.name for each in plant.quantities(Role.DELAY))]
        numbers = [each._asdict() for each in plant.quantities()]
        roles = {each["name"]: each.pop("role") for each in numbers}
        plants.append(
            {"kind": kind, **about, "map_axes": axes, "quantities": numbers, "roles": roles}
        )
    return plants


def with_plant(design: Design, kind: str) -> Design:
    """The design in that plant's starting loop, with the gains scaled to the design's ranges."""
    check_suitable(design)
    control = load_example(plant_named(kind).about.example).to_dict()["control"]
    loop, rates = control["loop"], [bool(_RATE.search(each.name)) for each in design.inputs]
    error = design.control.loop.error_input if design.control else int(rates == [True, False])
    loop["error_input"] = error = min(error, len(rates) - 1)
    ranges = [*(each.range for each in design.inputs), design.outputs[0].range]
    sizes = [max(map(abs, ends)) for ends in ranges]
    scales = {"error_gain": sizes[error], "rate_gain": sizes[len(rates) - 1 - error]}
    scales |= dict.fromkeys(("output_gain", "integral_gain"), 1 / sizes[-1])
    for name, scale in scales.items():
        loop[name] = float(f"{loop.get(name, 1.0) * scale:.5g}")
    return parse_design({**design.to_dict(), "control": control})
