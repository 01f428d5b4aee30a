"""How a design is wired into a new loop, as its variables' names and ranges suggest."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeVar

import numpy as np

from it2studio.design import Design
from it2studio.design.loop import INPUT_OFFSETS, Loop, Schedule, ScheduledGain, Signal
from it2studio.engine import System
from it2studio.engine.layout import Array
from it2studio.errors import quoted

Role = TypeVar("Role")

# Such as "dde", "ie", and de, Δe, ec or "change of error". The first that fits a name counts.
_SIGNALS: dict[Signal, str] = {
    "acceleration": r"^(dd|d2|d²|Δ2|Δ²|ΔΔ)|accel|second|ddot",
    "integral": r"^(i|s|∫|Σ)[ _]?e(rr(or)?)?$|^int|integr|sum|accum",
    "rate": r"^(d|Δ|delta)[ _]?e|^(ec|ce|ed)$|rate|change|deriv|dot|velocity",
    "error": r"^e$|err",
}
_TERMS = {
    "proportional": r"k[ _]?p|^[dΔ]?p$|^prop",
    "integral": r"k[ _]?i(?![a-z])|^[dΔ]?i$|^integ",
    "derivative": r"k[ _]?d|^[dΔ]?d$|^deriv",
}
_PHRASES = {
    "error": "the error",
    "rate": "its rate",
    "integral": "its integral",
    "acceleration": "its acceleration",
}
# 0 is the input's rest unless it lies within this share of the range from an end, or beyond.
_EDGE = 0.1


def wired(system: System, loop: Loop) -> Loop:
    """``loop`` with the kind, signals, outputs and offsets that suit the design.

    A design that already has a loop keeps its choice of signals and outputs.
    """
    design, count = system.design, len(system.design.inputs)
    before = design.control.loop if design.control else None
    signals = before.signals(count) if before else _signals_of(design)
    schedule = _schedule_of(design)
    if before:
        schedule = before.schedule if before.kind == "gain_scheduling" else None
    kind = "pd" if "integral" in signals else "pi" if "acceleration" in signals else "pid"
    loop = loop.model_copy(
        update={
            "kind": "gain_scheduling" if schedule else kind,
            "schedule": schedule,
            "output": before.output if before else None,
            "error_input": int(signals[:2] == ("rate", "error")),
        }
    )
    update: dict[str, object] = {} if loop.signals(count) == signals else {"inputs": signals}
    for signal, variable in zip(signals, design.inputs, strict=True):
        low, high = variable.range
        if min(-low, high) < _EDGE * (high - low):
            update[INPUT_OFFSETS[signal]] = (low + high) / 2
    loop = loop.model_copy(update=update)
    return loop if schedule else zeroed(system, loop)


def rest_of(design: Design, loop: Loop) -> Array:
    """What the design is given while the loop is at rest."""
    return np.array(
        [getattr(loop, INPUT_OFFSETS[each]) for each in loop.signals(len(design.inputs))]
    )


def zeroed(system: System, loop: Loop) -> Loop:
    """The loop with the output offset that makes U 0 at rest. Any other leaves a lasting error."""
    design = system.outline
    column = loop.used_outputs([each.name for each in design.outputs])[0] or 0
    low, high = design.outputs[column].range
    value = float(system.evaluate(rest_of(design, loop))[0, column])
    offset = value if abs(value) > 1e-9 * (high - low) else 0.0
    return (
        loop if offset == loop.output_offset else loop.model_copy(update={"output_offset": offset})
    )


def described(design: Design, loop: Loop) -> str:
    """The wiring, in a sentence."""
    pairs = zip(design.inputs, loop.signals(len(design.inputs)), strict=True)
    names = {signal: quoted(variable.name) for variable, signal in pairs}
    given = ", ".join(f"{names[s]} takes {phrase}" for s, phrase in _PHRASES.items() if s in names)
    if loop.schedule:
        sets = [
            f"{quoted(gain.output)} sets the {term} gain"
            for term, gain in loop.schedule
            if gain.output
        ]
        return f"The input {given}; {', '.join(sets)}."
    output = quoted(loop.output or design.outputs[0].name)
    plain = ", beside a plain derivative term" if loop.derivative_gain else ""
    return f"The input {given}; {output} drives a fuzzy {loop.kind.upper()}{plain}."


def _signals_of(design: Design) -> tuple[Signal, ...]:
    names = [variable.name for variable in design.inputs]
    found = _named(names, _SIGNALS)
    if "error" not in found and all(found):
        found[0] = None  # No loop works without the error, whatever the names say.
    usual: tuple[Signal, ...] = ("error", "rate", "integral")
    spare = [signal for signal in usual if signal not in found]
    return tuple(spare.pop(0) if signal is None else signal for signal in found)


def _schedule_of(design: Design) -> Schedule | None:
    """Outputs named like Kp, Ki and Kd set those gains, and so do any three, in that order."""
    names = [variable.name for variable in design.outputs]
    found = _named(names, _TERMS)
    if len(names) == len(_TERMS):
        spare = iter([term for term in _TERMS if term not in found])
        found = [term or next(spare) for term in found]
    terms = {
        term: ScheduledGain(output=name) for term, name in zip(found, names, strict=True) if term
    }
    return Schedule(**terms) if terms else None


def _named(names: Sequence[str], patterns: Mapping[Role, str]) -> list[Role | None]:
    """The role that each name suggests, unless an earlier name has it."""
    found: list[Role | None] = []
    for name in names:
        fits = (
            role for role, pattern in patterns.items() if re.search(pattern, name, re.IGNORECASE)
        )
        role = next(fits, None)
        found.append(None if role in found else role)
    return found
