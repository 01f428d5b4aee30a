"""Writing the sections and lines that .fis and .t2fis files share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from it2studio.formats.fis.losses import Losses
from it2studio.formats.text import quoted

# For each variable, by name: the number that a rule writes for each of its terms.
Numbering = Mapping[str, Mapping[Any, int]]


def number(value: float) -> str:
    """The shortest digits that read back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0")


def vector(values: Iterable[float]) -> str:
    return f"[{' '.join(map(number, values))}]"


def string(text: str, losses: Losses) -> str:
    """Some readers run each line as MATLAB code, so a name must not get out of its quotes."""
    plain = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    if plain != text:
        losses.add("details", "Line breaks and extra spaces in names are dropped", quoted(text))
    return in_quotes(plain)


def in_quotes(text: str) -> str:
    return "'{}'".format(text.replace("'", "''"))


def spelling(choices: Mapping[str, str], ours: str) -> str:
    return next(f"'{theirs}'" for theirs, name in choices.items() if name == ours)


def section(heading: str, entries: Mapping[str, object], lines: Iterable[str] = ()) -> str:
    body = [f"{key}={value}" for key, value in entries.items()]
    return "\n".join([f"[{heading}]", *body, *lines]) + "\n"


def rule_line(
    rule: Mapping[str, Any], inputs: Numbering, consequents: Sequence[int], losses: Losses
) -> str:
    antecedents = [term_number(rule["if"].get(name), sets) for name, sets in inputs.items()]
    if not rule["if"]:
        losses.add("elsewhere", "MATLAB may refuse a rule that tests no input")
    connective = 2 if rule.get("connective") == "or" and rule["if"] else 1
    numbers = ", ".join(" ".join(map(str, part)) for part in (antecedents, consequents))
    return f"{numbers} ({number(rule.get('weight', 1))}) : {connective}"


def term_number(term: Any, sets: Mapping[Any, int]) -> int:
    if term is None:
        return 0
    return -sets[term["not"]] if isinstance(term, dict) else sets[term]


def set_numbers(variables: Sequence[Mapping[str, Any]]) -> Numbering:
    return {
        variable["name"]: {s["name"]: n for n, s in enumerate(variable.get("sets") or (), start=1)}
        for variable in variables
    }
