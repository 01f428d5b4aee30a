"""A design's rules, each with one operator and one set an input, from a file's conclusions."""

from collections.abc import Mapping, Sequence
from typing import Any

from it2studio import budget
from it2studio.design.limits import MOST_RULES
from it2studio.errors import InputError
from it2studio.formats.fcl.conclusions import Conclusion
from it2studio.formats.fcl.conditions import (
    T_NORMS,
    Condition,
    Join,
    alternatives,
    by_input,
    is_plain,
)
from it2studio.formats.fcl.methods import agreed
from it2studio.formats.fcl.sets import Sets
from it2studio.formats.fcl.source import UnreadableError, refusing
from it2studio.formats.fis.log import Log


class Rules:
    """``fields`` and ``lines`` have an entry for each rule.

    Where fired sets are joined by the maximum, a rule with OR is the same as one rule for each
    alternative: it ``can_split``.
    """

    def __init__(
        self,
        found: Sequence[tuple[Conclusion, Any]],
        inputs: Mapping[str, Sets],
        can_split: bool,
        log: Log,
    ) -> None:
        self.fields: list[dict[str, Any]] = []
        self.lines: list[int] = []
        self._inputs, self._log = inputs, log
        self._operators: dict[str, dict[str, int]] = {"t_norm": {}, "s_norm": {}}
        self._latest: dict[tuple[Condition, float], tuple[int, dict[str, Any]]] = {}
        tops = {each.condition.operator for each, _ in found if isinstance(each.condition, Join)}
        keeps_maximum = "probabilistic_sum" not in tops
        for each, consequent in budget.paced(found):
            with refusing(log, each.line):
                parts = [each.condition]
                if can_split and not (keeps_maximum and is_plain(each.condition)):
                    parts = alternatives(each.condition)
                if len(parts) > 1:
                    log.note("repaired", each.line, "A rule became one for each case of its OR.")
                for part in parts:
                    self._add(each, part, consequent)

    def operators(self) -> dict[str, str]:
        t_norm = agreed("AND", self._operators["t_norm"], self._log) or "minimum"
        s_norm = agreed("OR", self._operators["s_norm"], self._log) or "maximum"
        return {"t_norm": t_norm, "s_norm": s_norm}

    def _add(self, conclusion: Conclusion, condition: Condition, consequent: Any) -> None:
        key, line = (condition, conclusion.weight), conclusion.line
        number, rule = self._latest.get(key, (0, {}))
        # Neighbours that differ only in their output are one rule, as before FCL was written.
        if rule and conclusion.number - number <= 1 and conclusion.output not in rule["then"]:
            rule["then"][conclusion.output] = consequent
            self._latest[key] = conclusion.number, rule
            return
        groups = by_input(condition)
        if groups is None:
            raise UnreadableError(
                "This rule mixes AND with OR. It can be split into several only where OR is the "
                "maximum, and outputs are singletons or sets that are joined by the maximum."
            )
        if len(self.fields) == MOST_RULES:
            raise InputError.at(f"line {line}", f"A design may have {MOST_RULES:,} rules.")
        antecedents = {x: self._inputs[x].antecedent(part, line) for x, part in groups.items()}
        rule = {"if": antecedents, "then": {conclusion.output: consequent}}
        if conclusion.weight != 1:
            rule["weight"] = conclusion.weight
        if isinstance(condition, Join) and len(groups) > 1:
            is_and = condition.operator in T_NORMS
            self._operators["t_norm" if is_and else "s_norm"].setdefault(condition.operator, line)
            rule |= {} if is_and else {"connective": "or"}
        self._latest[key] = conclusion.number, rule
        self.fields.append(rule)
        self.lines.append(line)
