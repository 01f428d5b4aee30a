"""Counts and numbers as a reader expects them."""


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def short(value: float, digits: int = 4) -> str:
    """A number to that many significant digits, with an exponent only if it is very long."""
    rounded = float(f"{value:.{digits}g}") + 0.0
    if rounded.is_integer() and abs(rounded) < 1e9:
        return f"{rounded:,.0f}"
    return f"{rounded:.{digits}g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
