"""Removing or adding every footprint of a design, apart from what is locked."""

from collections.abc import Sequence

from it2studio.design import Design, parse_design
from it2studio.design.edits import blur, collapse
from it2studio.learning.space.inventory import lockable, prefixes
from it2studio.learning.space.slots import item_at, path_of


def as_type1(design: Design, locks: Sequence[str] = ()) -> Design:
    return _keeping_locked(design, collapse(design), locks)


def as_type2(design: Design, locks: Sequence[str] = ()) -> Design:
    return _keeping_locked(design, blur(design, 1 / 3), locks)


def _keeping_locked(design: Design, changed: Design, locks: Sequence[str]) -> Design:
    before, after = design.to_dict(), changed.to_dict()
    # A lock on one number of a set or a rule keeps all of it, since an edit moves them together.
    within = set().union(*map(prefixes, locks))
    for place in lockable(before):
        path = path_of(place)
        if path in within or not prefixes(path).isdisjoint(locks):
            source = item_at(before, place[:-1])
            if isinstance(source, list) or place[-1] in source:
                item_at(after, place[:-1])[place[-1]] = item_at(before, place)
    return parse_design(after)
