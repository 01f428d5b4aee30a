"""Edits of a design's plant, and how its loop follows edits of its variables."""

from it2studio.design.control import ControlSetup, changed
from it2studio.design.edits.drafts import Draft, Side, on_draft
from it2studio.design.plants import BuiltInPlant
from it2studio.errors import InputError


@on_draft
def plant_as_equations(draft: Draft) -> None:
    """Turn a built-in plant into equations that can be edited. The scenarios stay the same."""
    control = draft.get("control")
    plant = ControlSetup.model_validate(control).plant if control else None
    if not (control and isinstance(plant, BuiltInPlant)):
        raise InputError.at("control.plant", "Only a built-in plant can be opened as equations.")
    equations = plant.as_equations()
    control["plant"] = equations.model_dump(mode="json", exclude_none=True)
    for scenario in control["scenarios"]:
        if changes := scenario.get("plant"):
            own = changed(plant, changes).as_equations()
            scenario["plant"] = {
                name: own.value_of(name)
                for name, *_ in own.quantities()
                if name in changes or own.value_of(name) != equations.value_of(name)
            }


def users_of_outputs(draft: Draft) -> list[Draft]:
    """The parts of the loop that name an ``output``."""
    parts = [_loop(draft), *_loop(draft).get("schedule", {}).values()]
    return [part for part in parts if "output" in part]


def remove_from_loop(draft: Draft, side: Side, variable: int) -> None:
    """The other inputs keep their signals, and a gain that loses its output stays at its base."""
    if side == "outputs":
        for user in users_of_outputs(draft):
            if user["output"] == draft[side][variable]["name"]:
                del user["output"]
    else:
        del _loop(draft).get("inputs", [])[variable : variable + 1]


def _loop(draft: Draft) -> Draft:
    loop: Draft = draft.get("control", {}).get("loop", {})
    return loop
