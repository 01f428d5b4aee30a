"""The files in assets/, served from memory. A first visit asks for some eighty of them."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from it2studio_ui.components import mantine

FOLDER = Path(__file__).parent / "assets"
STYLES = "studio.css"
MANTINE = "mantine.js"
MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".svg": "image/svg+xml",
}


class Assets:
    """``folder`` is named by their content, so a browser never mixes modules of two releases."""

    def __init__(self, generated: Mapping[str, str]) -> None:
        paths = sorted(path for path in FOLDER.rglob("*") if path.suffix in MEDIA_TYPES)
        self.files = {path.relative_to(FOLDER).as_posix(): path.read_bytes() for path in paths}
        self.files |= {name: source.encode() for name, source in generated.items()}
        sheets = [name for name in self.files if name.endswith(".css")]
        self.files[STYLES] = b"\n".join(self.files.pop(name) for name in sheets)
        self.files[MANTINE] = mantine.BUNDLE.read_bytes()
        self.folder = f"assets/{hashlib.sha256(b''.join(self.files.values())).hexdigest()[:10]}"
        self.route = Route(f"/{self.folder}/{{name:path}}", self._serve, include_in_schema=False)

    async def _serve(self, request: Request) -> Response:
        name = request.path_params["name"]
        if name not in self.files:
            return Response(status_code=404)
        return Response(self.files[name], media_type=MEDIA_TYPES[Path(name).suffix])
