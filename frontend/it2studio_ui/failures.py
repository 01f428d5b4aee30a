"""What the user is told when a callback raises. Its outputs stay as they were."""

import logging

from dash import ctx, set_props

from it2studio_ui import session
from it2studio_ui.api import ApiError
from it2studio_ui.dash_internals import current_callback

FAULT = "That did not work because of a fault in the studio."
# Too many requests, or too much work: the same request will be answered later.
BUSY = (429, 503)


def report_failure(error: Exception) -> None:
    """Show the error in the report or page that the callback draws, or else as a notice."""
    if isinstance(error, ApiError):
        causes = dict.fromkeys(problem["message"] for problem in error.problems)
        message = " ".join(list(causes)[:2]) or str(error)
        kind = "passing" if error.status in BUSY else "refusal"
    else:
        logging.getLogger(__name__).error("A page callback failed", exc_info=error)
        message, kind = FAULT, "fault"
    for each in ctx.inputs_list:
        if isinstance(each, dict) and each["property"] == "request":
            failure = {"callback": current_callback(), "kind": kind, "message": message}
            set_props(each["id"], {"failure": failure})
            return
    session.notify(message, tone="error")
