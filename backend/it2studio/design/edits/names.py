"""Names for a row of sets, from left to right."""

from typing import Literal, get_args

from it2studio.design.edits.drafts import Draft

Scheme = Literal["signed", "graded", "numbered"]

SIGNED_NAMES = {
    2: "N P",
    3: "N Z P",
    4: "NB NS PS PB",
    5: "NB NS Z PS PB",
    6: "NB NM NS PS PM PB",
    7: "NB NM NS Z PS PM PB",
}
GRADED_NAMES = {
    2: "Low High",
    3: "Low Medium High",
    4: "Lowest Low High Highest",
    5: "Lowest Low Medium High Highest",
    7: "VL L ML M MH H VH",
}


def set_names(scheme: Scheme, count: int) -> list[str]:
    """Counts without customary names are numbered outwards, as in N4 ... N1, Z, P1 ... P4."""
    if scheme == "numbered":
        return [f"S{number + 1}" for number in range(count)]
    customary, (below, middle, above) = (
        (SIGNED_NAMES, "NZP") if scheme == "signed" else (GRADED_NAMES, "LMH")
    )
    if count in customary:
        return customary[count].split()
    steps = range(1, count // 2 + 1)
    return [
        *(f"{below}{step}" for step in reversed(steps)),
        *[middle] * (count % 2),
        *(f"{above}{step}" for step in steps),
    ]


def usual_scheme(variable: Draft, count: int) -> Scheme:
    low, high = variable["range"]
    if low == -high:
        return "signed" if count in SIGNED_NAMES else "numbered"
    return "graded" if count in GRADED_NAMES else "numbered"


def is_between(name: str) -> bool:
    """Whether this names a set that was put between two others, such as NB+ or NS-."""
    return name.endswith(("+", "-"))


def scheme_of(names: list[str]) -> Scheme | None:
    """The scheme that gave these names, apart from those of sets put between."""
    own = [name for name in names if not is_between(name)]
    return next((s for s in get_args(Scheme) if own and set_names(s, len(own)) == own), None)
