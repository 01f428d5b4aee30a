"""Running a design, or the ordinary PID, in its closed loop."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import mean

import numpy as np

from it2studio import budget
from it2studio.control.kernels import layout
from it2studio.control.kernels.layout import METRICS, Controller, Runs
from it2studio.control.kernels.loop import close_loop
from it2studio.control.runs import prepare, steps_of, substeps_of
from it2studio.design import Design
from it2studio.design.control import ControlSetup, Loop, Pid, Scenario, changed
from it2studio.engine import System
from it2studio.engine.arguments import design_of
from it2studio.engine.cost import seconds_per_point
from it2studio.engine.layout import Array, Integers
from it2studio.errors import InputError

# What a step costs besides inference, and what each of the plant's substeps adds.
STEP_SECONDS = 1e-7
SUBSTEP_SECONDS = 6e-8
# A loop can drive an input that is not clamped far outside its range.
EXTRAPOLATED_REACH = 100


@dataclass(frozen=True)
class Response:
    """What a closed loop did in one scenario.

    Attributes
    ----------
    name : str
        The scenario's.
    time, set_point, output, control : ndarray, shape (steps,)
        The seconds since the start, the output wanted, the plant's output and its input.
    inputs : ndarray, shape (steps, inputs)
        What the design was given.
    metrics : dict of str to float or None
        ``"rise_time"``, ``"overshoot"`` (in percent), ``"settling_time"``, ``"iae"``, ``"ise"``,
        ``"itae"`` and ``"effort"``. None where there is none, as for a response that never rose.
    unstable : bool
        Whether the output ran away, or kept swinging.
    unanswered : int
        The steps at which no rule fired, so that the last answer was held.

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.control.simulation import simulate
    >>> response = simulate(it2studio.load("fuzzy-pid-t1"))[0]
    >>> response.name, response.unstable
    ('nominal', False)
    """

    name: str
    time: Array
    set_point: Array
    output: Array
    control: Array
    inputs: Array
    metrics: dict[str, float | None]
    unstable: bool
    unanswered: int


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


def check_suitable(design: Design) -> None:
    if len(design.inputs) > 2:
        message = "A controller has two inputs (the error and its rate) or one (the error)"
        raise InputError.at("inputs", f"{message}, and this design has {len(design.inputs)}.")


def charge_runs(systems: Mapping[str, System], scenarios: Sequence[Scenario], advice: str) -> None:
    """Charge the budget for each controller in these scenarios, as a run cannot be stopped.

    The plant is the first controller's. The one called "pid" stands for its ordinary PID.
    """
    if not budget.current.get():
        return
    setup = setup_of(next(iter(systems.values())).design)
    dt = setup.loop.sample_time
    steps = len(scenarios) * max(steps_of(scenario, dt) for scenario in scenarios)
    substeps = mean(substeps_of(changed(setup.plant, each.plant), dt) for each in scenarios)
    seconds = len(systems) * (STEP_SECONDS + substeps * SUBSTEP_SECONDS)
    for system in (system for name, system in systems.items() if name != "pid"):
        clamps = all(variable.out_of_range == "clamp" for variable in system.design.inputs)
        seconds += seconds_per_point(system, len(scenarios), 1 if clamps else EXTRAPOLATED_REACH)
    budget.spend(budget.MARGIN * steps * seconds, f"It has {steps:,} steps. {advice}")


def controller_of(loop: Loop, inputs: int, pid: Pid | None = None) -> Controller:
    """The fuzzy controller of a loop, or the ordinary PID in its place."""
    error, rate, output, integral = (
        (pid.proportional, pid.derivative, 0.0, pid.integral)
        if pid
        else (
            loop.error_gain,
            loop.rate_gain,
            loop.output_gain * (loop.kind != "pi"),
            loop.integral_gain * (loop.kind != "pd"),
        )
    )
    # Far enough to be no limit, and near enough that squares of the signal stay finite.
    low, high = loop.limits or (-1e30, 1e30)
    return Controller(
        pid is None,
        min(loop.error_input, inputs - 1),
        float(error),
        float(rate),
        float(output),
        float(integral),
        loop.smoothing,
        loop.derivative_of == "error",
        float(low),
        float(high),
        loop.anti_windup,
    )


def run(
    system: System, controller: Controller, runs: Runs, planes: int = 2
) -> tuple[Array, Integers, Array]:
    """The trace, events and metrics, laid out as the kernel's layout says."""
    count, _, steps = runs.signals.shape
    trace, metrics = np.empty((count, planes, steps)), np.empty((count, len(METRICS)))
    events = np.empty((count, 2), dtype=np.int64)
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
    setup, inputs = setup_of(system.design), len(system.design.inputs)
    dt = setup.loop.sample_time
    controller = controller_of(setup.loop, inputs, setup.pid if pid else None)
    traces, events, metrics = run(system, controller, runs, planes=4)
    order = [layout.ERROR_INPUT, layout.RATE_INPUT][:inputs][:: -1 if controller.error_input else 1]
    responses = []
    for number, scenario in enumerate(setup.scenarios):
        steps = steps_of(scenario, dt)
        trace = traces[number, :, :steps]
        *values, unstable = metrics[number].tolist()
        responses.append(
            Response(
                scenario.name,
                np.arange(steps, dtype=np.float64) * dt,
                runs.signals[number, layout.SET_POINT, :steps],
                trace[layout.OUTPUT],
                trace[layout.CONTROL],
                trace[order].T,
                {n: v if math.isfinite(v) else None for n, v in zip(METRICS, values, strict=False)},
                bool(unstable),
                int(events[number, layout.UNANSWERED]),
            )
        )
    return responses


def warm_up() -> None:
    """Compile the loop, or load it from disk, so that no user waits for that."""
    from it2studio.examples import load_example

    simulate(load_example("motor"))
