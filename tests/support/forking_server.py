"""The real API on uvicorn, forked from a process that has done the importing.

A test can kill it twenty times for the price of one start.
"""

import os
import signal
import subprocess
import sys

from tests.support.server import environment_with, free_port


class ForkingServer:
    def __init__(self, settings):
        self._port = free_port()
        self.url = f"http://127.0.0.1:{self._port}"
        self._environment = environment_with(dict(settings) | {"port": self._port})

    def __enter__(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        command = [sys.executable, "-m", __name__]
        self._parent = subprocess.Popen(command, env=self._environment, **pipes)
        return self

    def __exit__(self, *_):
        self._parent.communicate()

    def start(self):
        self._order()

    def kill(self):
        self._order()

    def _order(self):
        self._parent.stdin.write(b"\n")
        assert self._parent.stdout.readline()


def _serve_on_demand():
    import uvicorn

    from it2studio.api.app import create_app
    from it2studio.cli.listener import bind
    from it2studio.settings import Settings
    from it2studio.storage import open_database

    settings = Settings.from_environment()
    database = open_database(settings.database_url)
    app = create_app(settings, database)
    app.openapi()  # Makes FastAPI prepare its routes, once.
    config = uvicorn.Config(app, log_level="error", ws="none")
    config.load()
    database.close()
    while sys.stdin.readline():
        listener = bind(settings.host, settings.port)
        listener.listen()
        if not (child := os.fork()):
            uvicorn.Server(config).run([listener])
            os._exit(0)
        listener.close()
        print(flush=True)
        sys.stdin.readline()
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        print(flush=True)


if __name__ == "__main__":
    _serve_on_demand()
