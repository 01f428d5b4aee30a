"""Running a design, or the ordinary PID, in its closed loop."""

from collections.abc import Mapping, Sequence

import numpy as np

from it2studio import budget
from it2studio.control.controllers import check_suitable, controller_of, warnings_of
from it2studio.control.kernels import layout
from it2studio.control.kernels.integration import STEPS_PER_SAMPLE
from it2studio.control.kernels.layout import METRICS, Controller, Runs
from it2studio.control.kernels.loop import close_loop
from it2studio.control.machine import seconds_per_step
from it2studio.control.responses import Response, response_of
from it2studio.control.runs import prepare, steps_of
from it2studio.design import Design
from it2studio.design.control import ControlSetup, Scenario
from it2studio.engine import System
from it2studio.engine.arguments import design_of
from it2studio.engine.cost import seconds_per_point
from it2studio.engine.layout import Array, Integers
from it2studio.errors import InputError

__all__ = [
    "Response",
    "charge_runs",
    "check_suitable",
    "checked_runs",
    "controller_of",
    "responses_in",
    "run",
    "setup_of",
    "simulate",
    "warm_up",
    "warnings_of",
]

# What a step costs besides inference and the integration of equations.
STEP_SECONDS = 1e-7
USUAL_STEPS_PER_SAMPLE = 2
# The most scenarios to give the compiled loop at a time.
RUNS_AT_ONCE = 64
# A loop can drive an input that is not clamped far outside its range.
EXTRAPOLATED_REACH = 100


def setup_of(design: Design) -> ControlSetup:
    """The design's loop. Refuses a design that has none, or that cannot be a controller."""
    check_suitable(design)
    if design.control is None:
        raise InputError.at(
            "control",
            "This design has no control loop. Choose a plant for it on the Control page, or start "
            "from an example such as fuzzy-pid-it2.",
        )
    return design.control


def charge_runs(systems: Mapping[str, System], scenarios: Sequence[Scenario], advice: str) -> None:
    """Charge the budget for each controller in these scenarios, as a run cannot be stopped.

    The plant is the first controller's. The one called "pid" stands for its ordinary PID.
    """
    if not budget.current.get():
        return
    setup = setup_of(next(iter(systems.values())).design)
    dt = setup.loop.sample_time
    longest = max(steps_of(scenario, dt) for scenario in scenarios)
    steps = len(scenarios) * longest
    advice = f"It has {steps:,} steps. {advice}"
    integration = len(systems) * seconds_per_step(setup.plant, len(scenarios))
    # Equations may take far more steps than is usual, and that too must end in time.
    at_once = min(len(scenarios), RUNS_AT_ONCE) * longest
    budget.refuse_if_too_long(at_once * STEPS_PER_SAMPLE * integration, advice)
    seconds = len(systems) * STEP_SECONDS + USUAL_STEPS_PER_SAMPLE * integration
    for system in (system for name, system in systems.items() if name != "pid"):
        clamps = all(variable.out_of_range == "clamp" for variable in system.design.inputs)
        seconds += seconds_per_point(system, len(scenarios), 1 if clamps else EXTRAPOLATED_REACH)
    budget.spend(budget.MARGIN * steps * seconds, advice)


def run(
    system: System, controller: Controller, runs: Runs, planes: int = 2
) -> tuple[Array, Integers, Array]:
    """The trace, events and metrics, laid out as the kernel's layout says."""
    count, _, steps = runs.signals.shape
    trace, metrics = np.empty((count, planes, steps)), np.empty((count, len(METRICS)))
    events = np.zeros((count, layout.CULPRIT + 1), dtype=np.int64)
    close_loop(system.packed, controller, runs, trace, events, metrics)
    return trace, events, metrics


def checked_runs(systems: Mapping[str, System]) -> Runs:
    """The scenarios that these controllers share, ready to run and charged to the budget."""
    setup = setup_of(next(iter(systems.values())).design)
    advice = "Use a longer sample time, shorter scenarios or fewer rules."
    charge_runs(systems, setup.scenarios, advice)
    return prepare(setup, setup.scenarios)


def simulate(design: Design | System, pid: bool = False) -> list[Response]:
    r"""Run a design in its closed loop, in each of its scenarios.

    Parameters
    ----------
    design : Design or System
        A design with a control loop.
    pid : bool, default False
        Whether to run the loop's ordinary PID in place of the design.

    Returns
    -------
    list of Response
        One for each scenario, in their order.

    Raises
    ------
    InputError
        If the design has no loop, or cannot be a controller.

    Notes
    -----
    With :math:`e` the set point minus the plant's true output, and :math:`u` the control signal,

    .. math:: \mathrm{IAE} = \int |e|\,dt, \quad \mathrm{ISE} = \int e^2\,dt, \quad
              \mathrm{ITAE} = \int t\,|e|\,dt, \quad \mathrm{effort} = \int u^2\,dt

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.control.simulation import simulate
    >>> round(simulate(it2studio.load("fuzzy-pid-t1"))[0].metrics["iae"], 2)
    1.15
    """
    system = design if isinstance(design, System) else System(design_of(design))
    return responses_in(checked_runs({"pid" if pid else "design": system}), system, pid)


def responses_in(runs: Runs, system: System, pid: bool) -> list[Response]:
    design, setup = system.design, setup_of(system.design)
    controller = controller_of(setup.loop, design, setup.pid if pid else None)
    results = run(system, controller, runs, planes=layout.INPUTS + len(design.inputs))
    scheduled = setup.loop.kind == "gain_scheduling" and not pid
    warnings = () if pid else tuple(warnings_of(design))
    rows = zip(setup.scenarios, runs.signals, *results, strict=True)
    return [
        response_of(system, setup, scenario, signals, trace, events, metrics, scheduled, warnings)
        for scenario, signals, trace, events, metrics in rows
    ]


def warm_up() -> None:
    """Compile the loop, or load it from disk, so that no user waits for that."""
    from it2studio.examples import load_example

    simulate(load_example("motor"))
