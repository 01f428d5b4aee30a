"""A design's control loop as the facts that c/loop.c.jinja needs."""

from typing import NamedTuple

from it2studio.design import Design
from it2studio.design.loop import INPUT_GAINS, INPUT_OFFSETS, MOST_LOOP_INPUTS, Loop
from it2studio.errors import InputError
from it2studio.formats.report import Loss


class LoopFacts(NamedTuple):
    loop: Loop
    gains: dict[str, float]
    """What a program may change while it runs, by its name in the C file."""
    inputs: list[tuple[str, str, float]]
    """For each of the design's inputs: its signal, the name of its gain, and its offset."""
    outputs: list[int | None]
    """The output that is U, or those that set Kp, Ki and Kd."""


def loop_facts(design: Design) -> LoopFacts | None:
    """None if the design has no loop, or cannot run in it."""
    if not design.control or _obstacle(design):
        return None
    loop = design.control.loop
    signals = loop.signals(len(design.inputs))
    outputs = loop.used_outputs([each.name for each in design.outputs])
    gains = {INPUT_GAINS[each]: getattr(loop, INPUT_GAINS[each]) for each in signals}
    if loop.kind == "gain_scheduling":
        for (term, gain), output in zip(loop.schedule or (), outputs, strict=True):
            gains[f"{term}_base"] = gain.base
            gains |= {} if output is None else {f"{term}_scale": gain.scale}
    else:
        gains |= {} if loop.kind == "pi" else {"output_gain": loop.output_gain}
        gains |= {} if loop.kind == "pd" else {"integral_gain": loop.integral_gain}
        gains["derivative_gain"] = loop.derivative_gain
    gains |= dict(zip(("low_limit", "high_limit"), loop.limits or (), strict=False))
    inputs = [(str(s), INPUT_GAINS[s], getattr(loop, INPUT_OFFSETS[s])) for s in signals]
    return LoopFacts(loop, gains, inputs, outputs)


def loop_losses(design: Design) -> tuple[Loss, ...]:
    if design.control and (obstacle := _obstacle(design)):
        return (Loss("details", f"The code has no control loop. {obstacle}"),)
    facts = loop_facts(design)
    return tuple(
        Loss("elsewhere", f"The control loop makes no use of the output {each.name}.")
        for number, each in enumerate(design.outputs)
        if facts and number not in facts.outputs
    )


def _obstacle(design: Design) -> str:
    assert design.control
    if len(design.inputs) > MOST_LOOP_INPUTS or any(each.categories for each in design.inputs):
        return "A controller has one to three inputs, and all are numbers."
    try:
        design.control.loop.used_outputs([each.name for each in design.outputs])
    except InputError as error:
        return error.problems[0].message
    return ""
