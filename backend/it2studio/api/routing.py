"""The class of every route that takes a JSON body."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import HTTPException, Request, Response
from fastapi.routing import APIRoute

from it2studio import large_json
from it2studio.budget import TooCostlyError
from it2studio.errors import InputError


class _JsonRequest(Request):
    async def json(self) -> Any:
        try:
            # Rows of inputs go straight into an array: see ``batches``.
            return large_json.parse(await self.body(), unparsed="inputs")
        except (InputError, TooCostlyError) as error:
            raise HTTPException(422, str(error)) from None  # FastAPI lets no other error through.


class JsonRoute(APIRoute):
    """Parses the body in pieces, where FastAPI would hold the GIL throughout."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def handle(request: Request) -> Response:
            return await handler(_JsonRequest(request.scope, request.receive))

        return handle
