"""A linear model from one sample to the next, exactly, under a control signal that is held."""

import math
from typing import NamedTuple

import numpy as np

from it2studio.control.linear import LinearModel
from it2studio.engine.layout import Array
from it2studio.errors import InputError


class Sampled(NamedTuple):
    """With w the ``whole_delay``, x[k+1] = transition x[k] + older u[k-w-1] + newer u[k-w].

    The output is measured just before the input changes: y[k+1] = c x[k+1] + d u[k-w].
    """

    transition: Array
    older: Array
    newer: Array
    c: Array
    d: float
    whole_delay: int


def split_delay(delay: float, sample_time: float) -> tuple[int, float]:
    """A delay as whole samples, and the fraction of one that is left."""
    whole, fraction = divmod(round(delay / sample_time, 9), 1)
    return int(whole), fraction


def sampled(model: LinearModel, sample_time: float, extra_delay: float = 0.0) -> Sampled:
    """The model as a loop with this ``sample_time`` sees it, with more dead time if given."""
    a, b, c, d, delay = model.a, model.b, model.c, model.d, model.dead_time + extra_delay
    if tick := model.sample_time:
        delay = math.ceil(round(delay / tick, 9)) * tick
        if d:  # One tick of the delay becomes a state, which holds the input that d weighs.
            a = np.block([[a, b[:, None]], [np.zeros(len(b) + 1)]])
            b, c, d, delay = np.eye(len(a))[-1], np.append(c, d), 0.0, delay - tick
    whole, fraction = split_delay(delay, sample_time)
    with np.errstate(all="ignore"):
        early, older = _held(a, b, fraction * sample_time, tick)
        late, newer = _held(a, b, (1 - fraction) * sample_time, tick)
        step = Sampled(late @ early, late @ older, newer, c, d, whole)
    if not all(np.isfinite(each).all() for each in step[:3]):
        message = "The plant overflows within one sample time. Check its numbers, or sample faster."
        raise InputError.at("control.plant", message)
    return step


def _held(a: Array, b: Array, seconds: float, tick: float | None) -> tuple[Array, Array]:
    """How the state, and an input that is held for so long, carry over into the state."""
    from scipy.linalg import expm

    # The input is a last state that does not change, scaled so as not to swamp the others.
    size = (np.abs(b).max(initial=0) * (1 if tick else seconds)) or 1.0
    joint = np.block([[a, b[:, None] / size], [np.zeros(len(b)), 1.0 if tick else 0.0]])
    moved = np.linalg.matrix_power(joint, round(seconds / tick)) if tick else expm(joint * seconds)
    return moved[:-1, :-1], moved[:-1, -1] * size
