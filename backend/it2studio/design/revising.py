"""A design that changes a little at a time, and is validated only where it changed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from it2studio.design.model import Design, parse_design
from it2studio.errors import InputError


def with_value(root: Any, path: Sequence[str | int], value: Any) -> Any:
    """A copy of ``root`` with ``value`` in the place of what is at ``path``. The rest is shared."""
    if not path:
        return value
    key, *rest = path
    in_list = isinstance(root, list) and isinstance(key, int) and 0 <= key < len(root)
    if not (in_list or (isinstance(root, dict) and key in root)):
        raise InputError.at("changes", f"The design has no part {key!r} there to change.")
    copy = root.copy()
    copy[key] = with_value(root[key], rest, value)
    return copy


@dataclass(frozen=True)
class Revision:
    """A design file's content, which is never changed in place, and the design that it is."""

    content: dict[str, Any]
    design: Design


def revise(last: Revision | None, content: Any) -> Revision:
    """Validate ``content``, but for the very rule objects that ``last`` has in the same places.

    Whether a rule is valid depends only on the names of variables and sets, on the method, and
    on whether the design is a classifier.
    """
    if last and content is last.content:
        return last
    rules = content.get("rules") if isinstance(content, dict) else None
    if last and isinstance(rules, list) and len(rules) == len(before := last.content["rules"]):
        pairs = () if rules is before else zip(rules, before, strict=True)
        changed = [number for number, (new, old) in enumerate(pairs) if new is not old]
        try:
            part = parse_design(content | {"rules": [rules[number] for number in changed]})
        except InputError:
            part = None  # The whole design's validation gives each fault its true place.
        if part and _vocabulary(part) == _vocabulary(last.design):
            whole = list(last.design.rules)
            for number, rule in zip(changed, part.rules, strict=True):
                whole[number] = rule
            return Revision(content, part.model_copy(update={"rules": tuple(whole)}))
    return Revision(content, parse_design(content))


def _vocabulary(design: Design) -> tuple[Any, ...]:
    def names(variables: Any) -> list[tuple[str, list[str]]]:
        return [(variable.name, [each.name for each in variable.sets]) for variable in variables]

    return names(design.inputs), names(design.outputs), design.inference.method, design.classifier
