"""A synchronous Dash callback would hold up the server's event loop for every visitor."""

import ast
from pathlib import Path

FRONTEND = Path(__file__).parents[1] / "frontend"


def test_every_callback_is_a_coroutine():
    callbacks = [
        node
        for path in FRONTEND.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if any("callback(" in ast.unparse(each) for each in getattr(node, "decorator_list", ()))
    ]
    assert callbacks
    assert [each.name for each in callbacks if isinstance(each, ast.FunctionDef)] == []
