"""Tables in LaTeX, in which users' names stay text."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from it2studio.formats.report import Loss

_ROWS_ON_A_PAGE = 40
# In a line of an article at its usual size, and between two columns.
_LETTERS_IN_A_LINE, _LETTERS_IN_A_GAP = 66, 2.4
# A table that runs over pages cannot be scaled, so it takes the largest of these that fits.
_SIZES = {r"\small": 0.92, r"\footnotesize": 0.85, r"\scriptsize": 0.79, r"\tiny": 0.68}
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
    """Rows in booktabs' style, over pages if need be. They shrink if they or ``names`` are wide."""
    caption = rf"\caption{{{escaped(title)}}}"
    head = [r"\toprule", *head, r"\midrule"]
    is_wide = _width([names, *body], _LETTERS_IN_A_GAP) > _LETTERS_IN_A_LINE
    if len(body) > _ROWS_ON_A_PAGE:
        packages = "booktabs,longtable"
        lines = [rf"\begin{{longtable}}{{{layout}}}", caption + r" \\", *head, r"\endfirsthead"]
        lines += [*head, r"\endhead", *body, r"\bottomrule", r"\end{longtable}"]
        if is_wide:
            room = _LETTERS_IN_A_LINE / _width([names, *body], _LETTERS_IN_A_GAP / 2)
            size = next((size for size, scale in _SIZES.items() if scale <= room), r"\tiny")
            lines = [rf"{{{size}\setlength{{\tabcolsep}}{{0.3em}}", *lines, "}"]
    else:
        packages = "booktabs"
        table = [rf"\begin{{tabular}}{{{layout}}}", *head, *body, r"\bottomrule", r"\end{tabular}"]
        if is_wide:
            packages, table = "booktabs,graphicx", [_SHRINK_TO_FIT, *table, "}"]
        lines = [r"\begin{table}[htbp]", r"\centering", caption, *table, r"\end{table}"]
    return "\n".join([rf"% Needs \usepackage{{{packages}}}", *lines, ""])


def _width(rows: Sequence[str], gap: float) -> float:
    """In letters. Each column is as wide as its widest cell, in whichever row that is."""
    plain = (each for each in rows if r"\multicolumn" not in each)
    cells = (re.sub(r"\\[a-z]+|[\\${}]", "", each).split(" & ") for each in plain)
    return sum(max(map(len, column)) + gap for column in zip_longest(*cells, fillvalue=""))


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
