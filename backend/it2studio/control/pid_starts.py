"""Starts for the search for a PID: from the plant's frequency response, not from stored gains."""

import cmath
import math
from collections.abc import Collection, Iterator

import numpy as np

from it2studio.control.cost import Cost
from it2studio.control.gains import Gains, held
from it2studio.control.scales import scales_of

# Each term's power of s.
TERMS = {"proportional": 0, "integral": -1, "derivative": 1}
FREQUENCIES = 12
PHASE_MARGINS = (15, 45, 75)
# The integral term's share of the controller's gain at the crossover.
INTEGRAL_SHARES = (0.03, 0.3, 1.5)
UNIT = 0.1  # The share of that gain below which a term is searched on a linear scale.


def pid_starts(cost: Cost, terms: Collection[str] = TERMS) -> list[list[Gains]]:
    """PIDs of both signs, in a group for each crossover frequency that the scenarios can show.

    Gains other than ``terms`` stay at 0.
    """
    dt = cost.setup.loop.sample_time
    longest = max(scenario.duration for scenario in cost.setup.scenarios)
    omegas = np.geomspace(2 * math.pi / (3 * longest), math.pi / (3 * dt), FREQUENCIES)
    if cost.model:
        # The likeliest come first, in case time runs out.
        omegas = omegas[np.argsort(np.abs(np.log(omegas * scales_of(cost.model).time)))]
        # Holding the control signal delays it by half a sample.
        responses = cost.model.response(omegas) * np.exp(-0.5j * omegas * dt)
        points = list(zip(omegas.tolist(), responses.tolist(), strict=True))
    else:  # Nothing is known of the plant, so it may have any gain.
        points = [(w, -1j * 10.0**power) for w in omegas[1::4].tolist() for power in range(-6, 7)]
    return [
        _group(omega, response, terms) for omega, response in points if 0 < abs(response) < math.inf
    ]


def _group(omega: float, response: complex, terms: Collection[str]) -> list[Gains]:
    sizes = {term: omega**-power / abs(response) for term, power in TERMS.items()}
    starts: dict[tuple[float, ...], Gains] = {}
    for sign in (1, -1):
        units = {term: sign * UNIT * sizes[term] for term in TERMS if term in terms}
        for shares in _shares(cmath.phase(sign * response)):
            values = {
                term: held(sign * share * sizes[term]) if term in terms else 0.0
                for term, share in zip(TERMS, shares, strict=True)
            }
            starts.setdefault(tuple(values.values()), Gains(values, units))
    return list(starts.values())


def _shares(phase: float) -> Iterator[tuple[float, float, float]]:
    """Kp, Ki / w and Kd w of controllers with a gain of 1 at w, where the plant has this phase."""
    yield from [(0.0, 1.0, 0.0), (1.0, 0.2, 0.0)]
    for margin in PHASE_MARGINS:
        wanted = -cmath.rect(1, math.radians(margin) - phase)
        if wanted.imag < 0:
            yield wanted.real, -wanted.imag, 0.0
        for integral in INTEGRAL_SHARES:
            yield wanted.real, integral, wanted.imag + integral
