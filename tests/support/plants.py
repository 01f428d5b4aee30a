"""Plants in open loop, and their answers from SciPy."""

from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp

from it2studio.control.simulation import simulate
from tests.support.control import linear_design


def equations(derivatives, states=None, **more):
    """A plant whose output is its first state. States start at 0 unless given."""
    states = dict.fromkeys(derivatives, 0) | (states or {})
    plant = {"states": states, "derivatives": derivatives, "output": next(iter(states))}
    return {"kind": "equations", **plant, **more}


def open_loop(plant, sample_time, samples, size=1, **scenario):
    """The response to a step of the input, with no controller."""
    scenario = {"duration": samples * sample_time, "set_points": [], **scenario}
    scenario.setdefault("loads", [[0, size]])
    design = linear_design(plant, {"sample_time": sample_time}, scenario, pid={"proportional": 0})
    return simulate(design, pid=True)[0]


def integrated(rates, state, response, delay=0.0, bias=0.0):
    """The states at each sample, under the response's own control signal."""
    time, found = response.time, {0.0: state}
    for now, then in pairwise(np.unique([*time, *(time + delay)[time + delay < time[-1]]])):
        sent = np.searchsorted(time, (now + then) / 2 - delay) - 1
        drive = response.control[sent] if sent >= 0 else bias
        piece = solve_ivp(rates, (now, then), state, args=(drive,), rtol=1e-10, atol=1e-13)
        found[then] = state = piece.y[:, -1]
    return np.array([found[each] for each in time])
