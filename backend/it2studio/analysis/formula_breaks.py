"""Where the rules' formulas are undefined, or make an output jump.

Each formula's ``switches`` are followed along lines through the ranges, and a place where one
steps is narrowed down to two neighbouring floats. The engine then tells what the output does there.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

import numpy as np

from it2studio.analysis.allowance import Allowance, ExhaustedError
from it2studio.analysis.findings import Finding, listed
from it2studio.design import Design
from it2studio.design.edits.formulas import centre_of_rule
from it2studio.design.formulas import formulas_in_rules, parsed
from it2studio.design.limits import LARGEST_VALUE
from it2studio.engine import System
from it2studio.engine.cost import seconds_per_point
from it2studio.engine.layout import Array
from it2studio.formula import Formula
from it2studio.formula.breaks import switches

SCATTERED, MOST_CENTRES = 1000, 200
LINES, STEPS_ALONG, BISECTIONS = 8, 65, 64
MOST_FINDINGS = 4
# As shares of the output's range: the least jump that counts, and the least that is a pole.
LEAST_JUMP, POLE = 1e-6, 1e9
# What NumPy takes for one step of a formula, at a few points or at a thousand.
STEP_SECONDS = 1e-5

UNSURE = Finding(
    "unchecked",
    "note",
    "The formulas were tried at many points, which cannot rule out every jump or undefined point.",
    "A comparison or floor can make the output jump, and a quotient, root or logarithm can be "
    "undefined. A guard such as sqrt(max(x, 0)) or 1/(1 + x^2) is always safe.",
)


def formula_findings(system: System, allowance: Allowance) -> list[Finding]:
    if not len(system.packed.formulas):
        return []
    search = _Search(system, allowance)
    try:
        search.run()
    except ExhaustedError:
        search.is_sure = False
    found = [
        each for kind in search.found.values() for each in islice(kind.values(), MOST_FINDINGS)
    ]
    return found + [UNSURE] * (not search.is_sure or bool(found))


class _Search:
    def __init__(self, system: System, allowance: Allowance) -> None:
        self.system, self.design, self.allowance = system, system.design, allowance
        self.names = tuple(each.name for each in self.design.inputs)
        self.low, self.high = np.array([each.range for each in self.design.inputs]).T
        self.seconds = seconds_per_point(system)
        self.is_sure = True
        self.found: dict[tuple[str, int], dict[object, Finding]] = defaultdict(dict)
        """By kind and output, and then by what makes two the same."""
        shares = np.random.default_rng(0).uniform(-0.1, 1.1, (SCATTERED, len(self.names)))
        self.scattered = self.low + shares.clip(0, 1).round(2) * (self.high - self.low)
        self.formulas = {
            (rule, output): [parsed(text, self.names) for text in texts]
            for rule, output, texts in formulas_in_rules(self.design.rules)
        }

    def run(self) -> None:
        rules = list(dict.fromkeys(rule for rule, _ in self.formulas))
        centres = self._centres(rules[:: len(rules) // MOST_CENTRES + 1])
        self._outputs(np.vstack([centres, self.scattered]))
        users: dict[Formula, list[int]] = defaultdict(list)
        for (rule, _), formulas in self.formulas.items():
            for switch in (each for formula in formulas for each in switches(formula)):
                self.allowance.take(STEP_SECONDS * len(switch.steps))
                users[switch].append(rule)
                self.is_sure = False
        for switch, rules in users.items():
            starts = np.vstack([self._centres(rules[:LINES]), self.scattered[:LINES]])
            for column in sorted(map(self.names.index, switch.used_names)):
                self.allowance.take(STEP_SECONDS * BISECTIONS * (len(switch.steps) + 4))
                self._follow(switch, starts, column)

    def _centres(self, rules: list[int]) -> Array:
        inputs = [each.model_dump(mode="json", exclude_none=True) for each in self.design.inputs]
        drafts = ({"if": self.design.rules[rule].antecedents} for rule in rules)
        centres = [centre_of_rule(draft, inputs) for draft in drafts]
        return np.array([[centre.get(name, 0.0) for name in self.names] for centre in centres])

    def _values(self, formula: Formula, points: Array) -> Array:
        return formula.evaluate(dict(zip(self.names, np.moveaxis(points, -1, 0), strict=True)))

    def _follow(self, switch: Formula, starts: Array, column: int) -> None:
        def level(points: Array) -> Array:
            return np.nan_to_num(self._values(switch, points), nan=0.5)

        lines = np.repeat(starts[:, None], STEPS_ALONG, axis=1)
        lines[..., column] = np.linspace(self.low[column], self.high[column], STEPS_ALONG)
        self._outputs(lines.reshape(-1, len(self.names)))
        levels = level(lines)
        steps = levels[:, 1:] != levels[:, :-1]
        below, above, before = lines[:, :-1][steps], lines[:, 1:][steps], levels[:, :-1][steps]
        for _ in range(BISECTIONS if steps.any() else 0):
            between = (below + above) / 2
            is_before = (level(between) == before)[:, None]
            below, above = np.where(is_before, between, below), np.where(is_before, above, between)
        # A round number is where a pole most likely lies, and it is what people can read.
        rounded, decimals = above.copy(), 12 - int(np.log10(self.high - self.low)[column])
        rounded[:, column] = above[:, column].round(decimals) + 0.0
        outputs = self._outputs(np.vstack([rounded, below, above]))
        sizes = np.ptp(outputs.reshape(3, len(above), len(self.design.outputs)), axis=0)
        shares = sizes / [np.ptp(each.range) for each in self.design.outputs]
        for row, output in np.argwhere(shares > LEAST_JUMP).tolist():
            # A jump across several inputs is one jump, wherever a line meets it.
            key = switch if len(switch.used_names) > 1 else (column, rounded[row, column])
            if key not in (jumps := self.found["jump", output]):
                size = None if shares[row, output] > POLE else sizes[row, output]
                jumps[key] = _jump(self.design, output, switch, rounded[row], column, size)

    def _outputs(self, points: Array) -> Array:
        """The outputs at the points. The rules that are undefined at any are noted."""
        self.allowance.take(len(points) * self.seconds)
        result = self.system.infer(points)
        for output, variable in enumerate(self.design.outputs):
            known, left = self.found["undefined", output], points[result.undefined[:, output]]
            while len(left) and len(known) < MOST_FINDINGS:
                culprits = self.system.trace(left[0]).undefined_rules[:, output]
                rules = np.flatnonzero(culprits).tolist()
                formulas = self.formulas[rules[0], variable.name]
                known.setdefault(
                    rules[0], _undefined(self.design, output, rules[0], formulas, left[0])
                )
                self.allowance.take(STEP_SECONDS * sum(len(each.steps) for each in formulas))
                values = np.array([self._values(each, left[1:]) for each in formulas])
                left = left[1:][(abs(values) <= LARGEST_VALUE).all(axis=0)]
        return np.where(result.no_rule_fired, np.nan, result.outputs)


def _values_in_words(design: Design, names: set[str], point: Array) -> Iterator[str]:
    pairs = zip(design.inputs, point, strict=True)
    return (f"{each.name} is {value:.6g}" for each, value in pairs if each.name in names)


def _undefined(
    design: Design, output: int, rule: int, formulas: list[Formula], point: Array
) -> Finding:
    name = design.outputs[output].name
    used = list(_values_in_words(design, set().union(*(f.used_names for f in formulas)), point))
    return Finding(
        "undefined",
        "problem",
        f"The formula of rule {rule + 1} is undefined"
        + (f" where {listed(used)}, for one." if used else " everywhere."),
        f"The rule fires there, so {name} has no value. Guard the formula, as sqrt(max(x, 0)) "
        "does, or give the rule sets that end sooner: a Gaussian set never ends.",
        {"rules": [rule], "output": name},
    )


def _jump(
    design: Design, output: int, switch: Formula, point: Array, column: int, size: float | None
) -> Finding:
    """A ``size`` of None is a pole."""
    name, along, at = design.outputs[output].name, design.inputs[column].name, float(point[column])
    others = switch.used_names - {along}
    box = {
        v.name: [float(x)] * 2
        for v, x in zip(design.inputs, point, strict=True)
        if v.name in others
    }
    what = "grows without bound" if size is None else f"jumps by about {size:.3g}"
    part = f" where {listed(_values_in_words(design, others, point))}, for one" if others else ""
    return Finding(
        "jump",
        "problem",
        f"{name} {what} at {along} = {at:.6g}{part}.",
        f"A rule's formula has a {'pole' if size is None else 'step'} here. The least noise then "
        "makes a controller chatter.",
        {"input": along, "at": at, "where": [box], "output": name},
    )
