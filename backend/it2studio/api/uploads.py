"""A file sent as the request's body, and the query that says how to read it."""

from typing import Annotated, Any

from fastapi import Depends, Request


async def _body(request: Request) -> bytes:
    return await request.body()


# Read whatever the Content-Type says, since clients label files in every possible way.
UploadedFile = Annotated[bytes, Depends(_body)]

# For a route's ``openapi_extra``, so that the API's documentation offers a file.
FILE_BODY: dict[str, Any] = {
    "requestBody": {
        "required": True,
        "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
    }
}
