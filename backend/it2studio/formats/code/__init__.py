"""A design as source code that runs without the studio."""

from it2studio.formats.code.c_file import write_c
from it2studio.formats.code.javascript_file import write_javascript
from it2studio.formats.code.python_file import write_python

__all__ = ["write_c", "write_javascript", "write_python"]
