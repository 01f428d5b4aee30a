"""The plants that a user gives as a linear model."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from it2studio.design.fields import Number
from it2studio.design.plants.declaration import (
    DEAD_TIME,
    KIND,
    MOST_STATES,
    About,
    LinearPlant,
    Matrices,
    NotNegative,
    Positive,
    Real,
    quantity,
)
from it2studio.errors import InputError

Coefficients = Annotated[tuple[Number, ...], Field(min_length=1, max_length=MOST_STATES + 1)]
Row = Annotated[tuple[Number, ...], Field(min_length=1, max_length=MOST_STATES)]

_NUMERATOR = Field(description="The coefficients of N, highest power first.")
_DENOMINATOR = Field(description="The coefficients of D, highest power first.")
_GAIN = quantity(1.0, "Gain", "", "Multiplies the plant's output.")


def _about(title: str, description: str, example: str, has_polynomials: bool = True) -> About:
    return About(
        title=title,
        description=description,
        example=example,
        output="Output",
        control="Control signal",
        first_varied="gain",
        has_polynomials=has_polynomials,
    )


class TransferFunction(LinearPlant):
    """gain N(T s) / D(T s) exp(-dead_time s), with T the time scale and highest powers first."""

    about = _about("Transfer function", "Any linear plant, with dead time.", "fuzzy-pid-it2")

    kind: Literal["transfer_function"] = KIND
    numerator: Coefficients = _NUMERATOR
    denominator: Coefficients = _DENOMINATOR
    gain: Real = _GAIN
    time_scale: Positive = quantity(1.0, "Time scale", "s", "Multiplies every s of N and D.")
    dead_time: NotNegative = DEAD_TIME

    @model_validator(mode="after")
    def _is_proper(self) -> Self:
        _check_proper(self.numerator, self.denominator)
        return self

    def matrices(self) -> Matrices:
        return _scaled(_companion(self.numerator, self.denominator), self.gain, self.time_scale)


class DiscreteTransferFunction(LinearPlant):
    """gain N(z) / D(z), with highest powers first. Its dead time is rounded up to whole samples."""

    about = _about("Discrete transfer function", "A sampled model, in powers of z.", "oven")

    kind: Literal["discrete_transfer_function"] = KIND
    numerator: Coefficients = _NUMERATOR
    denominator: Coefficients = _DENOMINATOR
    sample_time: Positive = Field(description="The seconds that one power of z stands for.")
    gain: Real = _GAIN
    dead_time: NotNegative = DEAD_TIME

    @model_validator(mode="after")
    def _can_be_in_a_loop(self) -> Self:
        _check_proper(self.numerator, self.denominator)
        if _degree(self.numerator) == _degree(self.denominator) and not self.delay_samples:
            raise InputError.at(
                "numerator",
                "This plant answers within the same sample, before the controller could have "
                "measured it. Divide it by z, or give it a dead time of one sample.",
            )
        return self

    @property
    def delay_samples(self) -> int:
        return math.ceil(round(self.dead_time / self.sample_time, 9))

    def matrices(self) -> Matrices:
        return _scaled(_companion(self.numerator, self.denominator), self.gain)


class StateSpace(LinearPlant):
    """T dx/dt = A x + B u and y = gain (C x + D u), with T the time scale."""

    about = _about("State space", "The matrices A, B, C and D.", "spring", has_polynomials=False)

    kind: Literal["state_space"] = KIND
    a: tuple[Row, ...] = Field(min_length=1, max_length=MOST_STATES, description="A, row by row.")
    b: Row = Field(description="B: how the input drives each state.")
    c: Row = Field(description="C: each state's weight in the output.")
    d: Number = Field(0.0, description="D: the input's own weight in the output.")
    gain: Real = _GAIN
    time_scale: Positive = quantity(1.0, "Time scale", "s", "Divides A and B.")
    dead_time: NotNegative = DEAD_TIME

    @model_validator(mode="after")
    def _sizes_agree(self) -> Self:
        rows = {f"a[{number}]": row for number, row in enumerate(self.a)}
        for path, row in (rows | {"b": self.b, "c": self.c}).items():
            if len(row) != len(self.a):
                message = f"Give a number for each row of A: {len(self.a)}, not {len(row)}."
                raise InputError.at(path, message)
        if not (self.d or (any(self.b) and any(self.c))):
            path = "c" if any(self.b) else "b"
            raise InputError.at(path, "With only zeros here the output would never move.")
        return self

    def matrices(self) -> Matrices:
        given = Matrices(np.array(self.a), np.array(self.b), np.array(self.c), self.d)
        return _scaled(given, self.gain, self.time_scale)


def _degree(coefficients: Sequence[float]) -> int:
    return len(np.trim_zeros(coefficients, "f")) - 1


def _check_proper(numerator: Sequence[float], denominator: Sequence[float]) -> None:
    zeros, poles = _degree(numerator), _degree(denominator)
    if poles < 0:
        raise InputError.at("denominator", "The denominator cannot be 0.")
    if zeros < 0:
        raise InputError.at("numerator", "With a numerator of 0 the plant would never move.")
    if zeros > poles:
        raise InputError.at(
            "numerator",
            f"This transfer function is improper: the numerator has degree {zeros} and the "
            f"denominator {poles}. No real plant is like that; add poles or remove zeros.",
        )


def _companion(numerator: Sequence[float], denominator: Sequence[float]) -> Matrices:
    # SciPy's tf2ss drops leading coefficients below 1e-14, which are real in small units.
    bottom = np.trim_zeros(np.array(denominator), "f")
    order = len(bottom) - 1
    poles = bottom[1:] / bottom[0]
    zeros = np.concatenate([np.zeros(order), numerator])[-order - 1 :] / bottom[0]
    a = np.eye(order, k=-1)
    a[:1] = -poles
    return Matrices(a, np.eye(1, order)[0], zeros[1:] - zeros[0] * poles, float(zeros[0]))


def _scaled(model: Matrices, gain: float, time_scale: float = 1.0) -> Matrices:
    return Matrices(model.a / time_scale, model.b / time_scale, gain * model.c, gain * model.d)
