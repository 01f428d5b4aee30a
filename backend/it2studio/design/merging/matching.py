"""Which parts of two versions are the same part. A design file has names and no ids, so a rename
is told from a removal and an addition by what the part holds and by the rules that use it.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple, TypeVar

import orjson

from it2studio import budget
from it2studio.design.edits.drafts import CLAUSE, Draft, set_named_by
from it2studio.design.edits.renaming import Scope, scenarios_of

Item = TypeVar("Item")

# For each condition and consequent: to match it, and to rename it afterwards.
_TERM_SECONDS = 5e-6


class _Use(NamedTuple):
    """Hashes of what else a rule says."""

    conditions: int
    consequents: int


class _Part(NamedTuple):
    name: str
    content: Hashable
    """All that it holds, apart from names."""
    uses: frozenset[Hashable] = frozenset()
    pieces: frozenset[Hashable] = frozenset()
    conditions: frozenset[int] = frozenset()
    """Those of a set's uses, which outlast edits of the consequents."""
    place: int = 0


def fingerprint(value: Any) -> bytes:
    return orjson.dumps(value, option=orjson.OPT_SORT_KEYS)


def matched_names(before: Draft, after: Draft) -> dict[Scope, dict[str, str]]:
    """In each scope, the earlier name of every part of ``after`` that ``before`` has too."""
    rules = [*before["rules"], *after["rules"]]
    budget.spend(_TERM_SECONDS * sum(len(rule["if"]) + len(rule["then"]) for rule in rules))
    names: dict[Scope, dict[str, str]] = {}
    for side, clause in CLAUSE.items():
        drafts = before, after
        uses = [_uses(draft, clause) for draft in drafts]
        variables = [{each["name"]: each for each in draft[side]} for draft in drafts]
        old, new = (
            [_variable(each, used[name]) for name, each in named.items()]
            for named, used in zip(variables, uses, strict=True)
        )
        names[side,] = _match(old, new)
        for now, then in names[side,].items():
            earlier, later = variables[0][then], variables[1][now]
            sets = _match(_sets(earlier, uses[0][then]), _sets(later, uses[1][now]))
            names[side, now, "sets"] = sets
            categories = _match(_categories(earlier, {}), _categories(later, sets))
            names[side, now, "categories"] = categories
    names["scenarios",] = _match(_scenarios(before), _scenarios(after))
    return names


def matched_rules(before: Sequence[Draft], after: Sequence[Draft]) -> dict[int, int]:
    """The earlier place of each rule that was kept. Both lists must use the same names."""

    def differs_in_one_condition(old: Draft, new: Draft) -> bool:
        inputs = old["if"].keys() | new["if"].keys()
        changed = sum(old["if"].get(name) != new["if"].get(name) for name in inputs)
        return bool(changed <= 1 and old["then"] == new["then"])

    keys: list[Callable[[Draft], Hashable]] = [
        fingerprint,
        lambda rule: fingerprint([rule["if"], sorted(rule["then"])]),
        lambda rule: fingerprint(rule["if"]),
    ]
    return _pairs(before, after, keys, differs_in_one_condition)


def _pairs(
    before: Sequence[Item],
    after: Sequence[Item],
    keys: Sequence[Callable[[Item], Hashable]],
    is_alike: Callable[[Item, Item], bool],
) -> dict[int, int]:
    """Places in ``before`` by those in ``after``: by each key in turn, and then by neighbours.

    A key of None says nothing.
    """
    pairs: dict[int, int] = {}
    for key in keys:
        taken = set(pairs.values())
        free = defaultdict[Hashable, deque[int]](deque)
        for place, item in enumerate(before):
            if place not in taken and (value := key(item)) is not None:
                free[value].append(place)
        for place, item in enumerate(after):
            if place not in pairs and (waiting := free.get(key(item))):
                pairs[place] = waiting.popleft()
    left = set(range(len(before))) - set(pairs.values())
    for place, item in enumerate(after):
        old = pairs.get(place - 1, -1 if place == 0 else len(before)) + 1
        if place not in pairs and old in left and is_alike(before[old], item):
            pairs[place] = old
            left.remove(old)
    return pairs


def _match(before: Sequence[_Part], after: Sequence[_Part]) -> dict[str, str]:
    def is_alike(old: _Part, new: _Part) -> bool:
        """Most of its uses are the same, or some are and no condition differs, or half its sets."""
        if 2 * len(old.uses & new.uses) > min(len(old.uses), len(new.uses)):
            return True
        if old.uses & new.uses and old.conditions and old.conditions == new.conditions:
            return True
        return 2 * len(old.pieces & new.pieces) >= len(old.pieces) > 0

    # Place and content come before the name alone, since two parts may have swapped names.
    keys: list[Callable[[_Part], Hashable]] = [
        lambda part: (part.name, part.content, part.uses),
        lambda part: (part.place, part.content, part.uses) if part.uses else None,
        lambda part: (part.name, part.content),
        lambda part: part.content and (part.place, part.content),
        lambda part: part.name,
        lambda part: part.content,
    ]
    earlier, later = (
        [part._replace(place=place) for place, part in enumerate(parts)]
        for parts in (before, after)
    )
    pairs = _pairs(earlier, later, keys, is_alike)
    return {after[new].name: before[old].name for new, old in sorted(pairs.items())}


def _uses(draft: Draft, clause: str) -> dict[str, dict[str | None, set[_Use]]]:
    """For each variable and each of its sets, what else the rules that name it say.

    Variables' names are left out of that, so that it outlasts their renaming.
    """
    uses = defaultdict[str, dict[str | None, set[_Use]]](lambda: defaultdict(set))
    for rule in draft["rules"]:
        said = {
            part: {name: hash(fingerprint(term)) for name, term in rule[part].items()}
            for part in CLAUSE.values()
        }
        whole = {part: sum(terms.values()) for part, terms in said.items()}
        for name, term in rule[clause].items():
            rest = whole | {clause: whole[clause] - said[clause][name]}
            uses[name][set_named_by(term)].add(_Use(rest["if"], rest["then"]))
    return uses


def _unnamed(part: Draft) -> Draft:
    return {field: value for field, value in part.items() if field != "name"}


def _variable(variable: Draft, uses: dict[str | None, set[_Use]]) -> _Part:
    sets = [_unnamed(each) for each in variable.get("sets", ())]
    content = fingerprint(_unnamed(variable) | {"sets": sets})
    used = frozenset((name, use) for name, each in uses.items() for use in each)
    return _Part(variable["name"], content, used, frozenset(map(fingerprint, sets)))


def _sets(variable: Draft, uses: dict[str | None, set[_Use]]) -> list[_Part]:
    return [
        _Part(
            each["name"],
            fingerprint(_unnamed(each)),
            frozenset(uses[each["name"]]),
            conditions=frozenset(use.conditions for use in uses[each["name"]]),
        )
        for each in variable.get("sets", ())
    ]


def _categories(variable: Draft, earlier_sets: dict[str, str]) -> list[_Part]:
    holders = defaultdict[str, set[str]](set)
    for each in variable.get("sets", ()):
        for member in each.get("members", ()):
            holders[member].add(earlier_sets.get(each["name"], each["name"]))
    names = variable.get("categories", ())
    return [_Part(name, None, frozenset(holders[name])) for name in names]


def _scenarios(draft: Draft) -> list[_Part]:
    return [_Part(each["name"], fingerprint(_unnamed(each))) for each in scenarios_of(draft)]
