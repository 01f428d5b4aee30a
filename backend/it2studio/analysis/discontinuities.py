"""Gaps and jumps as findings, each with a fix that has been tried and works."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any

from it2studio.analysis.allowance import Allowance, ExhaustedError
from it2studio.analysis.continuity import Box, Continuity, Jump, axes_of, continuity_of
from it2studio.analysis.findings import Finding, Fix, listed
from it2studio.analysis.repairs import cover_categories, overlap_sets, uncovered_categories
from it2studio.analysis.supports import Axis
from it2studio.budget import TooCostlyError
from it2studio.design import Design, Input, edits
from it2studio.engine import System, layout
from it2studio.engine.cost import seconds_to_pack
from it2studio.errors import InputError

UNCHECKED = {
    "combinations": (
        "Each input was checked for gaps and jumps alone, not in combination with the others.",
        "There are too many combinations of sets to go through. A missing rule can still leave "
        "a hole; Gaussian sets never do.",
    ),
    "corners": (
        "Not every corner was checked for a jump.",
        "There are too many places where the lower functions leave the inputs uncovered. Mend "
        "those found, and the rest will be checked.",
    ),
    "more gaps": ("There are more gaps than are listed.", "Mend these, and the rest will show."),
    "time": (
        "This design is too large for the server to look for all its gaps and jumps.",
        "Export it and run it2studio check on it, which has no limit on time.",
    ),
    "steps": (
        "Jumps were not looked for: this output method moves in steps everywhere.",
        "It picks among the output's sample points, so the output is never continuous.",
    ),
}
# Trying a fix means checking a whole further design.
MOST_FIXES_TRIED = 6
# Making that design costs as much as packing it this many times.
PACKINGS_PER_FIX = 12


def unchecked_note(what: str) -> Finding:
    return Finding("unchecked", "note", *UNCHECKED[what])


def discontinuities(system: System, axes: list[Axis], allowance: Allowance) -> list[Finding]:
    design = system.design
    fixer = _Fixer(design, allowance)
    findings = []
    unchecked: set[str] = set()
    # Fixes get only what is left of the allowance.
    all_found = _continuities(system, axes, allowance)
    for output, (variable, found) in enumerate(zip(design.outputs, all_found, strict=False)):
        unchecked |= found.unchecked
        naming = (system.packed.terms[output] != layout.ABSENT).sum()
        misses = bool(naming > system.packed.plans[output, layout.COUNT])
        for box in found.gaps:
            # The missed sets come first: other rules would only cover up for them.
            fix = None if misses else fixer.for_gap(output, box)
            findings.append(replace(_gap(design, output, box, misses), fix=fix))
        for jump in found.jumps:
            findings.append(
                replace(_jump(design, variable.name, jump), fix=fixer.for_jump(output, jump))
            )
    return findings + [unchecked_note(what) for what in sorted(unchecked)]


def _continuities(system: System, axes: list[Axis], allowance: Allowance) -> list[Continuity]:
    """One for each output. A classifier's classes share their gaps, and a label always jumps."""
    if not system.design.classifier:
        outputs = range(len(system.design.outputs))
        return [continuity_of(system, axes, number, allowance) for number in outputs]
    found = continuity_of(system, axes, 0, allowance)
    return [replace(found, jumps=[], unchecked=found.unchecked - {"corners"})]


def _words(design: Design, box: Box) -> list[str]:
    return [_condition(design.inputs[number], *ends) for number, ends in box.items()]


def _condition(variable: Input, low: float, high: float) -> str:
    if variable.categories:
        return f"{variable.name} is {' or '.join(variable.categories[int(low) : int(high) + 1])}"
    values = f"{low:.6g}" if low == high else f"from {low:.6g} to {high:.6g}"
    return f"{variable.name} is {values}"


def _by_name(design: Design, box: Box) -> dict[str, Any]:
    return {design.inputs[number].name: list(ends) for number, ends in box.items()}


def _gap(design: Design, output: int, box: Box, misses: bool) -> Finding:
    def share(number: int) -> float:
        (low, high), (start, end) = design.inputs[number].range, box[number]
        step = bool(design.inputs[number].categories)
        return (end - start + step) / (high - low + step)

    variable = design.outputs[output]
    narrowest = min(box, key=share, default=0)
    name = design.classifier.target if design.classifier else variable.name
    subject = "No rule fires" + f" for {name}" * (len(design.outputs) > 1)
    subject += ", or only rules whose sets the samples miss," * misses
    outcome = "has no value" if variable.default is None else f"falls back on {variable.default:g}"
    return Finding(
        "gap",
        "problem" if variable.default is None else "note",
        f"{subject} where {listed(_words(design, box))}." if box else f"{subject} anywhere.",
        f"If the inputs ever go there, {name} {outcome}.",
        {
            "input": design.inputs[narrowest].name,
            "between": list(box.get(narrowest, design.inputs[narrowest].range)),
            "where": [_by_name(design, {n: ends for n, ends in box.items() if n != narrowest})],
            "output": name,
        },
    )


def _jump(design: Design, output: str, jump: Jump) -> Finding:
    name = design.inputs[jump.input].name
    part = (
        " in some places"
        if len(jump.where) > 1
        else f" where {listed(_words(design, jump.where[0]))}"
        if jump.where[0]
        else ""
    )
    cause = (
        "A set has a vertical edge here."
        if jump.vertical_edge
        else "No lower function holds the output steady here, so it leaps as a rule starts to fire."
    )
    return Finding(
        "jump",
        "problem",
        f"{output} jumps by about {jump.size:.3g} at {name} = {jump.at:.6g}{part}.",
        f"{cause} The least noise then makes a controller chatter.",
        {
            "input": name,
            "at": jump.at,
            "where": [_by_name(design, box) for box in jump.where],
            "output": output,
        },
    )


class _Fixer:
    """Offers the smallest change after which the flaw is gone."""

    def __init__(self, design: Design, allowance: Allowance) -> None:
        self.design, self.allowance = design, allowance
        self.outcome = cache(self._outcome)

    def for_gap(self, output: int, box: Box) -> Fix | None:
        def overlaps(other: Box) -> bool:
            return all(
                other[n][0] <= box[n][1] and box[n][0] <= other[n][1]
                for n in box.keys() & other.keys()
            )

        inputs = tuple(box)
        plans = [(inputs, False), ((), True), (inputs, True)]
        if len(inputs) > 1:
            plans[:2] = plans[1::-1]
        return self._first(plans, output, lambda after: not any(map(overlaps, after.gaps)))

    def for_jump(self, output: int, jump: Jump) -> Fix | None:
        everything = tuple(range(len(self.design.inputs)))
        plans = [((jump.input,), False), (everything, False), (everything, True)]
        return self._first(
            plans, output, lambda after: all(each.input != jump.input for each in after.jumps)
        )

    def _first(
        self,
        plans: list[tuple[tuple[int, ...], bool]],
        output: int,
        mended: Callable[[Continuity], bool],
    ) -> Fix | None:
        for inputs, fill in plans:
            if fill and self.design.classifier:
                continue  # New rules give no class, so there would still be no label.
            after = self.outcome(inputs, fill)
            if after and mended(after[output]):
                label = " and ".join(self._steps(inputs, fill))
                return Fix(label[0].upper() + label[1:], partial(_mend, inputs=inputs, fill=fill))
        return None

    def _steps(self, inputs: tuple[int, ...], fill: bool) -> Iterator[str]:
        variables = [self.design.inputs[number] for number in inputs]
        if names := [each.name for each in variables if not each.categories]:
            yield f"widen the sets of {listed(names)}"
        if names := [name for each in variables for name in uncovered_categories(each)]:
            yield f"make a set for {listed(names)}"
        if fill:
            yield "add the missing rules"

    def _outcome(self, inputs: tuple[int, ...], fill: bool) -> list[Continuity] | None:
        if self.outcome.cache_info().currsize >= MOST_FIXES_TRIED:
            return None
        try:
            mended = _mend(self.design, inputs, fill)
            self.allowance.take(PACKINGS_PER_FIX * seconds_to_pack(mended))
            system = System(mended)
            axes = axes_of(system, self.allowance)
        except (InputError, TooCostlyError, ExhaustedError):
            return None
        after = _continuities(system, axes, self.allowance)
        return None if any("time" in each.unchecked for each in after) else after


def _mend(design: Design, inputs: tuple[int, ...], fill: bool) -> Design:
    numeric = [number for number in inputs if not design.inputs[number].categories]
    widened = overlap_sets(design, numeric)
    for number in sorted({*inputs} - {*numeric}):
        widened = cover_categories(widened, number, uncovered_categories(design.inputs[number]))
    return edits.fill_rules(widened) if fill else widened
