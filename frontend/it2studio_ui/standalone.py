"""The page of the interactive file: the workbench's own modules, packed to run with no server.

assets/js/standalone/unpack.mjs unpacks them in the browser. Each module is a ``data:`` address in
an import map, and so runs as it was written.
"""

import base64
import gzip
import hashlib
import json
import posixpath
import re
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote

from it2studio_ui.dash_internals import library_scripts
from it2studio_ui.static import MEDIA_TYPES, STYLES, Assets
from it2studio_ui.theme import THEME

ENTRY = "js/standalone/start.mjs"
UNPACK = "js/standalone/unpack.mjs"
LICENCES = Path(__file__).parent / "licences.txt"

_RELATIVE = re.compile(r"""(?<=["`])\.\.?/[^"`\n]+\.(?:mjs|svg)(?=["`])""")
# No source here is an address on a network, so the file can make no request.
_POLICY = (
    "default-src 'none'; script-src {hashes} blob: data:; worker-src blob:; img-src data:; "
    "style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"
)
_HEAD = """\
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="{icon}">"""
_BODY = """\
<p id="it2studio-waiting">This is an interactive fuzzy system from IT2 Studio.
If nothing more shows, save the file and open it in an up-to-date web browser.</p>
<script type="text/plain" id="it2studio-licences">
{licences}</script>
<script type="text/plain" id="it2studio-packed">
{packed}</script>
<script id="it2studio-unpack">{unpack}</script>"""


def standalone_page(generated: Mapping[str, str]) -> tuple[str, str]:
    """What goes into the file's head, and its body. ``generated`` is as for ``attach_studio``."""
    assets = Assets(generated)
    icons = [name for name in assets.files if name.startswith("icons/")]
    names = [*sorted(assets.imported_by(ENTRY)), *icons]
    addresses = {name: _address(name, assets.files[name].decode()) for name in names}
    import_map, unpack = json.dumps({"imports": addresses}), assets.files[UNPACK].decode()
    parts = {
        "styles": assets.files[STYLES].decode(),
        "libraries": [path.read_text(encoding="utf-8") for path in library_scripts()],
        "importMap": import_map,
        "entry": ENTRY,
        "theme": THEME,
    }
    packed = base64.encodebytes(gzip.compress(json.dumps(parts).encode(), 6, mtime=0)).decode()
    policy = _POLICY.format(hashes=f"{_hash(unpack)} {_hash(import_map)}")
    return (
        _HEAD.format(policy=policy, icon=addresses["icons/logo.svg"]),
        _BODY.format(licences=LICENCES.read_text(encoding="utf-8"), packed=packed, unpack=unpack),
    )


def _address(name: str, source: str) -> str:
    """Nothing is relative to such an address, so the module names others as the map does."""
    source = _RELATIVE.sub(lambda path: posixpath.normpath(f"{name}/../{path[0]}"), source)
    return f"data:{MEDIA_TYPES[Path(name).suffix]},{quote(source, safe='')}"


def _hash(script: str) -> str:
    # A browser reads every kind of line end as this one.
    digest = hashlib.sha256(script.replace("\r\n", "\n").encode()).digest()
    return f"'sha256-{base64.b64encode(digest).decode()}'"
