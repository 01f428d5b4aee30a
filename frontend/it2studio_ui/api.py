"""How callbacks reach the backend: its HTTP API, in-process, as the visitor who asked."""

from typing import Any

from it2studio_ui.dash_internals import current_request

FORWARDED_HEADERS = ("host", "cookie")


class ApiError(Exception):
    """The API's refusal. Its text is a sentence fit to show the user."""

    def __init__(self, status: int, body: dict[str, Any]) -> None:
        self.status = status
        self.problems: list[dict[str, str]] = body.get("problems", [])
        super().__init__(body.get("message", f"The server answered {status}."))


async def call(method: str, path: str, body: Any = None, **options: Any) -> Any:
    """Call ``/api/v1`` + ``path`` and return the JSON reply, or the bytes of any other.

    ``options`` (``params``, ``headers``, ``content``, ``files``) go to httpx.
    """
    import httpx  # It brings a command line with it, which would slow every start.

    request = current_request()
    caller = (request.client.host, request.client.port) if request.client else ("", 0)
    async with httpx.AsyncClient(
        transport=httpx.ASGITransport(request.app, client=caller),
        base_url=f"{request.url.scheme}://studio/api/v1",
        headers={
            "accept-encoding": "identity",
            **{
                name: request.headers[name] for name in FORWARDED_HEADERS if name in request.headers
            },
        },
        trust_env=False,
    ) as client:
        reply = await client.request(method, path, json=body, **options)
    is_json = reply.headers.get("content-type", "").startswith("application/json")
    if reply.is_error:
        raise ApiError(reply.status_code, reply.json() if is_json else {})
    return reply.json() if is_json and reply.content else reply.content


async def unless_gone(method: str, path: str, body: Any = None) -> Any:
    """As ``call``, but None if what it names has been deleted."""
    try:
        return await call(method, path, body)
    except ApiError as error:
        if error.status != 404:
            raise
        return None
