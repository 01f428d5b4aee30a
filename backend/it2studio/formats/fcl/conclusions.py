"""What each rule concludes, with its names looked up and its block's operators filled in."""

from collections import defaultdict
from typing import NamedTuple

from it2studio import budget
from it2studio.formats.fcl.conditions import (
    ALWAYS,
    NEVER,
    Condition,
    Is,
    Join,
    joined,
    propositions,
    with_hedge,
)
from it2studio.formats.fcl.operators import aggregation_of, connective_of
from it2studio.formats.fcl.rule_syntax import Sentence, parse_rule
from it2studio.formats.fcl.source import (
    Dialect,
    RuleBlock,
    Source,
    Spellings,
    UnreadableError,
    Variable,
    one_number,
    refusing,
)
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

# The conditions that one rule may take over from others by testing their outputs.
MOST_BORROWED = 200


class Conclusion(NamedTuple):
    """One output of one rule. ``number`` counts the file's rules."""

    number: int
    line: int
    block: RuleBlock
    condition: Condition
    weight: float
    output: str
    term: str
    is_negated: bool


def read_conclusions(source: Source, log: Log) -> list[Conclusion]:
    reader = _Reader(source, log)
    for block in source.blocks:
        if not block.is_enabled:
            log.note("left_out", block.line, "The rules of a disabled block.")
    rules = [(block, *rule) for block in source.blocks if block.is_enabled for rule in block.rules]
    for number, (block, line, text) in enumerate(budget.paced(rules)):
        with refusing(log, line):
            reader.read(number, block, line, text)
    return reader.found


class _Reader:
    def __init__(self, source: Source, log: Log) -> None:
        self.source, self.log = source, log
        self.variables = {each.name: each for each in (*source.inputs, *source.outputs)}
        self.outputs = {each.name for each in source.outputs}
        self.names = Spellings(self.variables)
        self.terms = {name: Spellings(each.terms) for name, each in self.variables.items()}
        self.found: list[Conclusion] = []
        self.by_term: defaultdict[tuple[str, str], list[Conclusion]] = defaultdict(list)
        self.block, self.line, self.borrowed = RuleBlock(0), 0, 0

    def read(self, number: int, block: RuleBlock, line: int, text: str) -> None:
        self.block, self.line, self.borrowed = block, line, 0
        is_jfuzzylogic = self.source.dialect is Dialect.JFUZZYLOGIC
        sentence = parse_rule(text, from_left_to_right=is_jfuzzylogic)
        if sentence.needs_precedence and not self.source.is_fuzzylite:
            self.log.note("assumed", line, _LEFT_TO_RIGHT if is_jfuzzylogic else _AND_FIRST)
        condition = self._resolved(_with_variables(sentence.condition, self.source.inputs))
        weights = self._weights(sentence)
        for (written, _), weight in zip(sentence.conclusions, weights, strict=True):
            output = self._variable(_with_variable(written, self.source.outputs))
            if output.name not in self.outputs:
                raise UnreadableError(f"This rule concludes on {quoted(output.name)}, an input.")
            term, hedges = self._term(output, written.term), written.hedges
            if hedges and self.source.is_fuzzylite:
                condition, hedges = self._hedged_degree(condition, weight, hedges), ()
            elif hedges not in ((), ("not",)):
                raise UnreadableError("FCL does not define a hedge in a conclusion.")
            if condition == NEVER or not output.is_enabled:
                self.log.note("left_out", line, "A conclusion that can never take effect.")
                continue
            found = Conclusion(
                number, line, block, condition, weight, output.name, term, bool(hedges)
            )
            self.found.append(found)
            self.by_term[output.name, term].append(found)

    def _weights(self, sentence: Sentence) -> list[float]:
        texts = [text for _, text in sentence.conclusions]
        if len(texts) > 1 and texts[-1] and not any(texts[:-1]):
            texts = texts[-1:] * len(texts)
            if self.source.dialect is Dialect.STANDARD:
                self.log.note("assumed", self.line, _ONE_WEIGHT)
        weights = [one_number(text, self.line, self.log) if text else 1.0 for text in texts]
        if not all(0 <= weight <= 1 for weight in weights):
            raise UnreadableError("A rule's weight must be from 0 to 1.")
        return weights

    def _hedged_degree(
        self, condition: Condition, weight: float, hedges: tuple[str, ...]
    ) -> Condition:
        if weight != 1:
            raise UnreadableError("A weighted rule with a hedge after THEN cannot be represented.")
        self.log.note("assumed", self.line, _HEDGED_DEGREE)
        return _with_hedges(hedges, condition)

    def _variable(self, proposition: Is) -> Variable:
        return self.variables[self.names.find(proposition.variable, "There is no variable")]

    def _term(self, variable: Variable, word: str) -> str:
        return self.terms[variable.name].find(word, f"{quoted(variable.name)} has no term")

    def _resolved(self, written: Condition) -> Condition:
        if isinstance(written, Join):
            parts = [self._resolved(part) for part in written.parts]
            if written.operator == "not":
                return with_hedge("not", parts[0])
            return joined(connective_of(self.block, written.operator, self.source, self.log), parts)
        variable = self._variable(written)
        if not variable.is_enabled:
            return NEVER
        if set(written.hedges) - {"not"} and not self.source.is_fuzzylite:
            self.log.note("assumed", self.line, "Hedges were read as fuzzylite defines them.")
        if written.term.lower() == "any" and written.term not in variable.terms:
            return _with_hedges(written.hedges, ALWAYS)
        term = self._term(variable, written.term)
        if variable.name in self.outputs:
            return _with_hedges(written.hedges, self._degree_so_far(variable, term))
        return _with_hedges(written.hedges, Is(variable.name, term))

    def _degree_so_far(self, output: Variable, term: str) -> Condition:
        """In fuzzylite, an output's term holds as far as the earlier rules have concluded it."""
        start = f"This rule tests the output {quoted(output.name)}"
        if not self.source.is_fuzzylite:
            raise UnreadableError(
                f"{start}. A design has one layer of rules, and FCL readers disagree on what such "
                "a test means. Split the file into one system for each layer."
            )
        earlier = self.by_term[output.name, term]
        operator = (
            aggregation_of(output, earlier[0].block, self.source, self.log) if earlier else ""
        )
        if any(each.weight != 1 for each in earlier) or (operator == "sum" and earlier[1:]):
            raise UnreadableError(f"{start}, whose rules are weighted or added up.")
        for each in earlier:
            self.borrowed += sum(1 for _ in propositions(each.condition)) or 1
            if self.borrowed > MOST_BORROWED:
                raise UnreadableError(f"{start}, which over {MOST_BORROWED} conditions decide.")
        self.log.note("repaired", self.line, _SUBSTITUTED)
        return joined(operator if earlier[1:] else "maximum", [each.condition for each in earlier])


def _with_hedges(hedges: tuple[str, ...], condition: Condition) -> Condition:
    for hedge in reversed(hedges):
        condition = with_hedge(hedge, condition)
    return condition


def _with_variables(condition: Condition, inputs: list[Variable]) -> Condition:
    """FFLL lets a rule list one term for each input, in their order."""
    parts = condition.parts if isinstance(condition, Join) else (condition,)
    alone = [part for part in parts if isinstance(part, Is) and not part.variable]
    if len(alone) == len(parts) == len(inputs):
        named = [_with_variable(part, [each]) for part, each in zip(alone, inputs, strict=True)]
        return condition._replace(parts=tuple(named)) if isinstance(condition, Join) else named[0]
    for each in propositions(condition):
        _with_variable(each, [])
    return condition


def _with_variable(proposition: Is, candidates: list[Variable]) -> Is:
    if proposition.variable:
        return proposition
    if len(candidates) != 1:
        raise UnreadableError(f"{quoted(proposition.term)} stands alone. Write variable IS term.")
    return proposition._replace(variable=candidates[0].name)


_AND_FIRST = (
    "AND was taken before OR, as the standard says. jFuzzyLogic goes from left to right instead; "
    "brackets settle it."
)
_LEFT_TO_RIGHT = (
    "AND and OR were taken from left to right, as jFuzzyLogic does, for which this file seems "
    "written. The standard takes AND first; brackets settle it."
)
_ONE_WEIGHT = (
    "The weight counts for all of the rule's conclusions, as in jFuzzyLogic and fuzzylite. "
    "The standard gives it to the last alone."
)
_HEDGED_DEGREE = (
    "As in fuzzylite, a hedge after THEN changes the rule's degree from there on, and not the set."
)
_SUBSTITUTED = "A test of an output was replaced by the conditions of the rules that conclude it."
