"""Running the server: its socket, its processes and its greeting."""

import errno
import os
import socket
import threading
import time
import webbrowser

import uvicorn

from it2studio.cli.data import open_data
from it2studio.errors import InputError
from it2studio.settings import Settings


def run_server(settings: Settings, open_browser: bool) -> None:
    """Serve until interrupted."""
    with _bind(settings.host, settings.port) as listener, open_data(settings) as database:
        print("Starting IT2 Studio. The first start compiles its kernels.", flush=True)
        from it2studio.server import create_studio

        config = uvicorn.Config(
            create_studio(settings, database),
            log_level="warning",
            access_log=False,
            server_header=False,
            ws="none",
            timeout_keep_alive=75,
            timeout_graceful_shutdown=5,
        )
        server = uvicorn.Server(config)
        threading.Thread(target=_greet, args=(server, settings, open_browser), daemon=True).start()
        server.run([listener])


def _bind(host: str, port: int) -> socket.socket:
    """Claim the port at once. uvicorn starts listening on it only when the app is ready."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    if os.name == "posix":  # On Windows this option would let two servers share a port.
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            message = (
                f"Port {port} is in use, perhaps by a studio that is already running. "
                "Stop that, or choose another port with --port."
            )
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise InputError.at("", message) from None
    return listener


def _greet(server: uvicorn.Server, settings: Settings, open_browser: bool) -> None:
    while not server.started:
        time.sleep(0.02)
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(settings.host, settings.host)
    url = settings.public_url or f"http://{f'[{host}]' if ':' in host else host}:{settings.port}"
    print(f"IT2 Studio is ready at {url}/ (Ctrl+C stops it).", flush=True)
    print(f"Its data folder is {settings.data_dir}", flush=True)
    if open_browser:
        webbrowser.open(f"{url}/")
