"""A real ``it2studio serve`` on a free loopback port."""

import os
import signal
import socket
import subprocess
import sys
from pathlib import Path

import httpx

from tests.support.waiting import wait_until

# An empty value gives a setting its default, in place of the one that suits tests.
AS_SHIPPED = {"worker_niceness": "", "web_processes": ""}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def environment_with(settings):
    """This process's environment, with settings as ``IT2STUDIO_*`` variables."""
    chosen = {f"IT2STUDIO_{name.upper()}": str(value) for name, value in settings.items()}
    return os.environ | chosen


class StudioServer:
    """``with StudioServer(folder, hosted=True) as server``. Keywords are settings.

    The port and the data folder stay the same through restarts.
    """

    def __init__(self, data_dir, port=None, **settings):
        self.data_dir = Path(data_dir)
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        # At low priority, a worker would starve beside the other test process.
        self.settings = {"worker_niceness": 0, "web_processes": 1} | settings
        self.process = None
        self._log_path = self.data_dir / "server.log"

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()

    @property
    def log(self):
        """All that the server has printed."""
        return self._log_path.read_text(errors="replace")

    def start(self):
        """Start, and wait until ready."""
        self.data_dir.mkdir(parents=True, exist_ok=True)
        flags = ["--port", str(self.port), "--data-dir", str(self.data_dir), "--no-browser"]
        with self._log_path.open("ab") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "it2studio", "serve", *flags],
                env=environment_with(self.settings),
                stdout=log,
                stderr=log,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        try:
            with httpx.Client(trust_env=False, timeout=60) as http:
                wait_until(lambda: self._is_ready(http), "the server to start", timeout=280)
        except BaseException:
            self.kill()
            raise
        return self

    def stop(self):
        """Ask it to stop, as a service manager does."""
        self.process.send_signal(getattr(signal, "CTRL_BREAK_EVENT", signal.SIGTERM))
        try:
            self.process.wait(30)
        finally:
            self.kill()

    def kill(self):
        """End it with no chance to tidy up."""
        self.process.kill()
        self.process.wait()

    def restart(self):
        self.stop()
        return self.start()

    def _is_ready(self, http):
        if self.process.poll() is not None:
            raise RuntimeError(f"The server ended while starting:\n{self.log}")
        try:
            return http.get(f"{self.url}/api/v1/health").status_code == 200
        except httpx.TransportError:
            return False
