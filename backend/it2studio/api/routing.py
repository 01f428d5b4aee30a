"""The class of every route that takes a JSON body."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import HTTPException, Request, Response
from fastapi.routing import APIRoute

from it2studio import large_json
from it2studio.budget import TooCostlyError
from it2studio.design.cost import REWRITING_COPIES
from it2studio.errors import InputError


class _JsonRequest(Request):
    copies: float

    async def json(self) -> Any:
        try:
            # Rows of inputs go straight into an array: see ``batches``.
            return large_json.parse(await self.body(), "inputs", self.copies)
        except (InputError, TooCostlyError) as error:
            raise HTTPException(422, str(error)) from None  # FastAPI lets no other error through.


class JsonRoute(APIRoute):
    """Parses the body in pieces, where FastAPI would hold the GIL throughout."""

    copies: float = 1

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def handle(request: Request) -> Response:
            json_request = _JsonRequest(request.scope, request.receive)
            json_request.copies = self.copies
            return await handler(json_request)

        return handle


class RewritingRoute(JsonRoute):
    """Refuses a design that is too large to rewrite before it is parsed, and not afterwards."""

    copies = REWRITING_COPIES
