"""Arithmetic on transfer functions. They stay in factors, so that a sum gains no needless poles."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from it2studio.design.limits import LARGEST_NUMBER
from it2studio.design.plants.declaration import MOST_STATES

Polynomial = tuple[float, ...]
VARIABLE: Polynomial = (1.0, 0.0)


@dataclass(frozen=True)
class Factored:
    """gain x exp(-delay s) x each polynomial to its power, which is negative in the denominator.

    What has no result that a plant could hold raises ``ArithmeticError``, with a sentence.
    """

    gain: float
    powers: Mapping[Polynomial, int] = field(default_factory=dict)
    delay: float = 0.0

    def __post_init__(self) -> None:
        if self.gain and not 1 / LARGEST_NUMBER <= abs(self.gain) <= LARGEST_NUMBER:
            raise OverflowError(f"Keep numbers between 1e-50 and {LARGEST_NUMBER:g} in size.")

    @property
    def is_number(self) -> bool:
        return not self.powers and not self.delay

    @property
    def is_polynomial(self) -> bool:
        return not self.delay and all(power > 0 for power in self.powers.values())

    def __neg__(self) -> "Factored":
        return Factored(-self.gain, self.powers, self.delay)

    def __mul__(self, other: "Factored") -> "Factored":
        powers = {
            each: power
            for each in {**self.powers, **other.powers}
            if (power := self.powers.get(each, 0) + other.powers.get(each, 0))
        }
        return Factored(self.gain * other.gain, powers, self.delay + other.delay)

    def __pow__(self, power: int) -> "Factored":
        if power < 0 and not self.gain:
            raise ZeroDivisionError("This divides by 0.")
        powers = {each: own * power for each, own in self.powers.items() if power}
        return Factored(raised(self.gain, power), powers, self.delay * power)

    def __add__(self, other: "Factored") -> "Factored":
        if not (self.gain and other.gain):
            return self if self.gain else other
        if not np.isclose(self.delay, other.delay, rtol=1e-12, atol=0):
            raise ArithmeticError("A plant has one dead time, and these terms have different ones.")
        lowest = {
            each: min(self.powers.get(each, 0), other.powers.get(each, 0))
            for each in {**self.powers, **other.powers}
        }
        common = Factored(1.0, lowest, self.delay)
        first, second = ((each * common**-1).numerator() for each in (self, other))
        total = np.polyadd(first, second).astype(np.float64)
        # What is left of 0.1 + 0.2 - 0.3 is rounding, and no coefficient.
        total[np.abs(total) < 1e-15 * np.polyadd(np.abs(first), np.abs(second))] = 0
        return common * _factored(total)

    def numerator(self) -> NDArray[np.float64]:
        """The gain times the factors with positive powers, multiplied out."""
        factors = {each: power for each, power in self.powers.items() if power > 0}
        if (order := sum((len(each) - 1) * power for each, power in factors.items())) > MOST_STATES:
            raise OverflowError(
                f"A plant's order is at most {MOST_STATES}, and this has {order:,}."
            )
        product = np.array([self.gain])
        for each, power in factors.items():
            for _ in range(power):
                product = np.convolve(product, each)
        if not (np.abs(product) <= LARGEST_NUMBER).all():
            raise OverflowError(f"This gives a coefficient above {LARGEST_NUMBER:g}.")
        return product

    def denominator(self) -> NDArray[np.float64]:
        return (Factored(1.0, self.powers) ** -1).numerator()


def raised(base: float, power: float) -> float:
    """A power that is infinite where it leaves the range of floats, at either end."""
    with np.errstate(all="ignore"):
        result = float(np.float_power(base, power))
    return np.inf if base and not result else result


def tidy(value: float) -> float:
    """0.3 for 0.1 x 3. A number that is more than rounding away from a short one is kept."""
    short = float(f"{value:.12g}") + 0.0
    return short if abs(short - value) <= 2 * math.ulp(value) else float(value)


def _factored(coefficients: NDArray[np.float64]) -> Factored:
    """A polynomial, with its powers of the variable taken out."""
    whole = np.trim_zeros(coefficients, "f")
    core = tuple(np.trim_zeros(whole, "b").tolist())
    if not core:
        return Factored(0.0)
    rest = Factored(core[0]) if len(core) == 1 else Factored(1.0, {core: 1})
    return rest * Factored(1.0, {VARIABLE: 1}) ** (len(whole) - len(core))
