"""The whole closed loop, compiled."""

import numpy as np

from it2studio.control.kernels import controllers, layout
from it2studio.control.kernels.controllers import actuate, gain, sense, take_answers
from it2studio.control.kernels.layout import CONTROL, FAULT, OUTPUT, STEPS, Controller, Runs
from it2studio.control.kernels.measures import measure
from it2studio.control.kernels.plants import advance, at_the_start, drive, output_of
from it2studio.engine.compiling import any_int, inlined, kernel
from it2studio.engine.kernels import entry
from it2studio.engine.layout import Array, Integers, Packed


@inlined
def _record(controller: Controller, memory: Array, point: Array, trace: Array, step: int) -> None:
    for term in range(3):
        trace[layout.GAINS + term, step] = gain(controller, memory, term)
    for place in range(len(point)):
        trace[layout.INPUTS + place, step] = point[place]


@kernel
def close_loop(
    packed: Packed,
    controller: Controller,
    runs: Runs,
    trace: Array,
    events: Integers,
    metrics: Array,
) -> None:
    """Fill ``trace`` [run, plane, step], ``events`` [run], which start at 0, and ``metrics`` [run].

    Each step measures, infers, and holds the control signal until the next. A run with a fault
    stops there, with its output at its bound.
    """
    count, dt, plants = len(runs.counts), runs.sample_time, at_the_start(runs)
    memories, points = np.zeros((count, controllers.MEMORY)), np.zeros((count, len(packed.inputs)))
    answers, no_detail = np.zeros((1, count, len(packed.outputs))), np.empty((0, 0, 2))
    for run in range(count):
        trace[run, OUTPUT, 0] = first = runs.numbers[run, layout.FIRST_OUTPUT]
        # Before time 0 the set point was 0 and the plant at rest where it starts.
        memories[run, controllers.WATCHED] = -(first + runs.signals[run, layout.NOISE, 0])
        memories[run, controllers.INTEGRAL_TERM] = controller.bias

    for step in range(trace.shape[2]):
        for run in range(count):
            measured = trace[run, OUTPUT, step] + runs.signals[run, layout.NOISE, step]
            wanted = runs.signals[run, layout.SET_POINT, step]
            sense(controller, memories[run], wanted, measured, dt, points[run])
        if controller.fuzzy:
            entry.run(packed, points, answers, no_detail, any_int(0), count)

        for run in range(count):
            if step >= runs.counts[run, STEPS] or events[run, FAULT]:
                for plane in range(CONTROL, trace.shape[1]):
                    trace[run, plane, step] = trace[run, plane, step - 1]
                continue
            events[run, layout.UNANSWERED] += take_answers(
                controller, memories[run], answers[0, run]
            )
            trace[run, CONTROL, step] = actuate(controller, memories[run], dt)
            if trace.shape[1] > layout.GAINS:
                _record(controller, memories[run], points[run], trace[run], step)
            if step + 1 < runs.counts[run, STEPS]:
                sent = step - runs.counts[run, layout.WHOLE_DELAY]
                load = runs.signals[run, layout.LOAD, step]
                newer = trace[run, CONTROL, sent] if sent >= 0 else controller.bias
                older = trace[run, CONTROL, sent - 1] if sent >= 1 else controller.bias
                drive(runs, plants, run, load + older, load + newer)
        if step + 1 == trace.shape[2]:
            break

        advance(runs, plants, step)
        for run in range(count):
            output = trace[run, OUTPUT, step]
            if step + 1 < runs.counts[run, STEPS] and not events[run, FAULT]:
                output = output_of(runs, plants, run, events[run])
                events[run, layout.STOPPED_AT] = step + 1
            trace[run, OUTPUT, step + 1] = output

    for run in range(count):
        measure(controller, runs, run, trace[run], events[run, FAULT] > 0, metrics[run])
