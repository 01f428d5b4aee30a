"""A design as an FCL file that jFuzzyLogic and fuzzylite both read, with what the format loses."""

from collections.abc import Iterator, Mapping
from typing import Any

from it2studio import budget
from it2studio.design import Design, edits
from it2studio.design.methods import method_named
from it2studio.design.rules import formulas_of
from it2studio.errors import InputError
from it2studio.formats.fcl import settings
from it2studio.formats.fcl.dialects import SAMPLES, SIGNATURE
from it2studio.formats.fcl.identifiers import Identifiers
from it2studio.formats.fcl.term_lines import Terms
from it2studio.formats.fcl.written_losses import add_losses
from it2studio.formats.fcl.written_outputs import WrittenOutput, written_outputs
from it2studio.formats.fis.categories import with_numbered_categories
from it2studio.formats.fis.lines import number
from it2studio.formats.fis.losses import Losses
from it2studio.formats.report import Loss

# In jFuzzyLogic's word, and in fuzzylite's.
_ACCUMULATIONS = {
    "maximum": ("MAX", "MAX"),
    "sum": ("SUM", "UnboundedSum"),
    "probabilistic_sum": ("PROBOR", "ASUM"),
}
# With the reading back that a preview does.
_SECONDS_PER_SET = 1e-3


def write_fcl(design: Design) -> tuple[str, tuple[Loss, ...]]:
    sets = sum(len(v.sets) for v in design.inputs) + sum(len(v.sets) for v in design.outputs)
    budget.spend(sets * _SECONDS_PER_SET)
    design = with_numbered_categories(design, losses := Losses())
    crisp = edits.collapse(design)
    for index, rule in enumerate(crisp.rules):
        if any(len(formulas_of(each)) > 1 for each in rule.consequents.values()):
            message = "FCL needs the mean of these two formulas, which is too long for one."
            raise InputError.at(f"rules[{index}]", message)
    add_losses(design, crisp, losses)
    return "\n".join(_Writer(crisp, losses).lines()) + "\n", losses.all()


def _word(words: Mapping[str, str], ours: str) -> str:
    return next(theirs for theirs, name in words.items() if name == ours).upper()


def _block(heading: str, lines: list[str], end: str) -> list[str]:
    return [heading, *(f"  {line}" for line in lines), end, ""]


def _span(variable: Mapping[str, Any]) -> str:
    return f"({' .. '.join(map(number, variable['range']))})"


class _Writer:
    def __init__(self, design: Design, losses: Losses) -> None:
        self.design, self.document, self.losses = design, design.to_dict(), losses
        self.method = method_named(design.inference.method)
        self.aggregation = design.inference.aggregation if self.method.joins_sets else "sum"
        values = (value for rule in self.document["rules"] for value in rule["then"].values())
        has_functions = any(isinstance(each, dict) and "not" not in each for each in values)
        # In a function, fuzzylite takes x for the rule's degree.
        scope = Identifiers("variable", losses, ["x"] * has_functions)
        self.inputs = {each.name: scope.of(each.name) for each in design.inputs}
        self.outputs = {each.name: scope.of(each.name) for each in design.outputs}
        self.input_terms = {v["name"]: Terms(v, True, losses) for v in self.document["inputs"]}

    def lines(self) -> Iterator[str]:
        for terms in budget.paced(list(self.input_terms.values())):
            terms.add_sets()
        outputs = written_outputs(self.design, self.inputs, self.losses)
        rules = list(self._rules(outputs))

        samples = f", with {self.design.inference.samples} {SAMPLES}"
        yield f"{SIGNATURE}{samples if self.method.joins_sets else ''}."
        yield f"FUNCTION_BLOCK {Identifiers('system', self.losses).of(self.design.name)}\n"
        declared = [
            f"{self.inputs[each['name']]} : REAL; (* RANGE{_span(each)} *)"
            for each in self.document["inputs"]
        ]
        yield from _block("VAR_INPUT", declared, "END_VAR")
        yield from _block("VAR_OUTPUT", [f"{y} : REAL;" for y in self.outputs.values()], "END_VAR")
        for name, terms in self.input_terms.items():
            yield from _block(f"FUZZIFY {self.inputs[name]}", terms.lines, "END_FUZZIFY")
        for output in self.document["outputs"]:
            yield from self._defuzzify(output, outputs[output["name"]])
        # Each engine refuses ACCU where the other wants it, but fuzzylite skips a heading's rest.
        heading = f"RULEBLOCK rules ACCU : {_ACCUMULATIONS[self.aggregation][0]};"
        yield from _block(heading, [*self._operators(), *rules], "END_RULEBLOCK")
        yield "END_FUNCTION_BLOCK"

    def _defuzzify(self, output: Mapping[str, Any], written: WrittenOutput) -> list[str]:
        heading = f"DEFUZZIFY {self.outputs[output['name']]}"
        lines = [*written.terms.lines, f"METHOD : {_word(settings.METHODS, written.method)};"]
        if "default" in output:
            lines.append(f"DEFAULT := {number(output['default'])};")
        lines.append(f"RANGE := {_span(output)};")
        if self.method.joins_sets:
            heading += " (*"
            accumulation = _ACCUMULATIONS[self.aggregation][1]
            lines.insert(0, f"ACCU : {accumulation}; // Only fuzzylite reads this line. *)")
        return _block(heading, lines, "END_DEFUZZIFY")

    def _operators(self) -> list[str]:
        inference = self.design.inference
        lines = {
            "or": f"OR : {_word(settings.S_NORMS, inference.s_norm)};",
            "and": f"AND : {_word(settings.T_NORMS, inference.t_norm)};",
        }
        used = {rule.connective for rule in self.design.rules if len(rule.antecedents) > 1}
        if len(used) == 2 and settings.DUALS[inference.t_norm] != inference.s_norm:
            message = "jFuzzyLogic lets AND decide OR too: MIN goes with MAX, and PROD with ASUM"
            self.losses.add("elsewhere", message)
        implication = _word(settings.T_NORMS, inference.implication or inference.t_norm)
        return [
            *(lines[each] for each in lines if each in (used or {"and"})),
            f"ACT : {implication};",
        ]

    def _rules(self, outputs: Mapping[str, WrittenOutput]) -> Iterator[str]:
        """One for each conclusion, in small letters: the engines agree on no other form."""
        count = 0
        for row, rule in enumerate(budget.paced(self.document["rules"])):
            tests = [self._test(name, term) for name, term in rule["if"].items()]
            condition = f" {rule.get('connective', 'and')} ".join(tests) or self._always()
            weight = f" with {number(rule['weight'])}" if rule.get("weight", 1) != 1 else ""
            for name in rule["then"]:
                for term in outputs[name].conclusions[row]:
                    count += 1
                    conclusion = f"{self.outputs[name]} is {term}{weight}"
                    yield f"RULE {count} : if {condition} then {conclusion};"

    def _test(self, name: str, term: Any) -> str:
        names = self.input_terms[name].names
        written = f"not {names[term['not']]}" if isinstance(term, dict) else names[term]
        return f"{self.inputs[name]} is {written}"

    def _always(self) -> str:
        first = self.design.inputs[0]
        points = " ".join(f"({number(end)}, 1)" for end in first.range)
        return (
            f"{self.inputs[first.name]} is {self.input_terms[first.name].made(points, 'anything')}"
        )
