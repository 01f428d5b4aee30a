"""The whole closed loop, compiled."""

import math

import numpy as np

from it2studio.control.kernels import layout
from it2studio.control.kernels.layout import CONTROL, OUTPUT, Controller, Runs
from it2studio.control.kernels.measures import measure
from it2studio.control.kernels.plants import advance
from it2studio.engine.compiling import any_int, inlined, kernel
from it2studio.engine.kernels import entry
from it2studio.engine.layout import Array, Integers, Packed

# What the loop remembers of each run.
_OUTPUT, _ERROR, _WATCHED, _RATE, _INTEGRAL, _ANSWER = range(6)


@inlined
def _actuate(controller: Controller, memory: Array, direct: float, change: float) -> float:
    """Add the integral's ``change``, but with anti-windup no further than to a limit."""
    integral = memory[_INTEGRAL] + change
    if controller.anti_windup and change > 0:
        integral = min(integral, max(memory[_INTEGRAL], controller.high - direct))
    elif controller.anti_windup:
        integral = max(integral, min(memory[_INTEGRAL], controller.low - direct))
    memory[_INTEGRAL] = integral
    return float(min(max(direct + integral, controller.low), controller.high))


@kernel
def close_loop(
    packed: Packed,
    controller: Controller,
    runs: Runs,
    trace: Array,
    events: Integers,
    metrics: Array,
) -> None:
    """Fill ``trace`` [run, plane, step], ``events`` [run] and ``metrics`` [run].

    Each step measures, infers, and holds the control signal until the next. A run whose output
    passes its bound stops there and keeps its last values.
    """
    count, inputs, dt = runs.counts.shape[0], packed.inputs.shape[0], runs.sample_time
    states, spare = runs.states.copy(), np.empty(runs.states.shape[1])
    memories, points = np.zeros((count, 6)), np.zeros((count, inputs))
    answers, no_detail = np.zeros((1, count, packed.outputs.shape[0])), np.empty((0, 0, 2))
    for run in range(count):
        memories[run, _OUTPUT] = 0.0 if runs.kind == layout.LINEAR else states[run, 0]
        events[run, layout.RUNAWAY_AT], events[run, layout.UNANSWERED] = -1, 0

    for step in range(trace.shape[2]):
        for run in range(count):
            memory = memories[run]
            measured = memory[_OUTPUT] + runs.signals[run, layout.NOISE, step]
            error = runs.signals[run, layout.SET_POINT, step] - measured
            watched = error if controller.rate_of_error else -measured
            # Before time 0 the set point was 0 and the plant at rest where it starts.
            before = memory[_WATCHED] if step else -measured
            rate = (watched - before) / dt
            memory[_RATE] = rate + controller.smoothing * (memory[_RATE] - rate)
            memory[_ERROR], memory[_WATCHED] = error, watched
            points[run, inputs - 1 - controller.error_input] = controller.rate_gain * memory[_RATE]
            points[run, controller.error_input] = controller.error_gain * error
        if controller.fuzzy:
            entry.run(packed, points, answers, no_detail, any_int(0), count)

        for run in range(count):
            memory = memories[run]
            if step >= runs.counts[run, layout.STEPS] or events[run, layout.RUNAWAY_AT] >= 0:
                for plane in range(trace.shape[1]):
                    trace[run, plane, step] = trace[run, plane, step - 1]
                trace[run, OUTPUT, step] = memory[_OUTPUT]
                continue
            error, rate = (
                controller.error_gain * memory[_ERROR],
                controller.rate_gain * memory[_RATE],
            )
            direct, integrand = error + rate, memory[_ERROR]
            if controller.fuzzy:
                if math.isnan(
                    answers[0, run, 0]
                ):  # No rule fired: hold the last answer, and count.
                    events[run, layout.UNANSWERED] += 1
                else:
                    memory[_ANSWER] = answers[0, run, 0]
                direct, integrand = controller.output_gain * memory[_ANSWER], memory[_ANSWER]
            change = controller.integral_gain * dt * integrand
            trace[run, OUTPUT, step] = memory[_OUTPUT]
            trace[run, CONTROL, step] = _actuate(controller, memory, direct, change)
            if trace.shape[1] > 2:
                trace[run, layout.ERROR_INPUT, step], trace[run, layout.RATE_INPUT, step] = (
                    error,
                    rate,
                )

            sent, load = (
                step - runs.counts[run, layout.WHOLE_DELAY],
                runs.signals[run, layout.LOAD, step],
            )
            newer = load + (trace[run, CONTROL, sent] if sent >= 0 else 0.0)
            older = load + (trace[run, CONTROL, sent - 1] if sent >= 1 else 0.0)
            output, bound = (
                advance(runs, run, states[run], spare, older, newer),
                runs.numbers[run, layout.BOUND],
            )
            if not abs(output) <= bound:
                events[run, layout.RUNAWAY_AT] = step + 1
                output = -bound if output < 0 else bound
            memory[_OUTPUT] = output

    for run in range(count):
        measure(runs, run, trace[run], events[run, layout.RUNAWAY_AT] >= 0, metrics[run])
