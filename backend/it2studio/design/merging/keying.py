"""A version of a design with its lists keyed by what each item is, whatever its name and place.

A part's key is its name in the version that both sides began from. Rules use these keys, and the
name that a part has now is one more value, under ``names``. So a rename changes only that.
"""

from collections import Counter, OrderedDict
from collections.abc import Iterable, Sequence
from typing import Any

from it2studio.design.edits.drafts import Draft
from it2studio.design.edits.renaming import Scope, names_in, rename_all
from it2studio.design.merging.matching import fingerprint, matched_names, matched_rules

# No name can hold this, so it keeps an added part's key apart from all earlier ones.
ADDED = "\0"


class Keyed(OrderedDict[Any, Any]):
    """A list. Two are equal only in the same order."""


def keyed_versions(base: Draft, *others: Draft) -> list[Draft]:
    """Each of the drafts, which this uses up, in the keyed form."""
    drafts = base, *others
    matches = [matched_names(base, draft) for draft in others]
    unchanged = {scope: {name: name for name in names} for scope, names in names_in(base).items()}
    labels = [_give_keys(*pair) for pair in zip(drafts, [unchanged, *matches], strict=True)]
    return [
        _keyed(draft) | {"rules": _keyed_rules(base["rules"], draft["rules"]), "names": names}
        for draft, names in zip(drafts, labels, strict=True)
    ]


def unkeyed(version: Draft) -> Draft:
    """The content of a design file again."""
    names: dict[Scope, dict[str, str]] = {}
    for (*scope, key), name in version.pop("names").items():
        names.setdefault(tuple(scope), {})[key] = name
    draft: Draft = _listed(version)
    rename_all(draft, names)
    return draft


def _give_keys(draft: Draft, earlier: dict[Scope, dict[str, str]]) -> dict[Scope, str]:
    """Put keys in the place of names. Returns the names, each by its scope and key."""
    keys = {
        scope: {name: earlier.get(scope, {}).get(name, ADDED + name) for name in names}
        for scope, names in names_in(draft).items()
    }
    rename_all(draft, keys)
    labels: dict[Scope, str] = {}
    for scope, named in keys.items():
        place = (scope[0], keys[scope[:1]][scope[1]], scope[2]) if len(scope) > 1 else scope
        labels |= {(*place, key): name for name, key in named.items()}
    return labels


def _keyed(part: Draft) -> Draft:
    keyed = dict(part)
    for field in part.keys() & {"inputs", "outputs", "sets", "scenarios"}:
        keyed[field] = Keyed((each["name"], _keyed(each)) for each in part[field])
    for field in part.keys() & {"categories", "members"}:
        keyed[field] = Keyed((name, name) for name in part[field])
    if "control" in part:
        keyed["control"] = _keyed(part["control"])
    if "categories" in part:
        keyed.pop("range", None)  # It follows from their number.
    return keyed


def _keyed_rules(before: Sequence[Draft], rules: Sequence[Draft]) -> Keyed:
    """A kept rule's key is its earlier place. The same rule added on both sides has one key."""
    earlier = matched_rules(before, rules)
    seen = Counter[bytes]()

    def keys() -> Iterable[object]:
        for place, rule in enumerate(rules):
            if place in earlier:
                yield earlier[place]
            else:
                seen[content := fingerprint(rule)] += 1
                yield content, seen[content]

    return Keyed(zip(keys(), rules, strict=True))


def _listed(value: Any) -> Any:
    if isinstance(value, Keyed):
        return [_listed(each) for each in value.values()]
    if isinstance(value, dict):
        return {field: _listed(each) for field, each in value.items()}
    return value
