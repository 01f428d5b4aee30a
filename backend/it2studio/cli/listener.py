"""The server's socket."""

import errno
import os
import socket
import sys
from contextlib import suppress

from it2studio.errors import InputError

OPEN_FILES = 10_240  # The most that every macOS grants.


def bind(host: str, port: int) -> socket.socket:
    """Claim the port at once. uvicorn starts listening on it only when the app is ready."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    if os.name == "posix":  # On Windows this option would let two servers share a port.
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    # Accepted connections inherit this. Without it, a small reply can wait 40 ms for an ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    try:
        listener.bind((host, port))
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            message = (
                f"Port {port} is in use, perhaps by a studio that is already running. "
                "Stop that, or choose another port with --port."
            )
        elif error.errno in (errno.EACCES, getattr(errno, "WSAEACCES", None)):
            message = f"The system reserves port {port}. Choose another port with --port."
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise InputError.at("", message) from None
    return listener


def allow_many_connections() -> None:
    """macOS starts a process with room for 256 files and sockets, which forty browsers fill."""
    if sys.platform != "win32":
        import resource

        now, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= now < OPEN_FILES:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (OPEN_FILES, most))


def accepts_connections(host: str, port: int) -> bool:
    try:
        socket.create_connection((host, port), timeout=1).close()
    except OSError:
        return False
    return True
