"""A teacher's Markdown and LaTeX, as elements that can neither run nor fetch anything."""

import html
import re
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from it2studio import budget
from it2studio.teaching.latex_delimiters import latex_delimiters

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

SECONDS_PER_CHARACTER = 5e-5
MOST_DEPTH = 30
MOST_CELLS = 10_000
MOST_ADDRESS_CHARACTERS = 200_000
_LINK_SCHEMES = ("http", "https", "mailto")
# The page's own headings stand above these.
_HEADINGS = {"h1": "h3", "h2": "h3", "h3": "h4", "h4": "h5", "h5": "h6"}
# No colours, sizes or offsets, with which a formula could hide or cover its surroundings.
_MATHML_ATTRIBUTES = frozenset(
    {"accent", "accentunder", "columnalign", "display", "displaystyle", "fence", "form"}
    | {"largeop", "linethickness", "mathvariant", "movablelimits", "notation", "stretchy"}
)
_SMALL_SPACE = re.compile(r"[0-4](\.\d+)?em")
# A few lines of macros can expand without end.
_DEFINITION = re.compile(r"\\(def|newcommand|newenvironment|DeclareMathOperator)(?![a-zA-Z])")
# The converter would run the lines of these together.
_LIKE_ALIGN = re.compile(r"(\\begin|\\end)\{(aligned|gather|gathered|eqnarray)\*?\}")


@dataclass
class Element:
    """An HTML or MathML element. A string among its children is plain text."""

    tag: str
    props: dict[str, str] = field(default_factory=dict)
    children: list["Element | str"] = field(default_factory=list)


def typeset(text: str) -> list[Element | str]:
    """HTML stays text, a picture becomes a link, and a faulty formula is shown as it was typed."""
    budget.spend(len(text) * SECONDS_PER_CHARACTER)
    # Short rows are padded to the heading's width, so a few characters can ask for many cells.
    lines = text.splitlines()
    most_cells = len(lines) * max((line.count("|") + 1 for line in lines), default=0)
    tokens = (
        token
        for block in _parser(with_tables=most_cells <= MOST_CELLS).parse(text)
        for token in (block.children or () if block.type == "inline" else [block])
        if not token.hidden
    )
    open_elements = [Element("")]
    addresses = 0
    for token in tokens:
        if token.nesting < 0:
            open_elements.pop()
            continue
        part, parent = _part(token), open_elements[:MOST_DEPTH][-1]
        if isinstance(part, Element) and "href" in part.props:
            # One long address can be referred to thousands of times.
            addresses += len(part.props["href"])
            if addresses > MOST_ADDRESS_CHARACTERS:
                part = Element("span", children=part.children)
        parent.children.append(part)
        if token.nesting > 0 and isinstance(part, Element):
            open_elements.append(part)
    return open_elements[0].children


@cache
def _parser(with_tables: bool) -> "MarkdownIt":
    # Imported here, to keep them out of the server's start.
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("strikethrough")
    if with_tables:
        parser.enable("table")
    # With no space inside the dollar signs and no digit after them, "$5 and $10" is no formula.
    strict = {"allow_space": False, "allow_digits": False, "allow_labels": False}
    parser.use(dollarmath_plugin, double_inline=True, allow_blank_lines=False, **strict)
    return parser.use(latex_delimiters)


def _part(token: "Token") -> Element | str:
    match token.type:
        case "text":
            return token.content
        case "code_inline":
            return Element("code", children=[token.content])
        case "fence" | "code_block":
            return Element("pre", children=[Element("code", children=[token.content])])
        case "math_inline" | "math_inline_double" | "math_block":
            return _formula(token.content.strip(), is_block=token.type != "math_inline")
        case "link_open":
            return _link(str(token.attrs["href"]))
        case "image":
            return _link(address := str(token.attrs["src"]), token.content or address)
        case "ordered_list_open":
            return Element("ol", {"start": str(token.attrs.get("start", 1))})
    # A line break is kept, as instructions in plain text need.
    return Element(_HEADINGS.get(token.tag, token.tag))


def _link(address: str, *words: str) -> Element:
    if address.partition(":")[0].lower() not in _LINK_SCHEMES and not address.startswith("/"):
        return Element("span", children=list(words))
    return Element("a", {"href": address, "target": "_blank", "rel": "noreferrer"}, list(words))


def _formula(latex: str, is_block: bool) -> Element:
    from latex2mathml.converter import convert_to_element

    as_typed = Element("code", {"title": "This formula could not be read."}, [latex])
    if _DEFINITION.search(latex):
        return as_typed
    latex = _LIKE_ALIGN.sub(r"\1{align*}", latex)
    try:
        return _mathml(convert_to_element(latex, display="block" if is_block else "inline"))
    except Exception:  # The converter's errors have no other common base.
        return as_typed


def _mathml(node: ElementTree.Element, depth: int = 0) -> Element:
    if depth > MOST_DEPTH:
        raise RecursionError
    props = {
        name: value
        for name, value in node.items()
        if name in _MATHML_ATTRIBUTES or (name == "width" and _SMALL_SPACE.fullmatch(value))
    }
    # The converter writes symbols as character references.
    text = [html.unescape(node.text)] if node.text else []
    if text == ["|"]:  # A browser would space the bars of |e| as it does a plus sign.
        props.setdefault("form", "prefix")
    return Element(node.tag, props, [*text, *(_mathml(child, depth + 1) for child in node)])
