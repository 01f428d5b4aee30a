"""From a design's loop to the compiled loop's controller."""

from collections.abc import Iterable
from typing import Any, get_args

from it2studio.control.kernels.layout import Controller
from it2studio.design import Design
from it2studio.design.control import Loop, Pid
from it2studio.design.loop import INPUT_GAINS, INPUT_OFFSETS, MOST_LOOP_INPUTS, Signal
from it2studio.errors import InputError, quoted

# Far enough to be no limit, and near enough that squares of the signal stay finite.
NO_LIMITS = (-1e30, 1e30)
_SIGNALS = get_args(Signal)


def check_suitable(design: Design) -> None:
    """Refuse a design that cannot be a controller."""
    if design.classifier:
        message = "This design is a classifier: it gives a label, and a controller gives a number."
        raise InputError.at("classifier", message)
    if len(design.inputs) > MOST_LOOP_INPUTS:
        message = (
            "A controller has up to three inputs, such as the error, its rate and its integral"
        )
        raise InputError.at("inputs", f"{message}, and this design has {len(design.inputs)}.")
    for number, variable in enumerate(design.inputs):
        if variable.categories:
            message = f"A controller is given numbers, and {quoted(variable.name)} has categories."
            raise InputError.at(f"inputs[{number}]", message)


def warnings_of(design: Design) -> list[str]:
    """A sentence about the design's outputs that its loop does not use, if there are any."""
    if design.control is None:
        return []
    loop, names = design.control.loop, [each.name for each in design.outputs]
    used = loop.used_outputs(names)
    unused = ", ".join(quoted(name) for place, name in enumerate(names) if place not in used)
    if not unused:
        return []
    if loop.kind == "gain_scheduling":
        return [f"No gain of the schedule uses {unused}."]
    taken = quoted(loop.output or names[0])
    return [
        f"The loop takes {taken} for the control signal, and does not use {unused}. If the "
        "outputs are a PID's gains, make the loop's kind gain scheduling."
    ]


def controller_of(loop: Loop, design: Design, pid: Pid | None = None) -> Controller:
    """The design as the controller of ``loop``, or the ordinary PID in its place."""
    signals = loop.signals(len(design.inputs))
    used = loop.used_outputs([each.name for each in design.outputs])
    offset = push = 0.0
    if pid:
        used, bases, scales = [], [pid.proportional, pid.integral, pid.derivative], []
    elif loop.kind == "gain_scheduling":
        gains = [gain for _, gain in loop.schedule or ()]
        bases, scales = [each.base for each in gains], [each.scale for each in gains]
    else:
        used, bases, offset = used * 2, [0, 0, loop.derivative_gain], loop.output_offset
        scales = [loop.output_gain * (loop.kind != "pi"), loop.integral_gain * (loop.kind != "pd")]
        push = loop.error_integral_gain * (scales[0] or scales[1])
    low, high = loop.limits or NO_LIMITS
    return Controller(
        fuzzy=pid is None,
        signals=_three(map(_SIGNALS.index, signals), 0),
        input_gains=_three(getattr(loop, INPUT_GAINS[each]) for each in signals),
        input_offsets=_three(getattr(loop, INPUT_OFFSETS[each]) for each in signals),
        outputs=_three((-1 if place is None else place for place in used), -1),
        output_offset=float(offset),
        bases=_three(bases),
        scales=_three(scales),
        on_error=pid is not None or loop.kind == "gain_scheduling",
        push=float(push),
        bias=float(loop.bias),
        smoothing=loop.smoothing,
        rate_of_error=loop.derivative_of == "error",
        low=float(low),
        high=float(high),
        anti_windup=loop.anti_windup,
    )


def _three(values: Iterable[float], filler: float = 0.0) -> Any:
    """Three numbers of the filler's type, since any other type would compile the loop again."""
    return tuple(map(type(filler), (*values, filler, filler, filler)[:3]))
