"""The files in assets/, served from memory. A first visit asks for some eighty of them."""

import hashlib
import posixpath
import re
from collections.abc import Mapping
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

FOLDER = Path(__file__).parent / "assets"
STYLES = "studio.css"
MAIN = "js/main.mjs"
MEDIA_TYPES = {".css": "text/css", ".mjs": "text/javascript", ".svg": "image/svg+xml"}

_IMPORT = re.compile(rb'^(?:import|export)\b[^";]*"(\.[^"]+\.mjs)";', re.MULTILINE)
_RETRY = re.compile(r"^retry-\d+/")


class Assets:
    """``folder`` is named by their content, so a browser never mixes modules of two releases.

    A browser remembers a module that it failed to fetch, and fails all that import it. So
    core/Live.mjs tries again in ``folder/retry-N/``, where every file has a new address. There
    the modules in ``at_start`` lead back to the running ones, which hold the session's state.
    """

    def __init__(self, generated: Mapping[str, str]) -> None:
        paths = sorted(path for path in FOLDER.rglob("*") if path.suffix in MEDIA_TYPES)
        self.files = {path.relative_to(FOLDER).as_posix(): path.read_bytes() for path in paths}
        self.files |= {name: source.encode() for name, source in generated.items()}
        sheets = [name for name in self.files if name.endswith(".css")]
        self.files[STYLES] = b"\n".join(self.files.pop(name) for name in sheets)
        self.at_start = self.imported_by(MAIN)
        self.folder = f"assets/{hashlib.sha256(b''.join(self.files.values())).hexdigest()[:10]}"
        self.route = Route(f"/{self.folder}/{{name:path}}", self._serve, include_in_schema=False)

    def imported_by(self, first: str) -> set[str]:
        found, waiting = set(), [first]
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                paths = _IMPORT.findall(self.files[name])
                waiting += [posixpath.normpath(f"{name}/../{path.decode()}") for path in paths]
        return found

    async def _serve(self, request: Request) -> Response:
        name, is_retry = _RETRY.subn("", request.path_params["name"])
        if name not in self.files:
            return Response(status_code=404)
        content = self._alias_of(name) if is_retry and name in self.at_start else self.files[name]
        return Response(content, media_type=MEDIA_TYPES[Path(name).suffix])

    def _alias_of(self, name: str) -> bytes:
        running = "../" * (name.count("/") + 1) + name
        names = ["*", "{ default }"] if b"\nexport default " in self.files[name] else ["*"]
        return "".join(f'export {each} from "{running}";\n' for each in names).encode()
