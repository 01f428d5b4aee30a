"""One sample of a controller: from the measurement to the design, and on to the control signal."""

import math

from it2studio.control.kernels.layout import ACCELERATION, ERROR, INTEGRAL, RATE, Controller
from it2studio.design.limits import LARGEST_NUMBER
from it2studio.engine.compiling import inlined
from it2studio.engine.layout import Array

# What a controller remembers, after its four signals. EXCESS is what the limits last cut off.
WATCHED, INTEGRAL_TERM, EXCESS, ANSWERS = range(4, 8)
MEMORY = ANSWERS + 3


@inlined
def sense(
    controller: Controller, memory: Array, wanted: float, measured: float, dt: float, point: Array
) -> None:
    """Bring the signals up to date, and fill ``point`` with the design's inputs."""
    error = wanted - measured
    watched = error if controller.rate_of_error else -measured
    rate = (watched - memory[WATCHED]) / dt
    rate += controller.smoothing * (memory[RATE] - rate)
    memory[ACCELERATION] = (rate - memory[RATE]) / dt
    memory[ERROR], memory[RATE], memory[WATCHED] = error, rate, watched
    if not (controller.anti_windup and controller.push * error * memory[EXCESS] > 0):
        memory[INTEGRAL] += error * dt
    for place in range(len(point)):
        value = controller.input_gains[place] * memory[controller.signals[place]]
        value += controller.input_offsets[place]
        point[place] = min(max(value, -LARGEST_NUMBER), LARGEST_NUMBER)


@inlined
def take_answers(controller: Controller, memory: Array, answers: Array) -> bool:
    """Where no rule fired the last answer is held. Returns whether one was."""
    held = False
    for term in range(3):
        if controller.outputs[term] >= 0:
            answer = answers[controller.outputs[term]]
            if math.isnan(answer):
                held = True
            else:
                memory[ANSWERS + term] = answer - controller.output_offset
    return held


@inlined
def gain(controller: Controller, memory: Array, term: int) -> float:
    return float(controller.bases[term] + controller.scales[term] * memory[ANSWERS + term])


@inlined
def actuate(controller: Controller, memory: Array, dt: float) -> float:
    """The control signal. With anti-windup the integral goes no further than to a limit."""
    error = memory[ERROR] if controller.on_error else 1.0
    direct = gain(controller, memory, 0) * error + gain(controller, memory, 2) * memory[RATE]
    change, before = gain(controller, memory, 1) * dt * error, memory[INTEGRAL_TERM]
    integral = before + change
    wanted = direct + integral
    if controller.anti_windup and change > 0:
        integral = min(integral, max(before, controller.high - direct))
    elif controller.anti_windup:
        integral = max(integral, min(before, controller.low - direct))
    control = min(max(wanted, controller.low), controller.high)
    memory[INTEGRAL_TERM], memory[EXCESS] = integral, wanted - control
    return float(control)
