"""A loop and scenarios to start from, for each kind of plant."""

import re

from it2studio.control.simulation import check_suitable
from it2studio.design import Design, parse_design
from it2studio.design.loop import SHARED_FIELDS
from it2studio.design.plants import plant_named
from it2studio.examples import load_example

# Names such as de, dE, Δe, "error rate" and "change of error".
_RATE = re.compile(r"^(d|Δ|delta)[ _]?e|rate|change|deriv|dot|velocity", re.IGNORECASE)


def with_plant(design: Design, kind: str) -> Design:
    """The design in that plant's starting loop, with the gains scaled to the design's ranges."""
    check_suitable(design)
    control = load_example(plant_named(kind).about.example).to_dict()["control"]
    if {"schedule", "inputs"} & control["loop"].keys():
        # That wiring suits the example's own design only, so its PID gives the gains.
        loop, pid = control["loop"], control["pid"]
        control["loop"] = {name: loop[name] for name in SHARED_FIELDS if name in loop} | {
            "rate_gain": pid["derivative"] / pid["proportional"],
            "output_gain": pid["proportional"],
            "integral_gain": pid["integral"],
        }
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
