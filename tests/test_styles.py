"""Style sheets are served as written, so nothing adds the prefixes that Safari needs."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
PREFIXED_IN_SAFARI = "user-select|backdrop-filter|text-size-adjust|box-decoration-break|hyphens"


def test_safari_gets_its_prefixes():
    sheets = list((ROOT / "frontend").rglob("*.css"))
    assert sheets
    for sheet in sheets:
        for block in re.findall(r"\{[^{}]*\}", sheet.read_text(encoding="utf-8")):
            for declaration in re.findall(rf"(?<![\w-])(?:{PREFIXED_IN_SAFARI}):[^;]*;", block):
                assert f"-webkit-{declaration}" in block, sheet.name
