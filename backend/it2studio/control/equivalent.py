"""The gains with which a design acts like a given PID, from the slopes of its surface at rest."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from it2studio.control.cost import Cost
from it2studio.control.gains import Gains, Values, held, with_gains
from it2studio.control.kernels import layout
from it2studio.control.pid_starts import TERMS
from it2studio.control.simplex import GainSearch
from it2studio.control.simulation import controller_of, run
from it2studio.control.wiring import rest_of, zeroed
from it2studio.design import Design
from it2studio.design.control import Pid
from it2studio.design.loop import INPUT_GAINS, Loop, Signal
from it2studio.engine import System
from it2studio.engine.layout import Array

# Each signal's power of s.
POWERS: dict[Signal, int] = {"integral": -1, "error": 0, "rate": 1, "acceleration": 2}
# The shares of the inputs' ranges that the PID's signals are made to fill. Less is more linear.
SPANS, LINEAR_SPAN = (1.5, 0.8, 0.4), 0.1
SCHEDULED_SHARE = 0.3  # Of each of the PID's gains, which an output's extremes move at a span of 1.
# A design that costs more than this many times the PID may use just the middle of its surface,
# and a plain derivative term.
CLOSE_ENOUGH = 1.1
UNIT = 0.2  # The share of a gain's usual size below which it is searched on a linear scale.


@dataclass(frozen=True)
class _Form:
    """A linear controller as a loop builds it: U = the sum of weight x signal, then its gains."""

    weights: dict[Signal, float]
    output_gain: float
    integral_gain: float
    derivative_gain: float = 0.0


def terms_of(design: Design, loop: Loop) -> list[str]:
    """The terms of a PID that the design can make in this loop."""
    signals = loop.signals(len(design.inputs))
    if loop.kind == "gain_scheduling" or _takes_derivative(loop, signals):
        return list(TERMS)
    powers = {POWERS[signal] - (loop.kind == "pi") for signal in signals}
    return [term for term, power in TERMS.items() if power in powers]


def loop_for(system: System, loop: Loop, gains: Values) -> Loop:
    """The loop with these gains. Where U is integrated, its offset follows the design."""
    loop = with_gains(loop, gains)
    return zeroed(system, loop) if loop.kind in ("pi", "pid") else loop


def search_gains(search: GainSearch, system: System, cost: Cost, pid: Gains, limit: int) -> None:
    """Search the design's gains from the PID's equivalents, in descents of ``limit`` candidates."""
    surface = _Surface(system, cost, pid)
    if cost.setup.loop.kind == "gain_scheduling":
        search.run([[surface.scheduling(span)] for span in (*SPANS, LINEAR_SPAN)], 1, limit)
        return
    plain, more = list(surface.forms()), list(surface.forms_with_derivative())
    enough = CLOSE_ENOUGH * cost.of_pid(system, pid.values)
    for forms, spans in ((plain, SPANS), (plain, [LINEAR_SPAN]), (more, [*SPANS, LINEAR_SPAN])):
        if forms:
            search.run([[surface.like(form, span) for span in spans] for form in forms], 2, limit)
        if search.cost < enough:
            break


def _takes_derivative(loop: Loop, signals: tuple[Signal, ...]) -> bool:
    """Whether the loop is meant as a whole PID, which a PI or PD is not."""
    return loop.kind == "pid" or (loop.kind == "pd" and "integral" in signals)


class _Surface:
    """A design's surface about its rest, beside the signals that the PID would give it."""

    def __init__(self, system: System, cost: Cost, pid: Gains) -> None:
        self.system, self.loop, self.pid = system, cost.setup.loop, pid
        design = system.outline
        self.signals = self.loop.signals(len(design.inputs))
        self.columns = self.loop.used_outputs([each.name for each in design.outputs])
        self.rest = rest_of(design, self.loop)
        ranges = np.array([each.range for each in design.inputs])
        nearest = np.abs(ranges - self.rest[:, None]).min(axis=1)
        self.reach = np.maximum(nearest, np.ptp(ranges, axis=1) / 10)
        self.half_ranges = [float(np.ptp(each.range)) / 2 for each in design.outputs]
        peaks = _peaks(system, cost, pid.values)
        # The gains with which each signal would just fill its input's range.
        self.filling = self.reach / [peaks[signal] or 1.0 for signal in self.signals]

    def forms(self) -> Iterator[_Form]:
        """The PID as the rules alone can make it, or as nearly."""
        kp, ki, kd = (self.pid.values[term] for term in TERMS)
        if self.loop.kind != "pid":
            integrates = self.loop.kind == "pi"
            gains = {power + integrates: self.pid.values[term] for term, power in TERMS.items()}
            weights = {signal: gains.get(POWERS[signal], 0.0) for signal in self.signals}
            yield _Form(weights, float(not integrates), float(integrates))
        elif "rate" not in self.signals or not kp:
            yield _Form({"error": 1.0}, kp, ki)
        elif kp * kp >= 4 * ki * kd:  # Kp + Ki / s + Kd s = (a + Ki / s) (1 + lead s)
            for lead in np.roots([ki, -kp, kd]).real.tolist():
                yield _Form({"error": 1.0, "rate": lead}, kp - ki * lead, ki)
        else:  # That product has no complex zeros, so either Kd or Ki has to be smaller.
            for lead in (kp / (2 * ki), 2 * kd / kp):
                yield _Form({"error": 1.0, "rate": lead}, kp / 2, kp / (2 * lead))

    def forms_with_derivative(self) -> Iterator[_Form]:
        """The PID itself, with a plain term for the derivative action that the rules lack."""
        kp, ki, kd = (self.pid.values[term] for term in TERMS)
        if self.loop.kind == "pid":
            for lead in (0.0, kp / (4 * ki)) if ki and "rate" in self.signals else (0.0,):
                direct = kp - ki * lead
                yield _Form({"error": 1.0, "rate": lead}, direct, ki, kd - direct * lead)
        elif _takes_derivative(self.loop, self.signals) and "rate" not in self.signals:
            yield _Form({"error": kp, "integral": ki}, 1.0, 0.0, kd)

    def like(self, form: _Form, span: float) -> Gains:
        """The gains that make ``form``, with the most used input filled to ``span``."""
        slopes = self._slopes(min(span / 3, 1.0))
        gains = np.array([form.weights.get(signal, 0.0) for signal in self.signals]) / slopes
        size = float(np.abs(gains / self.filling).max()) / span or 1.0
        values = {INPUT_GAINS[s]: gain / size for s, gain in zip(self.signals, gains, strict=True)}
        units = self._input_units(span * np.sign(slopes))
        # U's gains carry the loop's sign. The inputs' gains only undo that of the rule table.
        error = self.signals.index("error")
        sign = float(np.sign(gains[error] * slopes[error])) or 1.0
        values = {name: sign * value for name, value in values.items()}
        for name, used in (("output_gain", "pi"), ("integral_gain", "pd")):
            if self.loop.kind != used:
                values[name] = sign * size * getattr(form, name)
                units[name] = UNIT * values[name]
        values["derivative_gain"] = form.derivative_gain
        units["derivative_gain"] = self.pid.units["derivative"] if form.derivative_gain else 0.0
        return _gains(values, units)

    def scheduling(self, span: float) -> Gains:
        """The PID's gains at rest, which the design moves the further the greater the ``span``."""
        values = {INPUT_GAINS[s]: gain for s, gain in zip(self.signals, self.filling, strict=True)}
        units = self._input_units(np.ones(len(self.signals)))
        at_rest = np.nan_to_num(self.system.evaluate(self.rest)[0])
        for term, column in zip(TERMS, self.columns, strict=True):
            gain, unit = self.pid.values[term], self.pid.units[term]
            values[f"{term}.base"], units[f"{term}.base"] = gain, unit
            if column is not None:
                scale = SCHEDULED_SHARE * span * gain / self.half_ranges[column]
                values[f"{term}.base"] = gain - scale * at_rest[column]
                values[f"{term}.scale"] = scale
                units[f"{term}.scale"] = (gain + unit) * UNIT / self.half_ranges[column]
        return _gains(values, units)

    def _input_units(self, shares: Array) -> dict[str, float]:
        units = UNIT * shares * self.filling
        return {INPUT_GAINS[s]: unit for s, unit in zip(self.signals, units, strict=True)}

    def _slopes(self, share: float) -> Array:
        """U's slope along each input over this share of its reach, or else over all of it."""
        column = self.columns[0] or 0
        slopes = usual = self.half_ranges[column] / self.reach
        for steps in (self.reach, share * self.reach):
            above, below = (
                self.system.evaluate(self.rest + side * np.diag(steps))[:, column]
                for side in (1, -1)
            )
            found = (above - below) / (2 * steps)
            slopes = np.where(np.abs(found) > 1e-3 * usual, found, slopes)
        return np.asarray(slopes)


def _peaks(system: System, cost: Cost, pid: Values) -> dict[Signal, float]:
    """The greatest size of each signal while the PID is in the loop."""
    dt = cost.setup.loop.sample_time
    controller = controller_of(cost.setup.loop, system.outline, Pid(**pid))
    output = np.nan_to_num(run(system, controller, cost.runs)[0][:, layout.OUTPUT])
    error = cost.runs.signals[:, layout.SET_POINT] - output
    signals: dict[Signal, Array] = {
        "integral": error.cumsum(axis=1) * dt,
        "error": error,
        "rate": np.diff(output) / dt,
        "acceleration": np.diff(output, 2) / dt**2,
    }
    return {signal: float(np.abs(values).max()) for signal, values in signals.items()}


def _gains(values: Values, units: Values) -> Gains:
    return Gains(
        {name: held(float(value)) for name, value in values.items()},
        {name: float(unit) for name, unit in units.items() if unit},
    )
