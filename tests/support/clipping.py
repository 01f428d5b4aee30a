"""Finding the labels on a page that cannot be read whole."""

from pathlib import Path

FINDER = Path(__file__).with_suffix(".mjs").read_text().replace("export default ", "")
# Wider than the usual system fonts, so what fits in it fits in those.
WIDE_FONT = """() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`:not(code, pre, kbd, textarea, math, math *, code *, pre *) {
        font-family: "DejaVu Sans", Verdana, sans-serif !important;
    }`);
    document.adoptedStyleSheets = [sheet];
    return new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
}"""


def clipped_labels(page):
    """The texts that are cut off, or shortened with an ellipsis, once they are in DejaVu Sans.

    What can be scrolled into view is not cut off.
    """
    page.evaluate(WIDE_FONT)
    return page.evaluate(f"() => ({FINDER})()")
