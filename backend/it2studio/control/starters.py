"""The plants on offer, each with a loop and scenarios to start from."""

import re
from dataclasses import dataclass

from it2studio.control.simulation import check_suitable, setup_of
from it2studio.design import Design, parse_design
from it2studio.design.plants import quantities
from it2studio.examples import load_example
from it2studio.learning.state import Json


@dataclass(frozen=True)
class Starter:
    title: str
    description: str
    example: str
    output: str
    control: str


STARTERS = {
    "transfer_function": Starter(
        "Transfer function",
        "Any linear plant, with dead time.",
        "fuzzy-pid-it2",
        "Output",
        "Control signal",
    ),
    "coupled_tanks": Starter(
        "Coupled tanks",
        "Hold the level of the second of two tanks.",
        "tanks",
        "Level (cm)",
        "Flow (cm³/s)",
    ),
    "dc_motor": Starter(
        "DC motor", "Hold a shaft's speed against a load.", "motor", "Speed (rad/s)", "Voltage (V)"
    ),
    "pendulum": Starter(
        "Inverted pendulum",
        "Keep a pole upright on a cart.",
        "pendulum",
        "Angle (rad)",
        "Force (N)",
    ),
}

# Names such as de, dE, Δe, "error rate" and "change of error".
_RATE = re.compile(r"^(d|Δ|delta)[ _]?e|rate|change|deriv|dot|velocity", re.IGNORECASE)


def catalogue() -> list[Json]:
    """Each plant with its numbers' names, units and defaults."""
    plants = []
    for kind, starter in STARTERS.items():
        model = type(setup_of(load_example(starter.example)).plant)
        schema = model.model_json_schema()["properties"]
        numbers = [
            {"name": name, **{key: schema[name][key] for key in ("title", "unit", "default")}}
            for name in quantities(model)
        ]
        plants.append({"kind": kind, **vars(starter), "quantities": numbers})
    return plants


def with_plant(design: Design, kind: str) -> Design:
    """The design in that plant's starting loop, with the gains scaled to the design's ranges."""
    check_suitable(design)
    control = load_example(STARTERS[kind].example).to_dict()["control"]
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
