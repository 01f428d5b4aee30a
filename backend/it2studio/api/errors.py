"""The one shape of every HTTP error: ``{"message", "problems": [{"path", "message"}]}``."""

import json
import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from sqlalchemy.exc import OperationalError
from starlette.exceptions import HTTPException as StarletteHTTPException

from it2studio.budget import TooCostlyError
from it2studio.design.messages import MOST_PROBLEMS
from it2studio.errors import InputError, Problem
from it2studio.storage.errors import ForbiddenError, NotFoundError, QueueFullError, QuotaError

# A full queue is not 429, which the pages take as a signal to retry by itself.
REFUSALS = {ForbiddenError: 403, NotFoundError: 404, QueueFullError: 409, QuotaError: 413}
DISK_FULL = ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE", "53100")
PROBLEMS_IN_MESSAGE = 3


class ErrorReply(BaseModel):
    """What went wrong, in a sentence, and each fault with its place."""

    message: str
    problems: list[Problem]


class ApiError(HTTPException):
    """An error whose reply has further fields, such as the current design beside a 409."""

    def __init__(self, status: int, message: str, **fields: Any) -> None:
        super().__init__(status, message)
        self.fields = fields


def error_response(
    status: int,
    message: str,
    problems: Iterable[Problem] = (),
    headers: Mapping[str, str] | None = None,
    fields: Mapping[str, Any] | None = None,
) -> Response:
    listed = [{"path": problem.path, "message": problem.message} for problem in problems]
    # Escaped to ASCII, because a message may quote input that is not even valid Unicode.
    body = json.dumps({"message": message, "problems": listed, **(fields or {})})
    return Response(body, status, headers, media_type="application/json")


def install_error_handlers(app: FastAPI) -> None:
    app.exception_handler(InputError)(_input_error)
    app.exception_handler(TooCostlyError)(_too_costly)
    app.exception_handler(RequestValidationError)(_invalid_request)
    app.exception_handler(StarletteHTTPException)(_http_error)
    for refusal in REFUSALS:
        app.exception_handler(refusal)(_refusal)
    app.exception_handler(OperationalError)(_database_trouble)
    app.exception_handler(Exception)(_unexpected_error)


async def _input_error(_: Request, error: InputError) -> Response:
    return _unprocessable(error.problems)


async def _too_costly(_: Request, error: TooCostlyError) -> Response:
    return _unprocessable([Problem("", str(error))])


async def _invalid_request(_: Request, error: RequestValidationError) -> Response:
    faults = error.errors()[:MOST_PROBLEMS]
    return _unprocessable([problem for fault in faults for problem in _problems(fault, error.body)])


async def _http_error(_: Request, error: StarletteHTTPException) -> Response:
    fields = error.fields if isinstance(error, ApiError) else None
    return error_response(error.status_code, str(error.detail), (), error.headers, fields)


async def _refusal(_: Request, error: Exception) -> Response:
    return error_response(REFUSALS[type(error)], str(error))


async def _database_trouble(_: Request, error: OperationalError) -> Response:
    logging.getLogger(__name__).error("The database failed: %s", error.orig)
    code = getattr(error.orig, "sqlite_errorname", None) or getattr(error.orig, "sqlstate", None)
    if code in DISK_FULL:
        return error_response(507, "The server's disk is full or failing, so this was not saved.")
    return error_response(503, "The server cannot reach its database. Try again shortly.")


async def _unexpected_error(_: Request, __: Exception) -> Response:
    return error_response(500, "The server failed to answer this request. Its log says why.")


def _unprocessable(problems: Sequence[Problem]) -> Response:
    problems = list(dict.fromkeys(problems))[:MOST_PROBLEMS]
    message = "\n".join(map(str, problems[:PROBLEMS_IN_MESSAGE]))
    if len(problems) > PROBLEMS_IN_MESSAGE:
        message += f"\n(and {len(problems) - PROBLEMS_IN_MESSAGE} more)"
    return error_response(422, message, problems)


def _problems(fault: Mapping[str, Any], body: Any) -> Iterator[Problem]:
    """Reword one of Pydantic's faults."""
    source, *location = fault["loc"]
    cause = fault.get("ctx", {}).get("error")
    if fault["type"] == "json_invalid":
        yield Problem("", f"The body is not valid JSON: {cause} (character {location[0]}).")
    elif source == "body" and not location and (body is None or isinstance(body, bytes)):
        yield Problem("", "Send a JSON body, with the header Content-Type: application/json.")
    else:
        if source == "body":
            location = _in_document(location, body, fault["type"] == "missing")
        if isinstance(cause, InputError):
            for inner in cause.problems:
                yield Problem(_path([*location, inner.path]), inner.message)
        else:
            yield Problem(_path(location), fault["msg"].removeprefix("Value error, "))


def _in_document(location: Sequence[str | int], node: Any, missing: bool) -> list[str | int]:
    """Keep the steps that the sender wrote, dropping Pydantic's labels for union members."""
    steps = []
    for position, step in enumerate(location, start=1):
        in_object = isinstance(node, dict) and step in node
        in_array = isinstance(node, list) and isinstance(step, int) and step < len(node)
        if in_object or in_array:
            node = node[step]
            steps.append(step)
        elif missing and position == len(location):
            steps.append(step)
    return steps


def _path(steps: Iterable[str | int]) -> str:
    parts = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in steps if step != "")
    return "".join(parts).removeprefix(".")
