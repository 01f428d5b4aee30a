"""The sampled loop, linearised at rest and cut open at the control signal."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from it2studio.control.controllers import controller_of
from it2studio.control.linear import linear_model
from it2studio.control.sampling import Sampled, sampled
from it2studio.design.control import ControlSetup, Scenario, changed
from it2studio.design.loop import Loop, Signal
from it2studio.design.plants import LinearPlant
from it2studio.engine import System
from it2studio.engine.layout import Array
from it2studio.errors import InputError

Complex = NDArray[np.complex128]

# Slopes are taken over this share of an input's range, and again over a tenth of that.
NUDGE = 1e-5
# Slopes that differ by more than this share make a corner, and an answer this far from 0 an offset.
NOTABLE = 0.05


@dataclass(frozen=True)
class LinearController:
    """u = (direct + integral x ∫) (the sum of slope x signal) + derivative x the rate."""

    slopes: dict[Signal, float]
    direct: float = 1.0
    integral: float = 0.0
    derivative: float = 0.0
    notes: tuple[str, ...] = ()

    @property
    def integrators(self) -> int:
        summed = bool(self.slopes.get("integral"))
        return summed + bool(self.integral and (summed or self.slopes.get("error")))


@dataclass(frozen=True)
class OpenLoop:
    """L(z), the controller times the plant. Its methods take log z, for their precision near 1."""

    plant: Sampled
    controller: LinearController
    loop: Loop

    def undelayed(self, log_z: Complex) -> Complex:
        """L without the whole samples of its dead time, whose phase is known exactly."""
        plant, controller, dt = self.plant, self.controller, self.loop.sample_time
        back, change = np.exp(-log_z), -np.expm1(-log_z)
        identity = np.eye(len(plant.c))
        shifted = np.expm1(log_z)[:, None, None] * identity - (plant.transition - identity)
        pushed = back[:, None] * plant.older + plant.newer
        moved = np.linalg.solve(shifted, pushed[..., None])[..., 0] @ plant.c + plant.d * back

        kept = self.loop.smoothing
        rate = (1 - kept) / (1 - kept * back) * change / dt
        summed = dt / change
        signals: dict[Signal, Any]
        signals = {"error": 1, "rate": rate, "integral": summed, "acceleration": rate / summed}
        answer = sum(slope * signals[signal] for signal, slope in controller.slopes.items())
        law = controller.direct + controller.integral * summed
        return np.asarray((law * answer + controller.derivative * rate) * moved)

    def poles(self) -> Complex:
        """Those of the plant and the integrators. The rate's filter is always stable."""
        ones = np.ones(self.controller.integrators, dtype=np.complex128)
        return np.append(np.linalg.eigvals(self.plant.transition), ones)


def plant_in(setup: ControlSetup, scenario: Scenario) -> Sampled:
    """The scenario's plant, at rest at its last set point."""
    model = linear_model(changed(setup.plant, scenario.plant), _level(scenario))
    return sampled(model, setup.loop.sample_time, scenario.delay)


def _level(scenario: Scenario) -> float:
    return scenario.set_points[-1][1] if scenario.set_points else 0.0


def leaves_out(setup: ControlSetup, scenario: Scenario) -> str:
    """What the linearised loop does not show, in words."""
    plant = f", and the plant by its slopes at an output of {_level(scenario):g}"
    return (
        "The fuzzy controller is replaced by its slopes at zero error"
        f"{'' if isinstance(setup.plant, LinearPlant) else plant}. So these margins say nothing "
        "of large errors, of the actuator's limits or of noise, and prove no stability away from "
        "rest. Sampling, the rate's filter and the dead time are included."
    )


def linear_pid(proportional: float, integral: float, derivative: float) -> LinearController:
    return LinearController({"error": proportional, "integral": integral, "rate": derivative})


def linearised(system: System, loop: Loop) -> LinearController:
    """A design's slopes where the error is 0 and stays so. Raises ``InputError`` if it has none."""
    design, wiring = system.design, controller_of(loop, system.design)
    signals = loop.signals(len(design.inputs))
    widths = np.array([np.ptp(each.range) for each in design.inputs])
    steps = NUDGE * np.array([1, -1, 0.1, -0.1])
    moves = np.vstack([0 * widths, *(step * np.diag(widths) for step in steps)])
    found = system.infer(moves + wiring.input_offsets[: len(signals)])
    outputs = found.outputs - wiring.output_offset
    # What each of the three terms is given, at rest and then after each move.
    answers = np.where(np.array(wiring.outputs) >= 0, outputs[:, wiring.outputs], 0)
    if np.isnan(answers).any():
        cause = "A rule's formula is undefined" if found.undefined.any() else "No rule fires"
        raise InputError.at("", f"{cause} at rest, so there is nothing to linearise.")
    if wiring.on_error:
        # A change of a scheduled gain multiplies an error that is itself small, and drops out.
        return linear_pid(*(wiring.bases + wiring.scales * answers[0]).tolist())

    reach = np.ptp(design.outputs[wiring.outputs[0]].range)
    changes = (answers[1:, 0] - answers[0, 0]).reshape(len(steps), -1)
    slopes, notes = _slopes(changes / steps[:, None] / reach)
    if abs(answers[0, 0]) > NOTABLE * reach / 2:
        notes.append("Its answer to no error is not 0, so the loop may rest where slopes differ.")
    slopes *= reach / widths * wiring.input_gains[: len(signals)]
    by_signal = dict(zip(signals, slopes.tolist(), strict=True))
    return LinearController(by_signal, *wiring.scales[:2], wiring.bases[2], tuple(notes))


def _slopes(quotients: Array) -> tuple[Array, list[str]]:
    """From difference quotients, up and down over a long step and a short one, by input."""
    long, (up, down) = quotients[:2], quotients[2:]
    # Far less than the output's range over an input's range is rounding, or a curve's flat point.
    size = max(np.abs(long).max(), 1e-3)
    if np.abs([up, down]).max() > 2 * size:
        raise InputError.at("", "The surface jumps at rest, so it has no slope there.")
    slopes = np.where(np.abs(up + down) > 1e-4 * size, (up + down) / 2, 0.0)
    has_corner = np.abs(up - down).max() > NOTABLE * size
    return slopes, ["The surface has a corner at rest. Its two slopes were averaged."] * int(
        has_corner
    )
