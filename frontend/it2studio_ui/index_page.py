"""The HTML page that every address of the studio is answered with."""

from it2studio_ui.static import STYLES, Assets

# Fetching the workbench's modules at once spares a round trip for each level of imports.
FOLDERS = ("core", "declared", "saving", "shell", "controls", "plots", "sets", "rules", "output")
PRELOADED = (
    *(f"js/{folder}/" for folder in FOLDERS),
    "js/exchange/files.mjs",
    "js/portable/grades",
    "js/portable/formula",
)

TEMPLATE = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="ASSETS/icons/logo.svg">
<link rel="stylesheet" href="ASSETS/STYLES">
</head>
<body>
<noscript>IT2 Studio needs JavaScript.</noscript>
{%app_entry%}
<div class="not-started empty-state" role="alert">
<strong>The studio has not loaded yet</strong>
<p>If nothing comes, check the connection and reload the page. Your work is kept.</p>
</div>
{%config%}
{%scripts%}
{%renderer%}
PRELOADS
<script type="module" src="ASSETS/js/main.mjs"></script>
</body>
</html>
"""


def template(assets: Assets, path_prefix: str) -> str:
    """Dash's ``index_string``."""
    preloads = "\n".join(
        f'<link rel="modulepreload" href="ASSETS/{name}">'
        for name in assets.files
        if name.startswith(PRELOADED) or name in assets.at_start
    )
    page = TEMPLATE.replace("PRELOADS", preloads).replace("STYLES", STYLES)
    return page.replace("ASSETS", f"{path_prefix}/{assets.folder}")
