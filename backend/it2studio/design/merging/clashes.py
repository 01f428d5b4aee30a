"""Why two keyed versions cannot be joined, in words."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from it2studio.design.edits.control import users_of_outputs
from it2studio.design.edits.drafts import CLAUSE, Draft, lines_in, set_named_by
from it2studio.design.edits.formulas import formulas_in
from it2studio.design.merging.keying import ADDED
from it2studio.design.merging.matching import fingerprint
from it2studio.design.merging.renames import KINDS
from it2studio.errors import quoted
from it2studio.formula.rewriting import names_used

Path = tuple[Any, ...]


def described(path: Path, versions: Sequence[Draft]) -> str:
    """That both sides changed what is at ``path``."""
    if path[0] == "rules":
        return f"Both changed {_rule(versions[0]['rules'][path[1]])}."
    steps = [*path[1], "name"] if path[0] == "names" else list(path)
    words = []
    while steps:
        step = steps.pop(0)
        if step in KINDS and steps:
            words.append(f"the {KINDS[step]} {_shown(steps.pop(0))}")
        else:
            words.append(f"the {step.removeprefix(ADDED).replace('_', ' ')}")
    return f"Both changed {' of '.join(reversed(words))}."


def mixed_scales(base: Draft, ours: Draft, theirs: Draft) -> Iterator[str]:
    """Numbers written for a variable's old range are wrong once the rest is rescaled."""
    for side in CLAUSE:
        for key, variable in base[side].items():
            ranges = [each[side].get(key, variable).get("range") for each in (ours, theirs)]
            if ranges[0] == ranges[1]:
                continue
            rescaled, other = (
                (theirs, ours) if ranges[0] == variable.get("range") else (ours, theirs)
            )
            old = _numbers_on(base, side, key)
            if old - _numbers_on(rescaled, side, key) and _numbers_on(other, side, key) - old:
                yield f"One rescaled {_shown(key)}, and the other wrote numbers on its old scale."


def misfits(merged: Draft, ours: Draft, theirs: Draft) -> Iterator[str]:
    """What is wrong only once the edits are together, and which validation would let pass.

    By then a removed part's name may have gone to another part, so its users are looked for here.
    """
    both = _cases(ours) | _cases(theirs)
    for case, count in _cases(merged).items():
        if count > both[case]:
            yield f"Both wrote a rule for the same conditions and the output {_shown(case[1])}."
    # In a formula, the name of an input that is gone could pass for a constant.
    inputs = {*ours["inputs"], *theirs["inputs"]}
    missing, *before = (
        _used(each, inputs) - each["names"].keys() for each in (merged, ours, theirs)
    )
    for *scope, key in sorted(missing.difference(*before)):
        owner = f" of {_shown(scope[1])}" if len(scope) > 1 else ""
        yield f"One removed the {KINDS[scope[-1]]} {_shown(key)}{owner}, which the other uses."


def _shown(key: str) -> str:
    return quoted(key.removeprefix(ADDED))


def _rule(rule: Draft) -> str:
    terms = [
        f"{name} is {'' if isinstance(term, str) else 'not '}{set_named_by(term)}"
        for name, term in rule["if"].items()
    ]
    conditions = f" {rule.get('connective', 'and')} ".join(terms)
    return f"the rule for {quoted(conditions, 120)}" if terms else "the rule with no conditions"


def _cases(version: Draft) -> Counter[tuple[bytes, str]]:
    """How many rules give each output under each set of conditions."""
    return Counter(
        (fingerprint([rule["if"], rule.get("connective", "and")]), output)
        for rule in version["rules"].values()
        for output in rule["then"]
    )


def _used(version: Draft, inputs: Collection[str]) -> set[Path]:
    """The scope and key of each part that something else names."""
    used: set[Path] = {("outputs", user["output"]) for user in users_of_outputs(version)}
    for rule in version["rules"].values():
        for side, clause in CLAUSE.items():
            for key, term in rule[clause].items():
                name = set_named_by(term)
                used |= {(side, key), (side, key, "sets", name)} if name else {(side, key)}
                used |= {
                    ("inputs", each) for line in lines_in(term) for each in line.get("slopes", ())
                }
                used |= {("inputs", name) for _, names in _formulas(term, inputs) for name in names}
    for key, variable in version["inputs"].items():
        values = [name for each in variable["sets"].values() for name in each.get("members", ())]
        values.append(variable.get("missing_as"))
        used |= {("inputs", key, "categories", name) for name in values if isinstance(name, str)}
    return used


def _formulas(term: Any, inputs: Collection[str]) -> list[tuple[str, set[str]]]:
    """The text of each of a term's formulas, with the keys of the inputs that it uses."""
    return [(each["formula"], names_used(each["formula"], inputs)) for each in formulas_in(term)]


def _numbers_on(version: Draft, side: str, key: str) -> set[bytes]:
    """Whatever is measured in the variable's unit."""
    variable = version[side].get(key, {})
    found: list[Any] = [variable.get(field) for field in ("default", "missing_as", "noise_sigma")]
    found += [each for each in variable.get("sets", {}).values() if "members" not in each]
    for rule in version["rules"].values():
        if side == "outputs" and set_named_by(consequent := rule["then"].get(key)) is None:
            found.append(consequent)
        elif side == "inputs":
            lines = [line for each in rule["then"].values() for line in lines_in(each)]
            found += [line.get("slopes", {}).get(key) for line in lines]
            formulas = (
                formula
                for each in rule["then"].values()
                for formula in _formulas(each, version[side])
            )
            found += [text for text, names in formulas if key in names]
    return {fingerprint(each) for each in found if each is not None}
