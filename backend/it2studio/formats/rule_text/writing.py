"""Rules to text that reads back as the same rules, to the last digit."""

from functools import partial
from typing import Any, Literal

from it2studio import budget
from it2studio.design import Design, Line, Not, OneFormula, Rule, TwoFormulas, TwoLines
from it2studio.design.classes import shares_in_words
from it2studio.formats.rule_text.formulas import in_backticks
from it2studio.formats.rule_text.lines import says_nothing
from it2studio.formats.rule_text.names import Names, Variables, Vocabulary, in_quotes
from it2studio.formats.rule_text.shares import NO_CLASS

Form = Literal["sentences", "verbose", "symbolic", "indexed", "grid"]

_MOST_CELLS = 40_000


def forms_for(design: Design) -> list[Form]:
    """The forms that can hold all of this design's rules."""
    forms: list[Form] = ["sentences", "verbose", "symbolic"]
    rules = design.rules
    if not any(map(_hides_or, rules)) and all(
        isinstance(term, str | Not) for rule in rules for term in rule.consequents.values()
    ):
        forms.append("indexed")
    cells = {frozenset(rule.antecedents.items()) for rule in rules if _fits_a_cell(rule)}
    has_grid = len(design.inputs) == 2 and all(variable.sets for variable in design.inputs)
    if has_grid and len(cells) == len(rules):
        down, across = (len(variable.sets) for variable in design.inputs)
        forms += ["grid"] if down * across * len(_gridded(design)) <= _MOST_CELLS else []
    return forms


def write_rule_text(design: Design, form: Form) -> str:
    """The rules in ``form``, which must be one of ``forms_for(design)``."""
    names = Vocabulary(design)
    if form == "grid":
        return "\n\n".join(_grid(design, names, name) for name in _gridded(design))
    lines = []
    for number, rule in enumerate(budget.paced(design.rules), start=1):
        line = _indexed(rule, names) if form == "indexed" else _sentence(rule, names, form)
        lines.append(f"{number}. {line}" if form == "verbose" else line)
    return "\n".join(lines)


def _gridded(design: Design) -> list[str]:
    """What has a grid of its own."""
    return [design.classifier.target] if design.classifier else [o.name for o in design.outputs]


def _hides_or(rule: Rule) -> bool:
    return rule.connective == "or" and len(rule.antecedents) < 2


def _fits_a_cell(rule: Rule) -> bool:
    sets = [term for term in rule.antecedents.values() if isinstance(term, str)]
    return len(sets) == 2 and rule.weight == 1 and rule.connective == "and"


def _number(value: float) -> str:
    return repr(value + 0.0).removesuffix(".0")


def _value(value: Any, inputs: Names) -> str:
    if isinstance(value, OneFormula):
        return in_backticks(value.formula)
    if isinstance(value, TwoLines | TwoFormulas):
        value = value.lower, value.upper
    if isinstance(value, tuple):
        return f"[{', '.join(_value(end, inputs) for end in value)}]"
    if not isinstance(value, Line):
        return _number(value)
    # Without some slope it would read back as a number, which is another kind of consequent.
    slopes = value.slopes or {next(iter(inputs.tokens)): 0.0}
    return _number(value.constant) + "".join(
        f" {'-' if slope < 0 else '+'} {_number(abs(slope))}*{inputs.written(name)}"
        for name, slope in slopes.items()
    )


def _shares(rule: Rule, names: Vocabulary) -> str:
    number = partial(_value, inputs=names.inputs)
    return shares_in_words(rule.consequents, number, names.outputs.written) or NO_CLASS


def _apart_from(sets: Names, value: str) -> str:
    """In braces, where the name of a set begins as the value does."""
    return f"{{{value}}}" if any(key[0] == value[0] for key in sets.first_keys) else value


def _sentence(rule: Rule, names: Vocabulary, form: Form) -> str:
    is_symbolic = form == "symbolic"

    def clauses(terms: dict[str, Any], variables: Variables, equals: str) -> list[str]:
        verb, negation = (equals, "~=") if is_symbolic else (" is ", " is not ")
        written = []
        for name, term in terms.items():
            sets = variables.sets[name]
            if isinstance(term, Not):
                said = negation + sets.written(term.name)
            elif isinstance(term, str):
                said = verb + sets.written(term)
            else:
                said = verb + _apart_from(sets, _value(term, names.inputs))
            clause = variables.written(name) + said
            written.append(f"({clause})" if form == "verbose" else clause)
        return written

    joiner = {"and": "&", "or": "|"}[rule.connective] if is_symbolic else rule.connective
    conditions = f" {joiner} ".join(clauses(rule.antecedents, names.inputs, "=="))
    if names.target:
        target = names.targets.written(names.target)
        pattern = {"verbose": "({} is {})", "symbolic": "{}={}"}.get(form, "{1}")
        consequents = [pattern.format(target, _shares(rule, names))]
    else:
        consequents = clauses(rule.consequents, names.outputs, "=")
    if is_symbolic:
        line = f"{conditions or 'always'} => {', '.join(consequents)}"
    else:
        opening = f"if {conditions} then " if conditions else "always "
        line = opening + ("" if form == "verbose" else " and ").join(consequents)
    if form == "verbose":
        line = line[0].upper() + line[1:]
    if form != "sentences" or rule.weight != 1:
        line += f" ({_number(rule.weight)})"
    return line + " (or)" * _hides_or(rule)


def _indexed(rule: Rule, names: Vocabulary) -> str:
    def numbers(terms: dict[str, Any], variables: Variables) -> str:
        written = []
        for name, sets in variables.sets.items():
            term = terms.get(name)
            sign, named = ("-", term.name) if isinstance(term, Not) else ("", term)
            written.append("0" if named is None else f"{sign}{list(sets.tokens).index(named) + 1}")
        return " ".join(written)

    sides = f"{numbers(rule.antecedents, names.inputs)}, {numbers(rule.consequents, names.outputs)}"
    return f"{sides} ({_number(rule.weight)}) : {2 if rule.connective == 'or' else 1}"


def _grid(design: Design, names: Vocabulary, output: str) -> str:
    def word(among: Names, name: str) -> str:
        return in_quotes(name) if " " in name or says_nothing(f"{name}:") else among.written(name)

    def cell(rule: Rule | None) -> str:
        if names.target:
            shares = _shares(rule, names) if rule else "-"
            return f"{{{shares}}}" if " " in shares else shares
        sets, term = names.outputs.sets[output], rule.consequents.get(output) if rule else None
        if term is None:
            return "{}" if "-" in sets.first_keys else "-"
        if isinstance(term, str | Not):
            return word(sets, term) if isinstance(term, str) else f"not {word(sets, term.name)}"
        value = _value(term, names.inputs)
        return f"{{{value}}}" if isinstance(term, Line) else _apart_from(sets, value)

    (down, rows), (across, columns) = names.inputs.sets.items()
    rules = {(rule.antecedents[down], rule.antecedents[across]): rule for rule in design.rules}
    corner = f"{word(names.inputs, down)}\\{word(names.inputs, across)}"
    table = [[corner, *(word(columns, name) for name in columns.tokens)]]
    for row in budget.paced(list(rows.tokens)):
        table.append([word(rows, row), *(cell(rules.get((row, each))) for each in columns.tokens)])
    widths = [min(max(map(len, column)), 40) for column in zip(*table, strict=True)]
    lines = ["  ".join(map(str.ljust, cells, widths)).rstrip() for cells in table]
    caption = [f"{word(names.outputs, output)}:"] if len(_gridded(design)) > 1 else []
    return "\n".join(caption + lines)
