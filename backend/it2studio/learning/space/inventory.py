"""Which parts of a design can be tuned, which mirror each other, and which are locked."""

import re
from collections.abc import Sequence

from it2studio.design.edits.shapes import function_of
from it2studio.design.methods import DEFAULT_METHOD, method_named
from it2studio.design.shapes import PointList
from it2studio.errors import InputError, Problem
from it2studio.learning.space.curves import Curves
from it2studio.learning.space.leeway import leeways
from it2studio.learning.space.parts import Gaussian, Noise, Weights
from it2studio.learning.space.point_lists import Points
from it2studio.learning.space.slots import Part, Place, path_of
from it2studio.learning.space.trapezoids import Trapezoid
from it2studio.learning.state import Json

KINDS: dict[str, type[Gaussian | Trapezoid | Curves]] = {
    "gaussian": Gaussian,
    "trapezoid": Trapezoid,
    "curves": Curves,
}
SIDES = {"inputs": "if", "outputs": "then"}


def parts_of(design: Json) -> list[Part]:
    """The sets of numbers that some rule uses, the noise widths, and BMM's weights."""
    parts: list[Part] = []
    row = 0
    for side, clause in SIDES.items():
        for number, variable in enumerate(design[side]):
            sets = variable.get("sets", [])
            if "categories" in variable:
                row += len(sets)
                continue
            used = {_set_name(rule[clause].get(variable["name"])) for rule in design["rules"]}
            for index, leeway in enumerate(leeways(sets, *variable["range"])):
                if sets[index]["name"] in used:
                    place = (side, number, "sets", index)
                    parts.append(_part_for(sets[index])(place, row, sets[index], leeway))
                row += 1
            if "noise_sigma" in variable:
                parts.append(Noise(number, variable))
    if method_named(design.get("inference", {}).get("method", DEFAULT_METHOD.name)).mixes_bounds:
        parts.append(Weights(design["inference"]))
    return parts


def _part_for(item: Json) -> type[Gaussian | Trapezoid | Curves]:
    return Points if isinstance(function_of(item)[0], PointList) else KINDS[item["shape"]]


def twins_of(design: Json) -> dict[Place, Place]:
    """The mirror image of each set, and of each consequent whose mirrored rule exists."""
    twins: dict[Place, Place] = {}
    opposite: dict[tuple[str, str | None], str] = {}
    for side in SIDES:
        for number, variable in enumerate(design[side]):
            sets = variable.get("sets", [])
            if "categories" in variable:
                opposite |= {(variable["name"], each["name"]): each["name"] for each in sets}
                continue
            for index, leeway in enumerate(leeways(sets, *variable["range"])):
                twins[side, number, "sets", index] = (side, number, "sets", leeway.twin)
                if side == "inputs":
                    opposite[variable["name"], sets[index]["name"]] = sets[leeway.twin]["name"]

    def condition(rule: Json, mirrored: bool) -> frozenset[tuple[str, str | None, bool]]:
        names = ((key, _set_name(term), isinstance(term, str)) for key, term in rule["if"].items())
        return frozenset((k, opposite[k, n] if mirrored else n, plain) for k, n, plain in names)

    numbers = {condition(rule, False): number for number, rule in enumerate(design["rules"])}
    for number in numbers.values():
        rule = design["rules"][number]
        if (twin := numbers.get(condition(rule, True))) is not None:
            twins |= {
                ("rules", number, "then", k): ("rules", twin, "then", k) for k in rule["then"]
            }
    return twins


def _set_name(term: object) -> str | None:
    name = term.get("not") if isinstance(term, dict) else term
    return name if isinstance(name, str) else None


def lockable(design: Json) -> list[Place]:
    """Each set, each input's noise, each rule, and the inference settings."""
    places: list[Place] = [("inference",)]
    for side in SIDES:
        for number, variable in enumerate(design[side]):
            places += [(side, number, "sets", n) for n in range(len(variable.get("sets", [])))]
            places += [(side, number, "noise_sigma")] if side == "inputs" else []
    return places + [("rules", number) for number in range(len(design["rules"]))]


def prefixes(path: str) -> set[str]:
    """``path`` and all that contain it: a lock on any of these holds it."""
    return {path, *(path[: step.start()] for step in re.finditer(r"[.\[]", path))}


def check_locks(design: Json, locks: Sequence[str], names: Sequence[str] = ()) -> None:
    """Refuse a lock that names no part of the design and none of the parameters' ``names``."""
    if not locks:
        return
    outputs = [f"outputs[{number}]" for number in range(len(design["outputs"]))]
    known = set().union(*map(prefixes, [*map(path_of, lockable(design)), *outputs, *names]))
    advice = 'Write paths such as "inputs[0]", "inputs[0].sets[1]" or "rules[3]".'
    if problems := [
        Problem(f"locks[{number}]", f'The design has no "{lock}". {advice}')
        for number, lock in enumerate(locks)
        if lock not in known
    ]:
        raise InputError(problems)
