"""No label is cut off at 1366 x 768 in a wide font."""

from tests.support.clipping import clipped_labels

SAMPLES = """
<div style="width: 60px; overflow: hidden; white-space: nowrap">Cut at the side</div>
<div style="width: 60px; height: 20px; overflow: hidden">Cut at the bottom</div>
<div style="margin-left: 1330px; white-space: nowrap">Past the window</div>
<svg><text y="20">Shorte…</text></svg>
<select style="width: 90px"><option>Product (recommended)</option></select>
<input style="width: 40px" value="-1.379962">
<div style="width: 60px; overflow: auto; white-space: nowrap">Scrolls into view</div>
<div style="width: 60px">Wraps onto more lines</div>
<div style="width: 1px; height: 1px; overflow: hidden">Only spoken</div>
<select><option>Fits</option></select>
"""


def test_each_way_of_clipping_is_found(page):
    page.set_content(SAMPLES)
    assert clipped_labels(page) == [
        "Cut at the side",
        "Cut at the bottom",
        "Past the window",
        "Shorte…",
        "Product (recommended)",
        "-1.379962",
    ]
