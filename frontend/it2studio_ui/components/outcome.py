"""The parts of a fit's or a tuning's result: its verdict, its remarks, and taking its design."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from dash import html

from it2studio_ui.api import ApiError
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live


def verdict(sentence: str, *, doubtful: bool = False) -> html.P:
    """A verdict, in bold as far as its first colon or full stop."""
    answer, *reason = re.split(r"(?<=[:.] )", sentence, maxsplit=1)
    marked: dict[str, Any] = {"data-testid": "verdict"}
    return html.P(
        [html.Strong(answer), *reason],
        className="headline doubtful" if doubtful else "headline",
        role="status",
        **marked,
    )


def remarks(items: Iterable[Sequence[str]], **props: Any) -> html.Ul | None:
    """A list of (label, tone, text). The tone is "plain", "good", "warning" or "danger"."""
    rows = [
        html.Li([html.Span(label, className=f"remark-label {tone}"), html.Span(text)])
        for label, tone, text in items
    ]
    return html.Ul(rows, className="remarks", **props) if rows else None


def problem_remarks(error: ApiError) -> html.Div:
    """Every problem of a refusal, with its place."""
    problems = error.problems or [{"message": str(error), "path": ""}]
    texts = [each["message"] + (f" ({each['path']})" if each["path"] else "") for each in problems]
    return html.Div(remarks(("Problem", "danger", text) for text in texts), role="alert")


def take_design(
    design: Json,
    *,
    path: str = "/",
    point: Sequence[float | None] | None = None,
    applied: Json | None = None,
    edited: bool = False,
) -> html.Div:
    """Buttons that open ``design`` on the page at ``path``, or make the open design ``applied``.

    ``edited`` warns that applying would replace edits made since the run began.
    """
    parts: list[Any] = [
        Live("jobs/TakeDesign", design=design, path=path, point=point, applied=applied)
    ]
    if applied and edited:
        warning = (
            "You have edited the design since this run began. "
            "Applying replaces those edits; Undo brings them back."
        )
        parts.append(html.P(warning, className="why"))
    return html.Div(parts, className="stack")


def belongs_to(job: Json, design: Json, design_id: str | None) -> bool:
    """Whether a job started from the open design, which is stored as ``design_id``.

    A built-in example has no id until its first edit, so its name stands in for one.
    """
    start = job["settings"].get("design")
    if not start:
        return False
    if job["design_id"]:
        return bool(job["design_id"] == design_id)
    return bool(start["name"] == design["name"])


def was_edited(job: Json, design: Json) -> bool:
    """Whether the design's sets and rules are now neither a job's start nor one of its results."""
    models = (job["result"] or {}).get("models", {}).values()
    known = [job["settings"]["design"], *(model["design"] for model in models)]
    return not any(
        all(each[part] == design[part] for part in ("inputs", "rules")) for each in known
    )
