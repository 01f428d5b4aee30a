"""Which parts of a step's design the learner has changed."""

from typing import Any

from it2studio.design import Design, Input, Output


def changed_parts(before: Design, after: Design) -> list[str]:
    """Name each part that differs, or that only one design has, in alphabetical order.

    The names are like ``level Low lower``, ``level noise_sigma``, ``rule 2`` and ``t_norm``.
    """
    old, new = _parts(before), _parts(after)
    return sorted(name for name in old | new if old.get(name) != new.get(name))


def _parts(design: Design) -> dict[str, Any]:
    parts: dict[str, Any] = dict(design.inference)
    parts |= {f"rule {number}": rule for number, rule in enumerate(design.rules, start=1)}
    variables: list[Input | Output] = [*design.inputs, *design.outputs]
    for variable in variables:
        parts |= {f"{variable.name} {field}": value for field, value in variable if field != "sets"}
        for each in variable.sets or ():
            parts |= {f"{variable.name} {each.name} {field}": value for field, value in each}
    return parts
