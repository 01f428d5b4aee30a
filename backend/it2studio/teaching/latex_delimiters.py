"""Where a formula begins and ends in Markdown, besides the plain dollar signs."""

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_core import StateCore
    from markdown_it.rules_inline import StateInline

# Each search ends at the next opening delimiter, so unclosed ones cost no more than their length.
_ROUND = re.compile(r"\\\(((?:[^\\]|\\[^()])+)\\\)")
_SQUARE = re.compile(r"\\\[((?:[^\\]|\\[^][])+)\\\]")
_ENVIRONMENT = re.compile(
    r"(\\begin\{((?:equation|align|gather|eqnarray)\*?)\}(?:(?!\\begin\{\2\}).)*?\\end\{\2\})",
    re.DOTALL,
)
_SPACED_DOLLARS = re.compile(r"(?<!\d )(?<!\d)\$ ([^$]+) \$(?!\d)")
_SIGN_OF_MATHEMATICS = re.compile(r"[\\^_=<>]")
# A pattern, its token, and whether it could as well be prose: "\[1\]", or "in $ or in $".
_IN_A_LINE = (
    (_ROUND, "math_inline", False),
    (_ENVIRONMENT, "math_inline_double", False),
    (_SQUARE, "math_inline_double", True),
    (_SPACED_DOLLARS, "math_inline", True),
)
_IN_A_CELL = re.compile(rf"\$(?!\s)[^$]+(?<!\s)\$(?!\d)|{_ROUND.pattern}")
_BAR = re.compile(r"(?<!\\)\|")


def latex_delimiters(parser: "MarkdownIt") -> None:
    r"""A plugin for ``\(…\)``, ``\[…\]``, equation environments, and ``|`` in a table's formula."""
    parser.core.ruler.before("block", "bars_in_formulas", _escape_bars)
    interrupts = ["paragraph", "blockquote", "list"]
    parser.block.ruler.before("fence", "latex_block", _on_its_own, {"alt": interrupts})
    parser.inline.ruler.before("escape", "latex_inline", _in_a_line)


def _in_a_line(state: "StateInline", silent: bool) -> bool:
    for pattern, kind, may_be_prose in _IN_A_LINE:
        found = pattern.match(state.src, state.pos, state.posMax)
        if found and (not may_be_prose or _SIGN_OF_MATHEMATICS.search(found[1])):
            if not silent:
                state.push(kind, "math", 0).content = found[1]
            state.pos = found.end()
            return True
    return False


def _on_its_own(state: "StateBlock", first: int, end: int, silent: bool) -> bool:
    """Taken whole, as a line of it that begins with + or - would otherwise start a list."""
    start = state.bMarks[first] + state.tShift[first]
    found = _SQUARE.match(state.src, start) or _ENVIRONMENT.match(state.src, start)
    if not found or state.is_code_block(first):
        return False
    last = first + found[0].count("\n")
    if last >= end or state.src[found.end() : state.eMarks[last]].strip():
        return False
    # Read again without the marks of any quotation that it stands in.
    found = found.re.search(state.getLines(first, last + 1, state.blkIndent, False))
    if found and not silent:
        state.push("math_block", "math", 0).content = found[1]
        state.line = last + 1
    return bool(found)


def _escape_bars(state: "StateCore") -> None:
    """In a row with more cells than its table, the bars inside formulas part no cells."""
    lines = state.src.split("\n")
    bars = 0  # In the line under the headings of the table that is being read.
    for index, line in enumerate(lines):
        if not line.strip():
            bars = 0
        elif index and not bars and {"|", "-"} <= set(line) <= set("|-:> \t"):
            bars = line.count("|")
            lines[index - 1] = _with_at_most(bars, lines[index - 1])
        elif bars:
            lines[index] = _with_at_most(bars, line)
    state.src = "\n".join(lines)


def _with_at_most(bars: int, row: str) -> str:
    if len(_BAR.findall(row)) <= bars:
        return row
    return _IN_A_CELL.sub(lambda formula: _BAR.sub(r"\\|", formula[0]), row)
