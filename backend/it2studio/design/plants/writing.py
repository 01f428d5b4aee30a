"""A plant as text that can be read back, and as MathML."""

from collections.abc import Iterator, Sequence

from it2studio.design.plants import (
    AnyPlant,
    DiscreteTransferFunction,
    Equations,
    StateSpace,
    TransferFunction,
)
from it2studio.design.plants.factored import tidy
from it2studio.formula.typesetting import fenced, number, sign, symbol, table, tag, to_mathml

Rational = TransferFunction | DiscreteTransferFunction
# A polynomial's terms, each as its coefficient and its power.
Terms = list[tuple[float, int]]


def plant_text(plant: Rational) -> str:
    """Such as ``2e^(-1.5s)/(10s^2+7s+1)``, with the gain and the time scale multiplied in."""
    variable, top, bottom, delay = _parts(plant)

    def written(terms: Terms) -> str:
        text = "".join(
            f"{'-' if size < 0 else '+'}{_term(abs(size), variable, power)}"
            for size, power in terms
        )
        return text.removeprefix("+")

    above = f"({written(top)})" if len(top) > 1 else written(top)
    if delay:
        factor = f"e^(-{_term(delay, 's', 1)})" if variable == "s" else f"z^-{delay}"
        above = above[:-1] + factor if above in ("1", "-1") else f"{above}*{factor}"
    is_bare = [size for size, _ in bottom] == [1]
    return f"{above}/{written(bottom)}" if is_bare else f"{above}/({written(bottom)})"


def _term(size: float, variable: str, power: int) -> str:
    digits = repr(size).removesuffix(".0")
    if not power:
        return digits
    factor = "" if size == 1 else digits + "*" * ("e" in digits)
    return f"{factor}{variable}^{power}" if power > 1 else factor + variable


def _parts(plant: Rational) -> tuple[str, Terms, Terms, float]:
    """The variable, the numerator, the denominator, and the dead time in seconds or in samples."""
    if isinstance(plant, TransferFunction):
        variable, scale, delay = "s", plant.time_scale, plant.dead_time
    else:
        variable, scale, delay = "z", 1.0, plant.delay_samples

    def terms(coefficients: Sequence[float], gain: float) -> Terms:
        pairs = [(size, power) for power, size in enumerate(reversed(coefficients)) if size]
        return [(tidy(gain * size * scale**power), power) for size, power in reversed(pairs)]

    return variable, terms(plant.numerator, plant.gain), terms(plant.denominator, 1.0), delay


def plant_mathml(plant: AnyPlant) -> str:
    """One ``math`` element, with a line for each equation."""
    if isinstance(plant, Rational):
        lines = [_fraction(plant)]
    elif isinstance(plant, StateSpace):
        lines = list(_matrix_lines(plant))
    else:
        lines = list(_equation_lines(plant.as_equations()))
    rows = table((left, sign("="), tag("mrow", right)) for left, right in lines)
    return f'<math display="block">{rows}</math>'.replace(
        "<mtable>", '<mtable displaystyle="true">', 1
    )


def _fraction(plant: Rational) -> tuple[str, str]:
    name, top, bottom, delay = _parts(plant)
    variable = symbol(name)

    def term(size: float, power: int) -> str:
        raised = tag("msup", variable, number(power)) if power > 1 else variable * power
        return raised if size == 1 and power else number(size) + raised

    def polynomial(terms: Terms) -> str:
        shown = "".join(
            sign("−" if size < 0 else "+") + term(abs(size), power) for size, power in terms
        )
        return tag("mrow", shown.removeprefix(sign("+")))

    fraction = tag("mfrac", polynomial(top), polynomial(bottom))
    if delay:
        base, power = (symbol("e"), 1) if name == "s" else (variable, 0)
        fraction += tag("msup", base, polynomial([(-delay, power)]))
    return tag("mrow", symbol("G"), fenced(variable)), fraction


def _rate(name: str) -> str:
    d = '<mi mathvariant="normal">d</mi>'
    return tag("mfrac", tag("mrow", d, symbol(name)), tag("mrow", d, symbol("t")))


def _matrix_lines(plant: StateSpace) -> Iterator[tuple[str, str]]:
    a, b, c, d = plant.matrices()

    def times(rows: Sequence[Sequence[float]], name: str) -> str:
        return fenced(table(map(number, row) for row in rows), "[", "]") + symbol(name)

    yield _rate("x"), times(a.tolist(), "x") + sign("+") + times(b[:, None].tolist(), "u")
    yield symbol("y"), times([c.tolist()], "x") + (sign("+") + times([[d]], "u") if d else "")


def _equation_lines(plant: Equations) -> Iterator[tuple[str, str]]:
    *derivatives, output = map(to_mathml, plant.formulas())
    yield from zip(map(_rate, plant.states), derivatives, strict=True)
    yield tag("mtext", "output"), output
