"""Interactive files, for tests and benchmarks."""

import json

from it2studio.design import parse_design
from it2studio.formats.exporting import ExportOptions, export_design
from it2studio.server import interactive_page
from tests.support.reference import reference_design

HOSTILE = '</script></title><!--<script id=it2studio-design>\u2028{0}$&<img src="//a.invalid/">é😀'


def interactive(document, **options):
    chosen = ExportOptions(interactive=True, **options)
    return export_design(parse_design(document), "html", chosen, interactive_page).content


def hostile_design():
    text = json.dumps(reference_design("pi_controller"))
    text = text.replace('"N"', json.dumps("</script>")).replace('"de"', '"__proto__"')
    return json.loads(text) | {"name": HOSTILE, "description": f"[System]\n{HOSTILE}"}
