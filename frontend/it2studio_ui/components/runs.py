"""Which job a page shows, and the list of the visitor's past ones."""

from collections.abc import Sequence
from typing import Any

from dash import ALL, Input, callback, ctx, html

from it2studio_ui import api, session
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live

STATUS = {"queued": "waiting", "running": "running", "cancelled": "stopped", "failed": "failed"}


def remembered(children: Any, **keys: str) -> Live:
    """Keep parts of the session in the browser, under those keys, while ``children`` are shown."""
    return Live("core/Remembered", children, keys=keys)


def show(job_id: str | None) -> None:
    """Make that job the one on show."""
    session.change(jobId=job_id)


def past_runs(jobs: Sequence[Json], shown_id: str | None, advice: str) -> html.Ul | html.P:
    """Summaries of jobs as a list. Draw it in a report that follows ``jobId`` and ``jobStatus``."""
    if not jobs:
        return html.P(advice, className="why")
    named: dict[str, Any] = {"aria-label": "Past runs"}
    return html.Ul([_run(job, shown_id) for job in jobs], className="pick-list", **named)


def _run(job: Json, shown_id: str | None) -> html.Li:
    is_shown = job["id"] == shown_id
    status = f" · {STATUS[job['status']]}" if job["status"] in STATUS else ""
    when: list[Any] = [Live("controls/LocalTime", time=job["created_at"]), status]
    current: dict[str, Any] = {"aria-current": str(is_shown).lower()}
    named: dict[str, Any] = {"aria-label": f"Delete the run {job['title']}"}
    pick = html.Button(
        [html.Span(job["title"]), html.Span(when, className="aside")],
        id={"show_run": job["id"]},
        title=job["title"],
        **current,
    )
    delete = html.Button(
        Live("controls/Icon", name="trash"),
        id={"delete_run": job["id"], "is_shown": is_shown},
        className="icon-button",
        title="Delete",
        **named,
    )
    return html.Li([pick, delete])


def pressed() -> Json | None:
    """The id of the button, among many, that set off this callback. A new list presses none."""
    return dict(ctx.triggered_id) if ctx.triggered_id and ctx.triggered[0]["value"] else None


@callback(Input({"show_run": ALL}, "n_clicks"), prevent_initial_call=True)
async def show_run(_: list[int | None]) -> None:
    if button := pressed():
        show(button["show_run"])


@callback(Input({"delete_run": ALL, "is_shown": ALL}, "n_clicks"), prevent_initial_call=True)
async def delete_run(_: list[int | None]) -> None:
    if button := pressed():
        await api.call("DELETE", f"/jobs/{button['delete_run']}")
        hidden = {"jobId": None} if button["is_shown"] else {}
        session.change(jobStatus=f"{button['delete_run']} deleted", **hidden)
