"""The whole closed loop, compiled."""

from typing import NamedTuple

import numpy as np

from it2studio.control.kernels import controllers, layout
from it2studio.control.kernels.controllers import actuate, gain, sense, take_answers
from it2studio.control.kernels.layout import CONTROL, FAULT, OUTPUT, STEPS, Controller, Runs
from it2studio.control.kernels.measures import measure
from it2studio.control.kernels.plants import Plants, advance, at_the_start, drive, output_of
from it2studio.engine.compiling import any_int, inlined, inner, kernel
from it2studio.engine.kernels import entry
from it2studio.engine.kernels.workspace import Workspace, workspace
from it2studio.engine.layout import Array, Integers, Packed


class _Work(NamedTuple):
    """All is allocated before the first step, so that the steps need no reference counting."""

    plants: Plants
    engine: Workspace
    memories: Array
    points: Array
    answers: Array
    no_detail: Array


@inlined
def _record(controller: Controller, memory: Array, point: Array, trace: Array, step: int) -> None:
    for term in range(3):
        trace[layout.GAINS + term, step] = gain(controller, memory, term)
    for place in range(len(point)):
        trace[layout.INPUTS + place, step] = point[place]


@inlined
def _undefined_output(controller: Controller, answers: Array, run: int) -> int:
    """An output of the design that the loop needs, and whose formula is undefined; or else -1."""
    for term in range(3 if len(answers) > entry.FLAG else 0):
        output = controller.outputs[term]
        if output >= 0 and answers[entry.FLAG, run, output] == entry.UNDEFINED:
            return output
    return -1


@inlined
def _control(
    controller: Controller, runs: Runs, work: _Work, trace: Array, events: Integers, step: int
) -> None:
    """Turn each run's answers into its control signal, and give its plant what now reaches it."""
    for run in range(len(trace)):
        if step >= runs.counts[run, STEPS] or events[run, FAULT]:
            for plane in range(CONTROL, trace.shape[1]):
                trace[run, plane, step] = trace[run, plane, step - 1]
            continue
        memory = work.memories[run]
        events[run, layout.UNANSWERED] += take_answers(controller, memory, work.answers[0, run])
        trace[run, CONTROL, step] = actuate(controller, memory, runs.sample_time)
        if trace.shape[1] > layout.GAINS:
            _record(controller, memory, work.points[run], trace[run], step)
        output = _undefined_output(controller, work.answers, run)
        if output >= 0:
            events[run, FAULT], events[run, layout.CULPRIT] = layout.UNDEFINED_RULE, output
            events[run, layout.STOPPED_AT] = step
            events[run, layout.UNANSWERED] -= 1
            trace[run, OUTPUT, step] = runs.numbers[run, layout.BOUND]
        elif step + 1 < runs.counts[run, STEPS]:
            sent = step - runs.counts[run, layout.WHOLE_DELAY]
            load = runs.signals[run, layout.LOAD, step]
            newer = trace[run, CONTROL, sent] if sent >= 0 else controller.bias
            older = trace[run, CONTROL, sent - 1] if sent >= 1 else controller.bias
            drive(runs, work.plants, run, load + older, load + newer)


@inner
def _all_steps(
    packed: Packed, controller: Controller, runs: Runs, work: _Work, trace: Array, events: Integers
) -> None:
    count, _, steps = trace.shape
    for step in range(steps):
        for run in range(count):
            measured = trace[run, OUTPUT, step] + runs.signals[run, layout.NOISE, step]
            wanted, point = runs.signals[run, layout.SET_POINT, step], work.points[run]
            sense(controller, work.memories[run], wanted, measured, runs.sample_time, point)
        if controller.fuzzy:
            points, answers = work.points, work.answers
            entry.run_in(packed, work.engine, points, answers, work.no_detail, any_int(0), count)
        _control(controller, runs, work, trace, events, step)
        if step + 1 == steps:
            return
        advance(runs, work.plants, step)
        for run in range(count):
            output = trace[run, OUTPUT, step]
            if step + 1 < runs.counts[run, STEPS] and not events[run, FAULT]:
                output = output_of(runs, work.plants, run, events[run])
                events[run, layout.STOPPED_AT] = step + 1
            trace[run, OUTPUT, step + 1] = output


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
    count = len(runs.counts)
    memories, points = np.zeros((count, controllers.MEMORY)), np.zeros((count, len(packed.inputs)))
    planes = entry.FLAG + 1 if len(packed.formulas) else 1
    answers, no_detail = np.zeros((planes, count, len(packed.outputs))), np.empty((0, 0, 2))
    work = _Work(at_the_start(runs), workspace(packed, count), memories, points, answers, no_detail)
    for run in range(count):
        trace[run, OUTPUT, 0] = first = runs.numbers[run, layout.FIRST_OUTPUT]
        # Before time 0 the set point was 0 and the plant at rest where it starts.
        memories[run, controllers.WATCHED] = -(first + runs.signals[run, layout.NOISE, 0])
        memories[run, controllers.INTEGRAL_TERM] = controller.bias
    _all_steps(packed, controller, runs, work, trace, events)
    for run in range(count):
        measure(controller, runs, run, trace[run], events[run, FAULT] > 0, metrics[run])
