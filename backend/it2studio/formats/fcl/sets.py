"""A variable's range and sets: its terms, and those that its rules' hedges and operators make."""

from functools import partial, reduce
from typing import Any

import numpy as np

from it2studio.design.limits import LONGEST_NAME, MOST_SETS
from it2studio.formats.fcl.conditions import Condition, Is, in_words, propositions
from it2studio.formats.fcl.functions import read_formula
from it2studio.formats.fcl.memberships import ROUNDING, Membership, combined, hedged, of_points
from it2studio.formats.fcl.outlines import outline, widened
from it2studio.formats.fcl.shapes import extent, read_shape
from it2studio.formats.fcl.source import Source, Span, Term, UnreadableError, Variable, refusing
from it2studio.formats.fis.log import Log
from it2studio.formats.fis.shapes import join_functions
from it2studio.formats.fis.variables import Names
from it2studio.formats.text import quoted

_TOLERANCE = 1e-4
_MOST_JOINED = 32
_MOST_MADE = 100


class Sets:
    """``fields`` and ``lines`` have an entry for each set. A range also covers ``places``."""

    def __init__(
        self, variable: Variable, terms: list[Term], places: list[float], source: Source, log: Log
    ) -> None:
        self.variable, self._log, self._names = variable, log, Names(log)
        self.memberships: dict[str, Membership] = {}
        self.fields: list[dict[str, Any]] = []
        self.lines: list[int] = []
        self._made: dict[Condition, str] = {}
        self._drawn = 0
        if len(terms) > MOST_SETS:
            log.refuse(variable.line, f"A variable may have {MOST_SETS:,} sets.")
            log.stop_if_refused()
        for term in terms:
            with refusing(log, term.line):
                self.memberships[term.name] = self._read(term, source)
        places = [*places, *(x for each in self.memberships.values() for x in extent(each))]
        self.range = variable.range or self._range_around(places)
        for name, membership in self.memberships.items():
            with refusing(log, line := variable.terms[name].line):
                self.add(name, membership, line)

    def _read(self, term: Term, source: Source) -> Membership:
        if term.shape.lower() != "function":
            return read_shape(term, source.dialect, self._log)
        if not source.is_fuzzylite or not self.variable.range:
            raise UnreadableError("A set can be a function only in fuzzylite, and with a range.")
        names = dict.fromkeys(("x", self.variable.name), "x")
        formula = read_formula(term.parameters, names, source)
        grades = formula.evaluate({"x": np.linspace(*self.variable.range, 1001)})
        if not (abs(grades - 0.5) <= 0.5 + ROUNDING).all():
            raise UnreadableError("This function is no set: its grades are not from 0 to 1.")
        return Membership(lambda x: np.nan_to_num(formula.evaluate({"x": x})), self.variable.range)

    def _range_around(self, places: list[float]) -> Span:
        message = "A variable without a range was given the one that its terms cover."
        self._log.note("assumed", self.variable.line, message)
        low, high = min(places, default=0), max(places, default=1)
        margin = 0 if low < high else abs(low) or 1
        return low - margin, high + margin

    def add(self, name: str, membership: Membership, line: int) -> str:
        """Returns the set's name, which is another if that one is taken."""
        name = self._names.claim(name, "term", line)
        function = membership.function
        if function is None:
            if (drawn := self._drawn + 1) > _MOST_MADE:
                raise UnreadableError(f"Over {_MOST_MADE} sets would have to be drawn in points.")
            points, error = outline(membership, widened(self.range), _TOLERANCE)
            self._drawn, function = drawn, of_points(points).function
            if error:
                self._log.note(
                    "assumed",
                    line,
                    f"The studio has no shape for {quoted(name)} of {quoted(self.variable.name)}. "
                    f"It was approximated by {len(points)} points, to within {error:.1g} in grade.",
                )
        assert function is not None
        self.fields.append(join_functions(name, function, function))
        self.lines.append(line)
        return name

    def antecedent(self, condition: Condition, line: int) -> str | dict[str, str]:
        """The set, or NOT the set, whose grade is the degree of a condition on this input."""
        if isinstance(condition, Is) and not condition.hedges:
            return condition.term
        if isinstance(condition, Is) and condition.hedges[0] == "not":
            inner = self.antecedent(condition._replace(hedges=condition.hedges[1:]), line)
            return {"not": inner} if isinstance(inner, str) else inner["not"]
        if condition not in self._made:
            if sum(1 for _ in propositions(condition)) > _MOST_JOINED:
                raise UnreadableError(f"A rule may test one input at most {_MOST_JOINED} times.")
            name = in_words(condition)[: LONGEST_NAME - 10]
            self._made[condition] = self.add(name, self._membership(condition), line)
            message = "A hedge, or several tests of one input, became a set of its own."
            self._log.note("repaired", line, message)
        return self._made[condition]

    def _membership(self, condition: Condition) -> Membership:
        if isinstance(condition, Is):
            inner = self.memberships[condition.term]
            return reduce(lambda found, h: hedged(h, found), reversed(condition.hedges), inner)
        return reduce(partial(combined, condition.operator), map(self._membership, condition.parts))
