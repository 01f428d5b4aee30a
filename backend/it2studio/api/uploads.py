"""Files in requests: as the whole body, or inside JSON."""

import binascii
from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import Depends, Request
from pydantic import BaseModel, ConfigDict, Field

from it2studio.errors import InputError
from it2studio.formats.tables import Table, TableOptions, read_table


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


class EncodedTable(BaseModel):
    """A table inside a JSON body, for requests that carry a design as well."""

    model_config = ConfigDict(extra="forbid")

    file: str = Field(description="The table's file, in Base64.")
    options: TableOptions = TableOptions()

    def read(self, expected: Sequence[str]) -> Table:
        try:
            data = binascii.a2b_base64(self.file)
        except ValueError:
            raise InputError.at("file", "This is not Base64.") from None
        return read_table(data, "", self.options, expected)
