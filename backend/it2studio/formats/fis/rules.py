"""Reading the [Rules] section."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from it2studio.formats.fis.log import Log
from it2studio.formats.fis.variables import Variable
from it2studio.formats.text import counted, quoted

_RULE = re.compile(r"([^(:]*)(?:\((.*)\))? ?(?:: ?(\S+))?")
_NUMBER = re.compile(r"[-+!]?\d{1,9}(\.\d*)?")


def read_rules(
    lines: Mapping[int, str],
    inputs: Sequence[Variable],
    outputs: Sequence[Variable],
    from_fuzzylite: bool,
    log: Log,
) -> dict[int, dict[str, Any]]:
    """The design's rules, by their line."""
    rules = {}
    for line, text in lines.items():
        parts = _split(line, text, len(inputs), len(outputs), log)
        if parts is None:
            continue
        numbers, weight, is_or = parts
        antecedents = _terms(line, inputs, numbers[: len(inputs)], log)
        consequents = _terms(line, outputs, numbers[len(inputs) :], log)
        if not any(numbers[: len(inputs)]):
            if from_fuzzylite:
                cause = "fuzzylite writes that for a rule that tests an output, losing its meaning."
                log.refuse(line, f"This rule tests no input. {cause}")
            elif is_or:
                log.note("left_out", line, "An OR rule that tests no input never fires.")
                continue
            log.note("assumed", line, "A rule that tests no input always fires.")
        if not consequents:
            log.note("left_out", line, "A rule that sets no output does nothing.")
            continue
        if len(consequents) < len(outputs) and "sets" not in outputs[0].fields:
            log.note(
                "assumed",
                line,
                "A rule counts only towards the outputs that it sets. Old releases of MATLAB "
                "also added its firing to the divisor of the others.",
            )
        rule: dict[str, Any] = {"if": antecedents, "then": consequents}
        rule |= {"weight": weight} if weight != 1 else {}
        rules[line] = rule | ({"connective": "or"} if is_or and len(antecedents) > 1 else {})
    return rules


def _split(
    line: int, text: str, inputs: int, outputs: int, log: Log
) -> tuple[list[int], float, bool] | None:
    """``1 -2, 3 (0.5) : 2`` as its set numbers, its weight, and whether it is an OR."""
    parts = _RULE.fullmatch(text.replace("−", "-"))
    groups = [group.split() for group in parts[1].split(",")] if parts else []
    words = [word for group in groups for word in group]
    if not parts or not words or not all(map(_NUMBER.fullmatch, words)):
        log.refuse(line, f"A rule is written like 1 2, 3 (1) : 1, not {quoted(text)}.")
        return None
    weight_text, connective = parts[2], parts[3]
    if len(groups) == 1 and len(words) == inputs + outputs + 2 and not (weight_text or connective):
        *words, weight_text, connective = words  # A row of MATLAB's rule matrix.
    comma_misplaced = len(groups) == 2 and len(groups[0]) != inputs
    if len(words) != inputs + outputs or comma_misplaced:
        wanted = f"{counted(inputs, 'input')}, a comma, and {counted(outputs, 'output')}"
        log.refuse(line, f"A rule needs a set number for each of {wanted}.")
        return None
    if weight_text is None or connective is None:
        log.note("assumed", line, "A missing weight was read as 1, a missing connective as AND.")

    numbers = [float(word.replace("!", "-")) for word in words]
    if not all(number.is_integer() for number in numbers):
        cause = "A set number with a fraction is a hedge, such as 'very', which the studio lacks."
        log.refuse(line, cause)
        return None
    weight = log.numbers(line, weight_text or "1", 1)
    if weight is not None and (len(weight) != 1 or not 0 <= weight[0] <= 1):
        log.refuse(line, "A rule's weight must be one number from 0 to 1.")
    if not re.fullmatch(r"[12](\.0*)?", connective or "1"):
        log.refuse(line, "A rule ends with 1 for AND, or 2 for OR.")
    is_or = (connective or "1").startswith("2")
    return [int(number) for number in numbers], weight[0] if weight else 1, is_or


def _terms(
    line: int, variables: Sequence[Variable], numbers: Sequence[int], log: Log
) -> dict[str, Any]:
    terms: dict[str, Any] = {}
    for variable, number in zip(variables, numbers, strict=True):
        name = quoted(variable.name)
        if abs(number) > len(variable.terms):
            has = counted(len(variable.terms), "set")
            log.refuse(line, f"The rule uses set {abs(number)} of {name}, which has {has}.")
        elif number < 0 and "sets" not in variable.fields:
            log.refuse(line, f"NOT has no meaning for the Sugeno output {name}.")
        elif number:
            term = variable.terms[abs(number) - 1]
            terms[variable.name] = term if number > 0 else {"not": term}
    return terms
