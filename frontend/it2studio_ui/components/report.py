"""A view that callbacks draw from what the browser has open."""

from collections.abc import Sequence
from typing import Any

from it2studio_ui.components.live import Live


def report(report_id: str, children: Any, follows: Sequence[str] = ("design",)) -> Live:
    """Show ``children`` once a callback with ``Input(report_id, "request")`` has answered.

    ``request`` holds the parts of the browser's session (assets/js/core/state.mjs) that
    ``follows`` names, such as "design" or "document.id". It is set when the report is shown and
    whenever one of them changes, but not during a drag or while an answer is awaited. To be asked
    again after a while, give ``Output(report_id, "refresh_ms")`` a number. While a form's field is
    wrong, give ``Output(report_id, "outdated")`` True, which dims the last result.

    If such a callback fails, the report says why and offers to try again. If the server is away,
    it keeps trying by itself.
    """
    return Live("reports/Report", children, id=report_id, follows=list(follows))
