"""What the page is told of plants: how to caption them, and which numbers they have."""

from dataclasses import asdict

from it2studio.control.simulation import setup_of
from it2studio.design.plants import PLANTS, AnyPlant, BuiltInPlant, Role
from it2studio.examples import load_example
from it2studio.learning.state import Json


def catalogue() -> list[Json]:
    """Each kind of plant, as its example has it."""
    return [described(setup_of(load_example(each.about.example)).plant) for each in PLANTS.values()]


def described(plant: AnyPlant) -> Json:
    """A plant's declaration, with the quantities that a robustness map starts with."""
    about, numbers = asdict(plant.about), [each._asdict() for each in plant.quantities()]
    roles = {each["name"]: each.pop("role") for each in numbers}
    axes = [about.pop("first_varied") or numbers[0]["name"], plant.quantities(Role.DELAY)[0].name]
    rates = plant.derivatives if isinstance(plant, BuiltInPlant) else {}
    about["equations"] = "\n".join(f"d{name}/dt = {text}" for name, text in rates.items())
    return {"kind": plant.kind, **about, "map_axes": axes, "quantities": numbers, "roles": roles}
