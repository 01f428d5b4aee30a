"""The parts of an assignment's design that students may not change."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from it2studio.control.settings import TuneSettings
from it2studio.design import Design
from it2studio.errors import InputError, quoted
from it2studio.learning.settings import FitSettings
from it2studio.learning.space import ParameterSpace

# Keys and indices into a design file; "*" stands for every item of a list.
Path = tuple[str | int, ...]

# Goals would mean nothing if ranges could be narrowed, or scenarios made easier.
ALWAYS, WITH_RESPONSE_GOALS = "variables", "scenarios"

_Settings = TypeVar("_Settings", FitSettings, TuneSettings)


@dataclass(frozen=True)
class Lock:
    """The browser refuses edits by these paths too, so that both sides agree."""

    key: str
    label: str
    paths: Sequence[Path]


def possible_locks(design: Design) -> Iterator[Lock]:
    outline = [(side, "*", field) for side in ("inputs", "outputs") for field in ("name", "range")]
    yield Lock(ALWAYS, "The names and ranges of the inputs and outputs", outline)
    for side in ("inputs", "outputs"):
        for index, variable in enumerate(getattr(design, side)):
            if variable.sets:
                yield Lock(f"{side}.{index}", f"The sets of {variable.name}", [(side, index)])
    conditions = [("rules", "*", field) for field in ("if", "connective")]
    yield Lock("conditions", "The rules' conditions", conditions)
    consequents = [("rules", "*", field) for field in ("then", "weight")]
    yield Lock("consequents", "The rules' consequents and weights", consequents)
    yield Lock("inference", "The output method and operators", [("inference",)])
    if design.control:
        rig: list[Path] = [("control", "plant"), ("control", "scenarios")]
        rig += [("control", "loop", field) for field in ("sample_time", "limits")]
        yield Lock(WITH_RESPONSE_GOALS, "The plant and the scenarios", rig)
        yield Lock("gains", "The loop's gains", [("control", "loop")])


def locks_named(design: Design, keys: Collection[str]) -> list[Lock]:
    return [lock for lock in possible_locks(design) if lock.key in keys]


def broken_locks(given: Design, handed_in: Design, keys: Collection[str]) -> list[Lock]:
    # With defaults filled in, writing one out does not count as a change.
    before, after = (each.model_dump(mode="json") for each in (given, handed_in))
    return [
        lock
        for lock in locks_named(given, keys)
        if any(_at(before, path) != _at(after, path) for path in lock.paths)
    ]


def within_locks(settings: _Settings, design: Design, keys: Collection[str]) -> _Settings:
    """The settings of a search that leaves the locked parts of ``design`` as they are."""
    if not keys:
        return settings
    known = [lock.key for lock in possible_locks(design)]
    for key in set(keys).difference(known):
        raise InputError.at("locked", f"{quoted(key)} is not one of {', '.join(known)}.")
    # No search changes names, ranges, conditions, the plant or the scenarios.
    held: dict[str, str] = {"consequents": "rules", "inference": "inference"}
    held |= {
        f"{side}.{index}": f"{side}[{index}]"
        for side in ("inputs", "outputs")
        for index in range(len(getattr(design, side)))
    }
    locks = (*settings.locks, *(path for key, path in held.items() if key in keys))
    if isinstance(settings, FitSettings):
        return settings.model_copy(update={"locks": locks})
    gains = settings.gains and "gains" not in keys
    if not gains and not ParameterSpace(design, True, locks).parameters:
        raise InputError.at("locks", "Everything is locked, so there is nothing to tune.")
    return settings.model_copy(update={"locks": locks, "gains": gains})


def _at(node: Any, path: Path) -> Any:
    if not path or node is None:
        return node
    step, rest = path[0], path[1:]
    if step == "*":
        return [_at(item, rest) for item in node]
    if isinstance(step, int):
        return _at(node[step], rest) if step < len(node) else None
    return _at(node.get(step), rest)
