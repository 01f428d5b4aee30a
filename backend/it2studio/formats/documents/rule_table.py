"""The rules as a table: in words, as CSV and as LaTeX."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from it2studio.design import Design
from it2studio.design.classes import shares_in_words
from it2studio.formats.documents import latex
from it2studio.formats.report import Loss
from it2studio.formats.tables import write_csv
from it2studio.formula.arithmetic import rounded

ALL_DIGITS, PRINTED_DIGITS = 15, 4


def rule_rows(design: Design, digits: int = PRINTED_DIGITS) -> list[list[str]]:
    """The names, then a row a rule. Weights and connectives get a column only where they vary."""
    rules = design.to_dict()["rules"]
    outputs = () if design.classifier else design.outputs
    columns = [
        [variable.name, *(describe(rule[part].get(variable.name), digits) for rule in rules)]
        for part, variables in (("if", design.inputs), ("then", outputs))
        for variable in variables
    ]
    if design.classifier:
        number = partial(describe, digits=digits)
        given = (shares_in_words(rule["then"], number) or "?" for rule in rules)
        columns.append([design.classifier.target, *given])
    for field, usual in (("weight", 1), ("connective", "and")):
        values = [rule.get(field, usual) for rule in rules]
        if any(value != usual for value in values):
            columns.append([field, *(describe(value, digits) for value in values)])
    return [list(row) for row in zip(*columns, strict=True)]


def rules_csv(design: Design) -> str:
    return write_csv(rule_rows(design, ALL_DIGITS))


def rules_latex(design: Design) -> str:
    """A grid where two inputs allow one, and otherwise a list."""
    names, *rows = ([latex.cell(cell) for cell in row] for row in rule_rows(design))
    if grid := _latex_grid(design, names, rows):
        layout, head, body = grid
    else:
        inputs, others = len(design.inputs), 1 if design.classifier else len(design.outputs)
        layout = "r" + "l" * len(names)
        head = [
            rf"& \multicolumn{{{inputs}}}{{c}}{{If}} & \multicolumn{{{others}}}{{c}}{{Then}} \\",
            rf"\cmidrule(lr){{2-{inputs + 1}}} \cmidrule(lr){{{inputs + 2}-{inputs + others + 1}}}",
            latex.row(["Rule", *names]),
        ]
        body = [
            latex.row([str(number), *(cell or "--" for cell in row)])
            for number, row in enumerate(rows, start=1)
        ]
    return latex.table(f"Rules of {design.name}.", layout, head, body, latex.row(names))


def latex_losses(design: Design) -> tuple[Loss, ...]:
    rows = rule_rows(design)
    text = design.name + "".join(map("".join, rows))
    return latex.losses(text, rows != rule_rows(design, ALL_DIGITS), PRINTED_DIGITS)


def _latex_grid(
    design: Design, names: Sequence[str], rows: Sequence[Sequence[str]]
) -> tuple[str, list[str], list[str]] | None:
    if len(names) != 3 or len(design.inputs) != 2:
        return None
    down, across = ([latex.cell(each.name) for each in variable.sets] for variable in design.inputs)
    cells = {(first, second): then for first, second, then in rows}
    if len(cells) < max(len(rows), 1) or not all(a in down and b in across for a, b in cells):
        return None
    head = [
        rf"{names[2]} & \multicolumn{{{len(across)}}}{{c}}{{{names[1]}}} \\",
        rf"\cmidrule(l){{2-{len(across) + 1}}}",
        latex.row([names[0], *across]),
    ]
    body = [latex.row([a, *(cells.get((a, b), "--") for b in across)]) for a in down]
    return "l" + "c" * len(across), head, body


def describe(term: Any, digits: int = PRINTED_DIGITS) -> str:
    """A number, list, set name, line or formula from a design file, in words."""
    if term is None or isinstance(term, str):
        return term or ""
    if isinstance(term, int | float):
        return f"{term + 0.0:.{digits}g}" if abs(term) < 10**digits else f"{term:.0f}"
    if isinstance(term, list | tuple):
        return f"[{', '.join(describe(item, digits) for item in term)}]"
    if "not" in term:
        return f"not {term['not']}"
    if "lower" in term:
        return describe([term["lower"], term["upper"]], digits)
    if "formula" in term:
        return rounded(term["formula"], digits)
    text = describe(term.get("constant", 0), digits)
    for name, slope in term.get("slopes", {}).items():
        text += (
            f" {'-' if slope < 0 else '+'} {describe(abs(slope), digits)} {name}" if slope else ""
        )
    return text
