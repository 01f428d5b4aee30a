"""Joining two versions of a design, each edited from the same earlier one."""

from collections.abc import Sequence
from typing import Any

from it2studio.design.cost import REWRITING_COPIES, charge_for
from it2studio.design.merging.clashes import Path, described, misfits, mixed_scales
from it2studio.design.merging.keying import Keyed, keyed_versions, unkeyed
from it2studio.design.messages import MOST_PROBLEMS
from it2studio.design.model import Design, parse_design
from it2studio.errors import InputError

_ABSENT: Any = object()
# The order of these is that of a point's values, of the results, and of categories' positions.
_MEANINGFUL_ORDERS = ("inputs", "outputs", "categories")


def merge(base: Design, ours: Design, theirs: Design) -> tuple[Design | None, list[str]]:
    """The design with both sides' edits of ``base``, or else None and a sentence for each clash."""
    drafts = [each.to_dict() for each in (base, ours, theirs)]
    for draft in drafts:
        charge_for(draft, REWRITING_COPIES)
    versions = keyed_versions(*drafts)
    clashes: list[Path] = []
    merged = _merged((), *versions, clashes=clashes)
    sentences = [described(path, versions) for path in clashes[:MOST_PROBLEMS]]
    sentences = sentences or [*mixed_scales(*versions), *misfits(merged, *versions[1:])]
    if sentences:
        return None, list(dict.fromkeys(sentences))[:MOST_PROBLEMS]
    try:
        design = parse_design(unkeyed(merged))
    except InputError as error:
        return None, [f"The edits do not fit together. {each.message}" for each in error.problems]
    return design, []


def _merged(path: Path, base: Any, ours: Any, theirs: Any, *, clashes: list[Path]) -> Any:
    if ours == base:
        return theirs
    if theirs in (base, ours):
        return ours
    if base is _ABSENT and _all(dict, (ours, theirs)):
        base = type(ours)()
    versions = base, ours, theirs
    if _all(dict, versions) and _has_own_parts(path, *versions):
        return _merged_parts(path, base, ours, theirs, clashes)
    if path[2:3] == ("sets",) and _are_like_lists_of_numbers(versions):
        return [_merged(path, *row, clashes=clashes) for row in zip(*versions, strict=True)]
    clashes.append(path)
    return theirs


def _merged_parts(path: Path, base: Any, ours: Any, theirs: Any, clashes: list[Path]) -> Any:
    keys = list(theirs | ours)
    if isinstance(ours, Keyed):
        kept = base.keys() & ours.keys() & theirs.keys()
        first, our, their = ([key for key in each if key in kept] for each in (base, ours, theirs))
        if first != our != their != first and path[-1] in _MEANINGFUL_ORDERS:
            clashes.append(path)
        keys = _interleaved(theirs, ours) if our == first else _interleaved(ours, theirs)
    parts = type(ours)()
    for key in keys:
        values = (each.get(key, _ABSENT) for each in (base, ours, theirs))
        if (part := _merged((*path, key), *values, clashes=clashes)) is not _ABSENT:
            parts[key] = part
    return parts


def _interleaved(leading: Keyed, other: Keyed) -> list[Any]:
    """The keys of both, with those that only ``other`` has before the key that follows them."""
    ahead_of: dict[Any, list[Any]] = {}
    run: list[Any] = []
    for key in other:
        if key in leading:
            ahead_of[key], run = run, []
        else:
            run.append(key)
    return [each for key in leading for each in (*ahead_of.get(key, ()), key)] + run


def _all(kind: type, values: Sequence[Any]) -> bool:
    return all(isinstance(value, kind) for value in values)


def _has_own_parts(path: Path, *versions: dict[Any, Any]) -> bool:
    """The fields of one shape or kind of plant mean nothing in another, nor those of two fits."""
    if path in (("data",), ("calibration",)):
        return False
    tag = "kind" if path == ("control", "plant") else "shape" if path[2:3] == ("sets",) else None
    if tag is None or isinstance(versions[-1], Keyed):
        return True
    return len({each[tag] for each in versions if each}) == 1


def _are_like_lists_of_numbers(versions: Sequence[Any]) -> bool:
    """Such as a set's corners, each of which has a handle of its own."""
    return (
        _all(list, versions)
        and len(set(map(len, versions))) == 1
        and all(_all(float, each) for each in versions)
    )
