"""Rules that repeat, conflict or never fire, and sets and inputs that no rule uses."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np

from it2studio.analysis.findings import Finding, Fix, listed, rules_named
from it2studio.analysis.repairs import remove_consequents, remove_rules
from it2studio.analysis.supports import Axis, can_fire
from it2studio.design import Design, edits
from it2studio.design.edits.drafts import Side
from it2studio.design.formulas import formulas_in_rules, parsed
from it2studio.engine import System, layout

MOST_CONFLICTS = 10


def rule_base_findings(system: System, axes: list[Axis]) -> Iterator[Finding]:
    yield from _repeats(system)
    yield from _dead_rules(system, axes)
    yield from _unused(system)


def _repeats(system: System) -> Iterator[Finding]:
    design = system.design
    groups = defaultdict(list)
    for number, (rule, row) in enumerate(zip(design.rules, system.packed.rules, strict=True)):
        key = row.tobytes() if len(rule.antecedents) > 1 else frozenset(rule.antecedents.items())
        groups[key].append(number)
    copies: list[int] = []
    conflicts: dict[str, list[list[int]]] = defaultdict(list)
    for numbers in (numbers for numbers in groups.values() if len(numbers) > 1):
        distinct: dict[str, int] = {}
        for number in numbers:
            if (
                distinct.setdefault(repr(sorted(design.rules[number].consequents.items())), number)
                != number
            ):
                copies.append(number)
        if design.classifier:
            if len(distinct) > 1:
                conflicts[design.classifier.target].append(list(distinct.values()))
            continue
        for name in (output.name for output in design.outputs):
            naming = [
                number for number in distinct.values() if name in design.rules[number].consequents
            ]
            if len({repr(design.rules[number].consequents[name]) for number in naming}) > 1:
                conflicts[name].append(naming)
    if copies:
        verb = "repeat earlier rules" if copies[1:] else "repeats an earlier rule"
        yield Finding(
            "duplicate_rule",
            "advice",
            f"{rules_named(sorted(copies))} {verb}.",
            "A repeated rule counts twice in an average, which is easy to overlook.",
            {"rules": sorted(copies)},
            Fix("Remove the repeats", partial(remove_rules, rules=copies)),
        )
    for name, found in conflicts.items():
        # Past a handful, the rest share one finding.
        shown = [[each] for each in found[: MOST_CONFLICTS - 1]] + [found[MOST_CONFLICTS - 1 :]]
        for part in filter(None, shown):
            rules = [number for numbers in part for number in numbers]
            later = [number for numbers in part for number in numbers[1:]]
            mend = partial(remove_consequents, rules=later, output=name)
            if design.classifier:
                mend = partial(remove_rules, rules=later)
            yield Finding(
                "conflicting_rules",
                "problem",
                f"{rules_named(rules)} give {name} different values for the same conditions.",
                "They always fire together, so the result is a compromise that no rule states.",
                {"rules": rules, "output": name},
                Fix("Keep only the first", mend),
            )


def _dead_rules(system: System, axes: list[Axis]) -> Iterator[Finding]:
    dead = np.flatnonzero(~can_fire(system.packed, axes)).tolist()
    if dead:
        yield Finding(
            "dead_rule",
            "advice",
            f"{rules_named(dead)} can never affect an output.",
            "A rule is dead if its weight is 0, or its conditions are met nowhere in the ranges.",
            {"rules": dead},
            Fix(f"Remove {'them' if dead[1:] else 'it'}", partial(remove_rules, rules=dead)),
        )


def _without_sets(design: Design, side: Side, variable: int, sets: list[int]) -> Design:
    for number in reversed(sets):
        design = edits.remove_set(design, side, variable, number)
    return design


def _unused(system: System) -> Iterator[Finding]:
    design, packed = system.design, system.packed
    input_sets = packed.settings[layout.INPUT_SETS]
    rows = packed.rules[:, :-1]
    used = set((rows[rows < 2 * input_sets] % max(input_sets, 1)).tolist())
    used |= set((input_sets + packed.terms[packed.terms >= 0] // 2).tolist())
    inputs = tuple(each.name for each in design.inputs)
    texts = (text for *_, texts in formulas_in_rules(design.rules) for text in texts)
    in_formulas = {name for text in texts for name in parsed(text, inputs).used_names}
    first = 0
    sides: tuple[Side, ...] = ("inputs", "outputs")
    for side in sides:
        for number, variable in enumerate(getattr(design, side)):
            idle = [each for each in range(len(variable.sets)) if first + each not in used]
            first += len(variable.sets)
            place = {side[:-1]: variable.name}
            is_ignored = side == "inputs" and len(idle) == len(variable.sets)
            is_ignored &= variable.name not in in_formulas
            if is_ignored and design.rules and not packed.consequents[..., number + 1].any():
                remove = partial(edits.remove_variable, side=side, variable=number)
                yield Finding(
                    "unused_input",
                    "advice",
                    f"No rule uses the input {variable.name}.",
                    "It has no effect. Fill in all combinations to give it rules, or remove it.",
                    place,
                    Fix("Remove it", remove) if design.inputs[1:] else None,
                )
            elif idle and design.rules:
                names = [variable.sets[each].name for each in idle]
                yield Finding(
                    "unused_set",
                    "advice",
                    f"No rule uses {listed(names)} of {variable.name}.",
                    "An unused set has no effect, and often means that a rule is missing.",
                    place | {"set": names[0]},
                    Fix(
                        f"Remove {'them' if idle[1:] else 'it'}",
                        partial(_without_sets, side=side, variable=number, sets=idle),
                    ),
                )
