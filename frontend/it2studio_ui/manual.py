"""The manual, docs/*.md, as elements for the Help page, and the route of its pictures."""

import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import dash
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

_PACKAGE = Path(__file__).parent
# A wheel carries the manual inside the package; a checkout has it at its top.
FOLDER = _PACKAGE / "docs" if (_PACKAGE / "docs").is_dir() else _PACKAGE.parents[1] / "docs"
PAGES_PATH, FILES_PATH = "/help", "/help/files"

Part = str | dict[str, Any]


@cache
def titles() -> dict[str, str]:
    """Each page's title, by the name of its file without ``.md``."""
    return {
        path.stem: path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
        for path in FOLDER.glob("*.md")
    }


@cache
def parts_of(page: str) -> list[Part]:
    """A page as text and ``{tag, props, children}``. A link within the manual has ``to``."""
    # Imported here, to keep them out of the server's start.
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

    text = (FOLDER / f"{page}.md").read_text(encoding="utf-8")
    tokens = MarkdownIt("commonmark", {"html": False}).enable("table").parse(text)
    return _parts(SyntaxTreeNode(tokens), page)


def _element(tag: str, *children: Part, **props: Any) -> Part:
    return {"tag": tag, "props": props, "children": children}


def _parts(node: "SyntaxTreeNode", page: str) -> list[Part]:
    inner = [part for child in node.children for part in _parts(child, page)]
    if node.is_root or node.type == "inline" or node.hidden:
        return inner
    match node.type:
        case "text":
            return [node.content]
        case "softbreak":
            return [" "]
        case "code_inline":
            return [_element("code", node.content)]
        case "fence" | "code_block":
            return [_element("pre", _element("code", node.content), tabIndex=0)]
        case "heading":
            return [_element(node.tag, *inner, id=_anchor(node))]
        case "image":
            return [_element("img", src=_file_address(str(node.attrs["src"])), alt=node.content)]
        case "link":
            return [_element("a", *inner, **_link(str(node.attrs["href"]), page))]
        case "table":
            return [_element("div", _element("table", *inner), className="scrolls", tabIndex=0)]
        case "ordered_list":
            return [_element("ol", *inner, **node.attrs)]
    return [_element(node.tag, *inner)]


def _anchor(heading: "SyntaxTreeNode") -> str:
    """The anchor that GitHub gives a heading, which the manual's links use."""
    words = "".join(node.content for node in heading.walk() if not node.children)
    return re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-")


def _link(target: str, page: str) -> dict[str, str]:
    url = urlsplit(target)
    if url.scheme:
        return {"href": target, "target": "_blank", "rel": "noreferrer"}
    if url.path and not url.path.endswith(".md"):
        return {"href": _file_address(url.path)}
    path = f"{PAGES_PATH}/{url.path.removesuffix('.md') or page}"
    return {"to": f"{path}#{url.fragment}" if url.fragment else path}


def _file_address(name: str) -> str:
    return str(dash.get_relative_path(f"{FILES_PATH}/{name}"))


@cache
def _files() -> dict[str, Path]:
    found = (path for path in FOLDER.rglob("*") if path.is_file())
    return {path.relative_to(FOLDER).as_posix(): path for path in found}


async def _serve(request: Request) -> Response:
    path = _files().get(request.path_params["name"])
    return FileResponse(path) if path else Response(status_code=404)


FILES_ROUTE = Route(f"{FILES_PATH}/{{name:path}}", _serve, include_in_schema=False)
