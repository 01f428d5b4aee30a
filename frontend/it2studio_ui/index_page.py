"""The HTML page that every address of the studio is answered with."""

import hashlib
from pathlib import Path

ASSETS = Path(__file__).parent / "assets"

# Fetching the workbench's modules at once spares a round trip for each level of imports.
PRELOADED = ("core", "saving", "shell", "controls", "plots", "sets", "rules", "output")

TEMPLATE = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="ASSETS/icons/logo.svg">
{%css%}
</head>
<body>
<noscript>IT2 Studio needs JavaScript.</noscript>
{%app_entry%}
{%config%}
{%scripts%}
{%renderer%}
PRELOADS
<script type="module" src="ASSETS/js/main.mjs"></script>
</body>
</html>
"""


def assets_fingerprint() -> str:
    """Names the assets' address, so that a browser never mixes modules of two releases."""
    digest = hashlib.sha256()
    for path in sorted(ASSETS.rglob("*.*")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


def template(assets_url: str) -> str:
    """Dash's ``index_string`` for assets served at ``assets_url``."""
    preloads = "\n".join(
        f'<link rel="modulepreload" href="ASSETS/js/{folder}/{module.name}">'
        for folder in PRELOADED
        for module in sorted((ASSETS / "js" / folder).glob("*.mjs"))
    )
    return TEMPLATE.replace("PRELOADS", preloads).replace("ASSETS", assets_url)
