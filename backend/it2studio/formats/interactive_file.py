"""One HTML file that holds a design as JSON, and a page that works on it with no server.

The page is the frontend's, which ``server.py`` hands in. Reading a file never runs any of it.
"""

import html
import re
from collections.abc import Callable, Mapping, Sequence

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats import limits
from it2studio.formats.design_json import read_json, script_json

# Gives the rest of the file's head, and its body.
Page = Callable[[], tuple[str, str]]

# The design comes first, so that no text of a user's stands before it, even in a saved page.
_FILE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<script type="application/json" id="it2studio-design">
{design}
</script>
<script type="application/json" id="it2studio-cursor">
{cursor}
</script>
<title>{title}</title>
{head}
</head>
<body>
{body}
</body>
</html>
"""
_DESIGN_START = re.compile(
    r"""<script\s[^<>]{0,200}?\bid=["']?it2studio-design\b[^<>]{0,200}>""", re.IGNORECASE
)
_SCRIPT_END = re.compile("</script", re.IGNORECASE)
_WEB_PAGE = re.compile("<!doctype html|<html", re.IGNORECASE)


def write_interactive(
    design: Design, page: Page, axes: Sequence[str], held: Mapping[str, float]
) -> bytes:
    """The file opens on the surface over ``axes``, at the point ``held``, where those are given."""
    names = [variable.name for variable in design.inputs]
    chosen = list(dict.fromkeys(axes))
    order = [names.index(name) for name in dict.fromkeys([*chosen, *names])]
    view = {"axes": order[:2], "mode": "slice" if len(chosen) == 1 else "map"}
    head, body = page()
    content = _FILE.format(
        design=script_json(design.to_dict()),
        cursor=script_json({"point": [held.get(name) for name in names], "view": view}),
        title=html.escape(design.name or "IT2 Studio"),
        head=head,
        body=body,
    ).encode("ascii", "xmlcharrefreplace")
    # Or no studio could open it again.
    limits.check_size(len(content), limits.DESIGN_BYTES, "An interactive file")
    return content


def holds_design(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(_DESIGN_START.search(text))


def is_web_page(text: str) -> bool:
    return bool(_WEB_PAGE.search(text))


def read_interactive(text: str) -> Design:
    """The design in a file that ``holds_design``."""
    start = _DESIGN_START.search(text)
    end = start and _SCRIPT_END.search(text, start.end())
    if not start or not end:
        raise InputError.at("", "The file stops within its design; it may have been cut short.")
    # With blank lines for what went before, a fault is reported at its line of the file.
    return read_json("\n" * text.count("\n", 0, start.end()) + text[start.end() : end.start()])
