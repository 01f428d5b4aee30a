"""A loop to start from, for each kind of plant."""

from it2studio.control.settings import Goal
from it2studio.control.simulation import setup_of
from it2studio.control.suggestion import Suggestion, suggest_loop
from it2studio.design import Design
from it2studio.design.plants import AnyPlant, plant_named
from it2studio.examples import load_example


def starter(design: Design, plant: AnyPlant | str, goal: Goal) -> Suggestion:
    """The design in a loop that is derived from the plant.

    A kind's name stands for the plant of its example, with that rig's set point and actuator.
    """
    set_point, limits = goal.set_point, goal.limits
    if isinstance(plant, str):
        rig = setup_of(load_example(plant_named(plant).about.example))
        if set_point is None:
            set_point = next((value for _, value in rig.scenarios[0].set_points), 0.0)
        plant, limits = rig.plant, limits or rig.loop.limits
    return suggest_loop(design, plant, set_point, limits)


def with_plant(design: Design, kind: str) -> Design:
    """The design in a loop around the built-in plant of that kind."""
    return starter(design, kind, Goal()).design
