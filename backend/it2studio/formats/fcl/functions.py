"""The formulas of Function terms, to and from the studio's formula language."""

import re
from collections.abc import Mapping
from itertools import pairwise

from it2studio.formats.fcl.source import Dialect, Source, Spellings, UnreadableError
from it2studio.formats.text import quoted
from it2studio.formula import Formula, FormulaError, parse
from it2studio.formula.parsing import LONGEST
from it2studio.formula.rewriting import spelt
from it2studio.formula.tokens import tokens

_FUZZYLITE = {"fabs": "abs", "~": "-"}
_JFUZZYLOGIC = {"log": "log10"}
# fuzzylite's functions of two arguments that are operators here.
_INFIX = {"pow": "^", "gt": ">", "ge": ">=", "lt": "<", "le": "<=", "eq": "==", "neq": "!="}
# jFuzzyLogic reads -2^2 as 4 and 2^3^2 as 64, and fuzzylite ~2^2 as 4.
_POWER_OF_POWER = r"\^\s*+[-+]?[\w.]++\s*+\^"
_UNUSUAL_ORDER = {
    Dialect.JFUZZYLOGIC: re.compile(rf"(^|[-+*/^(])\s*+-[\d.]++\s*+\^|{_POWER_OF_POWER}"),
    Dialect.FUZZYLITE: re.compile(r"~\s*+([\w.]++\s*+\^|\w*+\(.*\)\s*+\^)"),
}


def read_formula(text: str, names: Mapping[str, str], source: Source) -> Formula:
    """``names`` gives, for each variable that the formula may use, its name in the result."""
    if len(text) > LONGEST:
        raise UnreadableError(f"A formula may have at most {LONGEST:,} characters.")
    if (unusual := _UNUSUAL_ORDER.get(source.dialect)) and unusual.search(text):
        raise UnreadableError("Programs read this power in different ways. Add brackets.")
    variables = Spellings([*names, *(each.name for each in (*source.inputs, *source.outputs))])
    renamed = _FUZZYLITE if source.is_fuzzylite else _JFUZZYLOGIC
    found, parts, end = list(tokens(text)), [], 0
    # For each open bracket, the operator that stands for the comma in it.
    brackets: list[str | None] = []
    for token, before, after in zip(found, [found[-1], *found], found[1:], strict=False):
        word = token.text.lower()
        if token.kind == "word" and after.text != "(" and (name := variables.get(token.text)):
            if name not in names:
                raise UnreadableError(_cannot_use(name, source))
            word = spelt(names[name])
        elif word == "(":
            brackets.append(_INFIX.get(before.text.lower()))
            word = "((" if brackets[-1] else word
        elif word == "," and brackets and brackets[-1]:
            word = f") {brackets[-1]} ("
        elif word == ")" and brackets and brackets.pop():
            word = "))"
        else:
            word = "" if word in _INFIX and after.text == "(" else renamed.get(word, word)
        parts.append(" " * text[end : token.start].isspace() + word)
        end = token.end
    try:
        return parse("".join(parts), dict.fromkeys(names.values()))
    except FormulaError as error:
        raise UnreadableError(
            f"The function {quoted(text)} cannot be read. {error.reason}"
        ) from None


def _cannot_use(name: str, source: Source) -> str:
    if any(each.name == name for each in source.outputs):
        return f"This function uses the output {quoted(name)}; a formula can use only inputs."
    if name == "x":
        return 'In a function, fuzzylite takes "x" for the rule\'s degree. Rename the input.'
    return f"This set depends on another variable, {quoted(name)}, which cannot be represented."


def written_formula(text: str, identifiers: Mapping[str, str]) -> str:
    """A formula in jFuzzyLogic's words, with ``identifiers`` for the inputs' names."""
    words = []
    for token, after in pairwise(tokens(text)):
        if token.kind == "quoted" or (token.kind == "word" and after.text != "("):
            if token.kind == "word" and token.text in ("and", "or", "not"):
                words.append(token.text)
                continue
            step = parse(spelt(token.text) if token.kind == "quoted" else token.text, identifiers)
            words.append(identifiers.get(step.steps[0].name) or repr(step.steps[0].number))
        else:
            words.append({"log": "ln", "log10": "log"}.get(token.text, token.text))
    return " ".join(words)
