"""The metrics of one response. They are taken on the plant's true output, without sensor noise."""

import math

from it2studio.control.kernels import layout
from it2studio.control.kernels.layout import Controller, Runs
from it2studio.engine.compiling import inner
from it2studio.engine.layout import Array

SETTLED = 0.02
SWINGING = 0.05  # Of the size of the scenario's moves.


@inner
def _reaching(y: Array, first: int, end: int, origin: float, size: float, share: float) -> float:
    """The step, interpolated, at which the output has first come this share of the way."""
    for step in range(first, end):
        now = (y[step] - origin) / size
        if now >= share:
            before = (y[step - 1] - origin) / size if step > first else now
            return float(step - ((now - share) / (now - before) if now > before else 0.0))
    return math.nan


@inner
def _settling(y: Array, first: int, end: int, goal: float, band: float) -> float:
    """The step, interpolated, after which the output stays within the band."""
    for step in range(end - 1, first - 1, -1):
        away = abs(y[step] - goal)
        if away > band:
            if step == end - 1:
                return math.nan
            return float(step + (away - band) / (away - abs(y[step + 1] - goal)))
    return float(first)


@inner
def _swing(y: Array, wanted: Array, first: int, end: int) -> float:
    """The smaller of the error's largest rise and its largest fall: 0 unless it turns back."""
    least, most, rise, fall = math.inf, -math.inf, 0.0, 0.0
    for step in range(first, end):
        error = wanted[step] - y[step]
        least, most = min(least, error), max(most, error)
        rise, fall = max(rise, error - least), max(fall, most - error)
    return min(rise, fall)


@inner
def _turns(y: Array, wanted: Array, first: int, end: int, least: float) -> tuple[int, float]:
    """How often the error turns back by ``least`` or more, and the ratio of its last whole swing to
    the one a cycle before, which is 0 if there are too few."""
    count, direction, peak = 0, 0.0, wanted[first] - y[first]
    turn, last, second_last, third_last = peak, 0.0, 0.0, 0.0
    for step in range(first, end):
        change = wanted[step] - y[step] - peak
        if change * direction > 0:
            peak += change
        elif abs(change) > least:
            if count > 1:  # The stretch's start is no turn, so the first swing runs from the next.
                last, second_last, third_last = abs(peak - turn), last, second_last
            count, direction, turn, peak = (
                count + 1,
                math.copysign(1.0, change),
                peak,
                peak + change,
            )
    return count - 1, last / third_last if third_last else 0.0


@inner
def _never_calms(runs: Runs, run: int, y: Array, first: int, end: int) -> bool:
    """Whether, over a stretch in which nothing changes, the output swings without dying down or
    moves ever further away. Limits can keep an unstable loop finite, so a bound is not enough."""
    wanted, scale = runs.signals[run, layout.SET_POINT], runs.numbers[run, layout.SCALE]
    least, third = SWINGING * scale + 8 * runs.numbers[run, layout.NOISE_LEVEL], (end - first) // 3
    late = _swing(y, wanted, end - third, end)
    if late > least:
        count, ratio = _turns(y, wanted, first, end, least)
        # Thirds of the stretch can be compared only if each holds a whole cycle.
        if count >= 9:
            return late > 0.9 * _swing(y, wanted, end - 2 * third, end - third)
        if ratio > 0.95:
            return True
    last, earlier = end - 1, end - 1 - third
    away = abs(wanted[last] - y[last])
    return bool(away > 3 * scale and away > 1.2 * abs(wanted[earlier] - y[earlier]))


@inner
def _is_latched(
    controller: Controller, runs: Runs, run: int, trace: Array, first: int, end: int
) -> bool:
    """Whether the control signal ends such a stretch at a limit, having made the error larger.
    That is positive feedback, unless a load that is too strong for the actuator explains it."""
    y, u, wanted = trace[layout.OUTPUT], trace[layout.CONTROL], runs.signals[run, layout.SET_POINT]
    last = end - 1
    for step in range(last - (end - first) // 3, end):
        if u[step] != u[last] or controller.low < u[step] < controller.high:
            return False
    away, noise = abs(wanted[last] - y[last]), runs.numbers[run, layout.NOISE_LEVEL]
    unloaded = runs.signals[run, layout.LOAD, last] == 0
    grew = away > 1.05 * abs(wanted[first] - y[first]) + 8 * noise
    return bool(grew and away > (SWINGING if unloaded else 3) * runs.numbers[run, layout.SCALE])


@inner
def measure(
    controller: Controller, runs: Runs, run: int, trace: Array, stopped: bool, metrics: Array
) -> None:
    """Rise and settling time are the first step's; overshoot is the largest of any step."""
    y, u, dt = trace[layout.OUTPUT], trace[layout.CONTROL], runs.sample_time
    wanted, load = runs.signals[run, layout.SET_POINT], runs.signals[run, layout.LOAD]
    steps, ramps = runs.counts[run, layout.STEPS], runs.counts[run, layout.RAMPS] > 0
    iae = ise = itae = effort = 0.0
    for step in range(steps - 1):  # Trapezoids, with the set point held over each.
        now, then = abs(wanted[step] - y[step]), abs(wanted[step] - y[step + 1])
        iae += now + then
        ise += now * now + then * then
        itae += step * now + (step + 1) * then
        effort += u[step] * u[step]
    metrics[layout.IAE], metrics[layout.ISE] = iae * dt / 2, ise * dt / 2
    metrics[layout.ITAE], metrics[layout.EFFORT] = itae * dt * dt / 2, effort * dt

    rise = settling = overshoot = math.nan
    unstable, first = stopped, 0
    for end in range(1, steps + 1):
        if end < steps and (ramps or wanted[end] == wanted[end - 1]) and load[end] == load[end - 1]:
            continue
        origin = wanted[first - 1] if first else y[0]
        size = wanted[first] - origin
        if size != 0 and not ramps:
            if math.isnan(overshoot):
                rise = _reaching(y, first, end, origin, size, 0.9) - _reaching(
                    y, first, end, origin, size, 0.1
                )
                settling = _settling(y, first, end, wanted[first], SETTLED * abs(size)) - first
                overshoot = 0.0
            for step in range(first, end):
                overshoot = max(overshoot, 100 * (y[step] - wanted[first]) / size)
        if 4 * (end - first) >= steps:
            unstable |= _never_calms(runs, run, y, first, end)
            unstable |= not ramps and _is_latched(controller, runs, run, trace, first, end)
        first = end
    metrics[layout.RISE_TIME], metrics[layout.OVERSHOOT] = rise * dt, overshoot
    metrics[layout.SETTLING_TIME] = math.nan if unstable else settling * dt
    metrics[layout.UNSTABLE] = unstable
