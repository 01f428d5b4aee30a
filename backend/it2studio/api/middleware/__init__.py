"""What every request passes through, pages included.

A drag sends up to sixty requests a second, so all of this is plain ASGI and reads each byte once
or twice at most.
"""

from collections.abc import Callable, Iterable

from fastapi import FastAPI

from it2studio.api.middleware.body import BodyLimits, JsonLimits
from it2studio.api.middleware.compression import CompressDownloads
from it2studio.api.middleware.cookie import VisitorCookie
from it2studio.api.middleware.headers import SecurityHeaders
from it2studio.api.middleware.open_graph import OpenGraph
from it2studio.api.middleware.origin import OriginCheck
from it2studio.api.middleware.prefix import PathPrefix
from it2studio.api.middleware.rate import RateLimit
from it2studio.api.middleware.workload import Workload
from it2studio.settings import Settings


def install_middleware(
    app: FastAPI, settings: Settings, script_hashes: Callable[[], Iterable[str]]
) -> None:
    """Wrap the app. The last one added sees a request first."""
    app.add_middleware(OpenGraph)
    app.add_middleware(JsonLimits)
    app.add_middleware(Workload)
    app.add_middleware(BodyLimits, settings.max_body_megabytes)
    app.add_middleware(VisitorCookie, settings)
    if settings.hosted:
        app.add_middleware(CompressDownloads)
        app.add_middleware(RateLimit, settings.max_requests_per_second)
    app.add_middleware(OriginCheck, settings)
    app.add_middleware(SecurityHeaders, script_hashes)
    if settings.path_prefix:
        app.add_middleware(PathPrefix, settings.path_prefix)
