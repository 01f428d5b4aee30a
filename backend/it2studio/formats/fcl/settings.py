"""The settings that FCL and FLL share, and the words for operators and methods in both."""

import math
from collections.abc import Collection, Mapping

from it2studio.formats.fcl.source import (
    Dialect,
    Setting,
    Source,
    Term,
    UnreadableError,
    Variable,
    numbers_in,
    one_number,
)
from it2studio.formats.fis.log import Log
from it2studio.formats.text import quoted

# Of several words for one thing, the first is the one that is written.
T_NORMS = {"min": "minimum", "minimum": "minimum", "prod": "product", "algebraicproduct": "product"}
S_NORMS = {
    **dict.fromkeys(("max", "maximum"), "maximum"),
    **dict.fromkeys(("asum", "probor", "algebraicsum"), "probabilistic_sum"),
}
METHODS = {
    **dict.fromkeys(("cog", "centroid"), "centroid"),
    **dict.fromkeys(("coa", "bisector"), "bisector"),
    **dict.fromkeys(("mm", "mom", "meanofmaximum"), "mean_of_maximum"),
    **dict.fromkeys(("lm", "smallestofmaximum"), "smallest_of_maximum"),
    **dict.fromkeys(("rm", "largestofmaximum"), "largest_of_maximum"),
    **dict.fromkeys(("cogs", "cogf", "weightedaverage"), "center_of_sets"),
    **dict.fromkeys(("cogss", "weightedsum"), "weighted_sum"),
}
WORDS: dict[str, Mapping[str, str]] = {
    "conjunction": T_NORMS,
    "disjunction": S_NORMS,
    "implication": T_NORMS,
    "aggregation": S_NORMS | dict.fromkeys(("sum", "unboundedsum"), "sum"),
    "method": METHODS,
}
# jFuzzyLogic and fuzzylite normalise each point on its own, which is to cap it at 1.
BOUNDED_SUMS = ("bsum", "boundedsum", "nsum", "normalizedsum")
# The pairs for which De Morgan's laws hold.
DUALS = {
    "minimum": "maximum",
    "maximum": "minimum",
    "product": "probabilistic_sum",
    "probabilistic_sum": "product",
}
NO_MEMORY = "Keeping the previous output where no rule fires: a design has no memory."


def meaning(kind: str, setting: Setting) -> str | None:
    """The design's name for an operator or a method, if it has that one."""
    return WORDS[kind].get(setting.word.lower())


def required(kind: str, setting: Setting, log: Log) -> str:
    """The same, for a setting that outputs depend on. Stops the reading if there is none."""
    name = meaning(kind, setting)
    if name is None:
        spellings: dict[str, str] = {}
        for word, each in WORDS[kind].items():
            spellings.setdefault(each, f"{each.replace('_', ' ')} ({word.upper()})")
        known = ", ".join(spellings.values())
        log.refuse(setting.line, f"The {kind} is {quoted(setting.word)}; the studio has {known}.")
        log.stop_if_refused()
    return name or ""


def note_unused(source: Source, approximated: Collection[Setting], log: Log) -> None:
    """Call it last: an operator that the studio lacks, and that was not refused, plays no part."""
    for settings in (*(v.settings for v in source.outputs), *(b.settings for b in source.blocks)):
        for kind, setting in settings.items():
            if kind in WORDS and meaning(kind, setting) is None and setting not in approximated:
                message = f"The {kind} {quoted(setting.word)}, on which no output depends."
                log.note("left_out", setting.line, message)


def choose(settings: dict[str, Setting], kind: str, word: str, line: int) -> None:
    if word.lower() in ("", "none"):
        return
    if settings.setdefault(kind, Setting(word, line)).word.lower() != word.lower():
        raise UnreadableError(f"The {kind} is given twice, and differently.")


def switch(word: str) -> bool:
    if word.lower() not in ("true", "false"):
        raise UnreadableError(f"This is either true or false, not {quoted(word)}.")
    return word.lower() == "true"


def set_range(variable: Variable, text: str, line: int, log: Log) -> None:
    """fuzzylite writes an infinite range for a variable that has none."""
    ends = numbers_in(text, line, 2, log)
    if len(ends) != 2 or ends[0] > ends[1]:
        raise UnreadableError("A range is two numbers, the smaller first.")
    if 0 < ends[1] - ends[0] < math.inf:
        variable.range = ends[0], ends[1]
    else:
        log.note(
            "left_out", line, "A range that is infinite, or has no width. Nothing is clamped to it."
        )


def set_default(variable: Variable, text: str, line: int, log: Log) -> None:
    if text.lower().lstrip("+-") != "nan":
        variable.default = one_number(text, line, log)


def add_term(variable: Variable, term: Term, dialect: Dialect, log: Log) -> None:
    if term.name in variable.terms:
        which = "first" if dialect is Dialect.FUZZYLITE else "last"
        message = f"{quoted(variable.name)} has two terms {quoted(term.name)}; the {which} holds."
        log.note("repaired", term.line, message)
        if which == "first":
            return
    variable.terms[term.name] = term
