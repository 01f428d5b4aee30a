"""A loop that works for a new plant. Every number in it is derived from the plant."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from pydantic import ValidationError

from it2studio import budget
from it2studio.control.cost import Cost
from it2studio.control.equivalent import loop_for, search_gains
from it2studio.control.gains import in_loop
from it2studio.control.linear import linear_model
from it2studio.control.perturbations import Task, rounded
from it2studio.control.pid_loop import SPREADS, PidLoop, pid_loop, settling_steps
from it2studio.control.scales import scales_of
from it2studio.control.settings import TuneSettings
from it2studio.control.simplex import GainSearch
from it2studio.control.simulation import (
    check_suitable,
    simulate,
    warnings_of,
)
from it2studio.control.wiring import described, wired
from it2studio.design import Design
from it2studio.design.plants import AnyPlant, LinearPlant
from it2studio.engine import System
from it2studio.engine.arguments import design_of
from it2studio.errors import InputError

# The design's gains get as many candidates as are forecast to take this long, within these bounds.
GAIN_SECONDS, FEWEST_CANDIDATES, MOST_CANDIDATES = 0.5, 12, 120


@dataclass(frozen=True)
class Suggestion:
    """A design in the loop that `suggest_loop` found.

    Attributes
    ----------
    design : Design
        With its sets and rules as they were, and a new ``control``.
    message : str
        How it is wired.
    warnings : list of str
        What does not work as well as it should.

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.control.suggestion import suggest_loop
    >>> from it2studio.design.plants import TransferFunction
    >>> lag = TransferFunction(kind="transfer_function", numerator=[2], denominator=[5, 1])
    >>> suggest_loop(it2studio.load("fuzzy-pid-t1"), lag).warnings
    []
    """

    design: Design = field(repr=False)
    message: str
    warnings: list[str]


def suggest_loop(
    design: Design | System,
    plant: AnyPlant,
    set_point: float | None = None,
    limits: tuple[float, float] | None = None,
) -> Suggestion:
    """Put a design in a loop that works on a plant, beside a PID and in scenarios that suit it.

    Parameters
    ----------
    design : Design or System
        With one to three inputs. Of a loop that it has, only the wiring is kept.
    plant : a plant from `it2studio.design.plants`
        What is to be controlled.
    set_point : float, optional
        Where the output is to go. By default 1 for a linear plant, or near the start for another.
    limits : pair of float, optional
        The actuator's least and most. By default several times what the step takes.

    Returns
    -------
    Suggestion
        The design with its new loop, and what to know about it.

    Raises
    ------
    InputError
        If no PID can hold the plant, or the design cannot be a controller.

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.control.suggestion import suggest_loop
    >>> from it2studio.design.plants import TransferFunction
    >>> lag = TransferFunction(kind="transfer_function", numerator=[-2], denominator=[5, 1])
    >>> control = suggest_loop(it2studio.load("fuzzy-pid-t1"), lag).design.control
    >>> control.loop.sample_time, control.pid.proportional < 0
    (0.125, True)
    """
    design = design_of(design)
    check_suitable(design)
    system, tasks = System(design), list(_tasks(plant, set_point))
    try:
        for task in tasks:
            if found := pid_loop(system, task, _bias(task), limits):
                return _with_design(system, task, found)
    except ValidationError:
        message = "This plant needs gains or times beyond what a design holds. Use other units."
        raise InputError.at("plant", message) from None
    raise InputError.at("plant", f"No loop was found that works. {_obstacle(tasks[0], limits)}")


def _tasks(plant: AnyPlant, set_point: float | None) -> Iterator[Task]:
    """The moves to try. If there is none, raises the reason against the first."""
    start, refusals = plant.first_output(), []
    levels = _levels(plant) if set_point is None else [set_point]
    for level in levels:
        try:
            model = linear_model(plant, level)
            scales = scales_of(model)
            slow, slower = abs(model.response([1e-5 / scales.time, 1e-6 / scales.time]))
            if slower < slow / 2:
                message = "No loop can work: the plant has a zero at s = 0, so its output dies away"
                raise InputError.at("plant", f"{message} under any steady control signal.")
            yield Task(plant, start, level, model, scales)
        except InputError as error:
            refusals.append(error.problems[0].message)
    if len(refusals) == len(levels):
        raise InputError.at("plant", refusals[0])


def _levels(plant: AnyPlant) -> list[float]:
    if isinstance(plant, LinearPlant):
        return [1.0]
    if not (start := plant.first_output()):
        return [1.0, -1.0, 0.1]
    levels = [rounded(share * start) for share in (1.1, 0.9, 1.01)]
    with suppress(InputError):
        model = linear_model(plant, 0.0)
        if scales_of(model).unstable and abs(model.rest_input) < 1e-9:
            return [0.0, *levels]  # It balances at 0, as a pole does upright.
    return levels


def _bias(task: Task) -> float:
    """The control signal that holds the plant where it starts, or balances it at 0."""
    with suppress(InputError):
        model = linear_model(task.plant) if task.set_point else task.model
        if abs(model.rest_input) > 1e-9 * task.step * task.scales.control:
            return rounded(model.rest_input)
    return 0.0


def _with_design(system: System, task: Task, found: PidLoop) -> Suggestion:
    setup = found.setup.model_copy(update={"loop": wired(system, found.setup.loop)})
    system = System(in_loop(system.design, setup))
    # No tuning starts from these gains, so the unseen scenarios may have a say in them.
    cost = Cost(setup, setup.scenarios, TuneSettings())
    seconds = cost.seconds(system)
    candidates = min(max(int(GAIN_SECONDS / seconds), FEWEST_CANDIDATES), MOST_CANDIDATES)
    budget.spend(budget.MARGIN * candidates * seconds, "Use fewer rules, or the command line.")
    search = GainSearch(lambda gains: cost.rounded(system, loop_for(system, setup.loop, gains)))
    search_gains(search, system, cost, found.gains, candidates)
    gains = {name: rounded(gain, 5) for name, gain in search.best.values.items()}
    setup = setup.model_copy(update={"loop": loop_for(system, setup.loop, gains)})
    design = in_loop(system.design, setup)

    warnings = list(warnings_of(design))
    if found.spread < SPREADS[0]:
        change = f"by only {found.spread:.0%}" if found.spread else "not at all"
        warnings.append(f"This plant is hard to hold, so the scenarios change it {change}.")
    if settling_steps(system, setup, task.step, None) == math.inf:
        fault = next((response.fault for response in simulate(design) if response.fault), None)
        warnings.append(
            "The PID settles in every scenario, but this design does not with any gains that were "
            "tried. "
            + (fault or "Tune it, or check that its output follows the error and leaves no gap.")
        )
    return Suggestion(design, described(design, setup.loop), warnings)


def _obstacle(task: Task, limits: tuple[float, float] | None) -> str:
    """The likeliest reason why no PID settles."""
    if limits:
        return "No PID settles within these limits. Widen them, or move the set point."
    if task.scales.unstable:
        return (
            "The plant is unstable, and its dead time, lags or zeros keep a PID from catching it."
        )
    return "No PID of either sign makes this plant settle. It needs a controller of higher order."
