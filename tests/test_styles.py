"""Style sheets are served as written, so nothing adds prefixes or checks what is slow."""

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


def test_no_has_makes_the_whole_page_be_styled_again():
    """Chromium does so for each element added, if :has holds a :not or is followed by a *."""
    for sheet in (ROOT / "frontend").rglob("*.css"):
        slow = re.findall(r":has\((?:[^)]*:not\(|[^{,]*\* ?[{,])", sheet.read_text("utf-8"))
        assert slow == [], sheet.name
