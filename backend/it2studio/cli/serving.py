"""Running the server: its web processes, its workers and its greeting."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
import webbrowser
from collections.abc import Callable
from functools import partial

import uvicorn
from starlette.types import ASGIApp
from uvicorn.supervisors import Multiprocess

from it2studio.cli.data import open_data
from it2studio.cli.importing import lasting_imports
from it2studio.cli.listener import accepts_connections, allow_many_connections, bind
from it2studio.cli.signals import until_stopped
from it2studio.jobs.pool import WorkerPool
from it2studio.settings import MOST_LIVE_BYTES, Settings
from it2studio.storage import Database, open_database


def run_server(settings: Settings, open_browser: bool) -> None:
    """Serve until stopped."""
    allow_many_connections()
    with (
        until_stopped(),
        bind(settings.host, settings.port) as listener,
        open_data(settings) as database,
    ):
        print("Starting IT2 Studio.", flush=True)
        pool = WorkerPool(settings, database)
        threading.Thread(
            target=_once_ready, args=(settings, pool, open_browser), daemon=True
        ).start()
        try:
            if settings.web_processes == 1:
                config = _configure(settings, partial(_build_app, settings, database))
                uvicorn.Server(config).run([listener])
            else:
                config = _configure(settings, partial(_build_app_in_child, settings))
                Multiprocess(config, [listener]).run()
        finally:
            pool.stop()


def _configure(settings: Settings, build_app: Callable[[], ASGIApp]) -> uvicorn.Config:
    return uvicorn.Config(
        build_app,
        factory=True,
        loop="it2studio.cli.event_loop:selector_loop" if sys.platform == "win32" else "auto",
        workers=settings.web_processes,
        forwarded_allow_ips=settings.trusted_proxies,
        log_level="warning",
        access_log=False,
        server_header=False,
        ws="websockets-sansio",
        ws_max_size=MOST_LIVE_BYTES,
        ws_per_message_deflate=False,  # It would cost more than a surface does.
        timeout_keep_alive=75,
        timeout_graceful_shutdown=5,
        # Compiling kernels can keep a healthy process from answering for a while.
        timeout_worker_healthcheck=120,
    )


def _build_app(settings: Settings, database: Database) -> ASGIApp:
    with lasting_imports():
        from it2studio.engine import warm_up

    warm_up()  # Compiling kernels makes real garbage, so the collector is on for this.
    gc.collect()
    with lasting_imports():
        from it2studio.server import create_studio

        return create_studio(settings, database)


def _build_app_in_child(settings: Settings) -> ASGIApp:
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    return _build_app(settings, open_database(settings.database_url))


def _stop_with_parent() -> None:
    """Without this, the web processes of a killed server would keep its port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        signal.raise_signal(signal.SIGTERM)


def _once_ready(settings: Settings, pool: WorkerPool, open_browser: bool) -> None:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(settings.host, settings.host)
    while not accepts_connections(host, settings.port):
        time.sleep(0.05)
    pool.start()  # Only now, so that workers neither slow the start nor compile the same kernels.
    url = settings.public_url or f"http://{f'[{host}]' if ':' in host else host}:{settings.port}"
    print(f"IT2 Studio is ready at {url}/ (Ctrl+C stops it).", flush=True)
    print(f"Its data folder is {settings.data_dir}", flush=True)
    # With no screen, the standard library would open a text browser over this terminal.
    has_screen = sys.platform != "linux" or os.environ.keys() & {
        "DISPLAY",
        "WAYLAND_DISPLAY",
        "BROWSER",
    }
    if open_browser and has_screen:
        webbrowser.open(f"{url}/")
