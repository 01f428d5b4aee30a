"""The application factory."""

from collections.abc import Callable, Iterable

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi_offline import FastAPIOffline
from starlette.routing import Match

from it2studio.api import routes
from it2studio.api.errors import ErrorReply, install_error_handlers
from it2studio.api.middleware import install_middleware
from it2studio.discovery import modules_in
from it2studio.formats.interactive_file import Page
from it2studio.jobs.queue import JobQueue
from it2studio.settings import Settings
from it2studio.storage import Database

API_PREFIX = "/api/v1"
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
HURRIED = ("health", "inference", "lessons", "enrolments")

# Adds pages to the app under a path prefix; its result lists their inline scripts' hashes.
AttachPages = Callable[[FastAPI, str], Callable[[], Iterable[str]]]


def create_app(
    settings: Settings,
    database: Database,
    attach_pages: AttachPages | None = None,
    interactive_page: Page | None = None,
) -> FastAPI:
    """Build the API over an open database, with the studio's pages beside it if given."""
    app = FastAPIOffline(
        title="IT2 Studio",
        version="1",
        summary="Design, evaluate, fit and tune interval type-2 fuzzy systems.",
        redoc_url=None,
        swagger_ui_parameters={"validatorUrl": None},  # Or it asks swagger.io for a badge.
        responses={"4XX": {"model": ErrorReply, "description": "The request was refused."}},
    )
    app.state.settings = settings
    app.state.database = database
    app.state.jobs = JobQueue(settings, database)
    app.state.interactive_page = interactive_page
    install_error_handlers(app)
    resources = modules_in(routes)
    # Routes are tried in order, and prepared when first tried. The hurried ones go first.
    for name in sorted(resources, key=lambda name: name not in HURRIED):
        app.include_router(resources[name].router, prefix=API_PREFIX, tags=[name])
    _refuse_other_api_paths(app)
    script_hashes = attach_pages(app, settings.path_prefix) if attach_pages else list
    install_middleware(app, settings, script_hashes)
    return app


def _refuse_other_api_paths(app: FastAPI) -> None:
    """Answer what is left under /api, before the pages' catch-all answers it with HTML."""
    known = list(app.routes)

    def takes(request: Request, method: str) -> bool:
        scope = {**request.scope, "method": method}
        return any(route.matches(scope)[0] is Match.FULL for route in known)

    async def refuse(request: Request) -> Response:
        if allowed := ", ".join(method for method in METHODS if takes(request, method)):
            raise HTTPException(405, f"This route takes only {allowed}.", {"Allow": allowed})
        raise HTTPException(404, "There is no such route. The page /docs lists them all.")

    for path in ("/api", "/api/{rest:path}"):
        app.add_route(path, refuse, [*METHODS, "OPTIONS", "TRACE"], include_in_schema=False)
