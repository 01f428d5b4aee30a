"""What the compiled loop recorded of a run, as a response."""

import math
from dataclasses import dataclass

import numpy as np

from it2studio.control.kernels import layout
from it2studio.control.runs import steps_of
from it2studio.design.control import ControlSetup, Scenario
from it2studio.design.plants import LinearPlant
from it2studio.engine import System
from it2studio.engine.layout import Array, Integers
from it2studio.errors import quoted

_FAULTS = {
    layout.RAN_AWAY: "the output ran away, so the run was cut off.",
    layout.DIVERGED: "the equations diverge: {culprit} grows without bound.",
    layout.UNDEFINED: "{culprit} is undefined. Look for a division by 0, or the root or logarithm "
    "of a negative number, which sqrt(max(x, 0)) avoids.",
    layout.STIFF: "the equations are too stiff to integrate: they change far faster than the "
    "sample time, or switch back and forth. Sample more often, replace the fastest state by its "
    "steady value, or smooth a switch, as tanh(x / 0.01) does for sign(x).",
}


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
        Whether the output ran away or kept swinging, or the run had another `fault`.
    unanswered : int
        The steps at which no rule fired, so that the last answer was held.
    gains : ndarray, shape (steps, 3), or None
        Kp, Ki and Kd, in a loop that schedules them.
    fault : str or None
        When and why the run was cut off. If the plant's equations could not be integrated, or a
        rule's formula was undefined, there are no metrics, and the curves are NaN from then on.
    warnings : tuple of str
        What the loop leaves unused of the design.
    undefined : bool
        Whether the `fault` is that the formula of a rule was undefined.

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
    gains: Array | None = None
    fault: str | None = None
    warnings: tuple[str, ...] = ()
    undefined: bool = False


def response_of(
    system: System,
    setup: ControlSetup,
    scenario: Scenario,
    signals: Array,
    trace: Array,
    events: Integers,
    metrics: Array,
    scheduled: bool,
    warnings: tuple[str, ...],
) -> Response:
    """The arrays are one run's part of what the kernel read and filled."""
    dt = setup.loop.sample_time
    steps = steps_of(scenario, dt)
    trace, (*values, unstable) = trace[:, :steps], metrics.tolist()
    fault = _fault(system, setup, trace, events) if events[layout.FAULT] else None
    if events[layout.FAULT] > layout.RAN_AWAY:
        trace[:, events[layout.STOPPED_AT] :], values = math.nan, [math.nan] * len(values)
    return Response(
        scenario.name,
        np.arange(steps, dtype=np.float64) * dt,
        signals[layout.SET_POINT, :steps],
        trace[layout.OUTPUT],
        trace[layout.CONTROL],
        trace[layout.INPUTS :].T,
        {n: v if math.isfinite(v) else None for n, v in zip(layout.METRICS, values, strict=False)},
        bool(unstable),
        int(events[layout.UNANSWERED]),
        trace[layout.GAINS : layout.INPUTS].T if scheduled else None,
        fault,
        warnings,
        bool(events[layout.FAULT] == layout.UNDEFINED_RULE),
    )


def _fault(system: System, setup: ControlSetup, trace: Array, events: Integers) -> str:
    time = f"{events[layout.STOPPED_AT] * setup.loop.sample_time:.6g} s"
    if events[layout.FAULT] == layout.UNDEFINED_RULE:
        found = system.trace(trace[layout.INPUTS :, events[layout.STOPPED_AT]])
        rule = found.undefined_rules[:, events[layout.CULPRIT]].argmax()
        values = zip(system.outline.inputs, found.point, strict=True)
        where = " and ".join(f"{quoted(each.name)} is {value:.6g}" for each, value in values)
        return f"At {time} the formula of rule {rule + 1} is undefined, where {where}."
    states = () if isinstance(setup.plant, LinearPlant) else setup.plant.as_equations().states
    formulas = [*(f"the rate of {quoted(name)}" for name in states), "the output"]
    cause = _FAULTS[events[layout.FAULT]].format(culprit=formulas[events[layout.CULPRIT]])
    return f"By {time} {cause}"
