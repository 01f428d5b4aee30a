"""Tables in LaTeX, in which users' names stay text."""

import re
from collections.abc import Sequence

from it2studio.formats.report import Loss

_ROWS_ON_A_PAGE, _LETTERS_IN_A_LINE = 40, 85
_SHRINK_TO_FIT = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
_LATEX_ESCAPES = str.maketrans(
    {
        **{character: "\\" + character for character in "&%$#_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # Straight after a row's \\ these would be taken for its arguments.
        "[": "{[}",
        "*": "{*}",
    }
)


def table(title: str, layout: str, head: list[str], body: list[str], names: str) -> str:
    """Rows in booktabs' style, over pages if need be. They shrink if they or ``names`` are long."""
    caption = rf"\caption{{{escaped(title)}}}"
    head = [r"\toprule", *head, r"\midrule"]
    if len(body) > _ROWS_ON_A_PAGE:
        packages = "booktabs,longtable"
        lines = [rf"\begin{{longtable}}{{{layout}}}", caption + r" \\", *head, r"\endfirsthead"]
        lines += [*head, r"\endhead", *body, r"\bottomrule", r"\end{longtable}"]
    else:
        packages = "booktabs"
        table = [rf"\begin{{tabular}}{{{layout}}}", *head, *body, r"\bottomrule", r"\end{tabular}"]
        if max(map(len, [names, *body])) > _LETTERS_IN_A_LINE:
            packages, table = "booktabs,graphicx", [_SHRINK_TO_FIT, *table, "}"]
        lines = [r"\begin{table}[htbp]", r"\centering", caption, *table, r"\end{table}"]
    return "\n".join([rf"% Needs \usepackage{{{packages}}}", *lines, ""])


def losses(text: str, is_rounded: bool, digits: int) -> tuple[Loss, ...]:
    """What to say of a table that holds ``text``."""
    found = [Loss("details", f"Numbers are rounded to {digits} digits.")] * is_rounded
    if re.search("[^\0-ſ]", text):
        message = "Names in other scripts need XeLaTeX or LuaLaTeX, and a font that has them."
        found.append(Loss("elsewhere", message))
    return tuple(found)


def escaped(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text).translate(_LATEX_ESCAPES)


def cell(text: str) -> str:
    """Escaped, with true minus signs."""
    return re.sub(r"(?<![\w-])-(?= ?\d)", "$-$", escaped(text))


def row(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \\"
