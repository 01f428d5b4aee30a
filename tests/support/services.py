"""Real PostgreSQL, Redis and nginx processes of the tests' own, on free loopback ports."""

import itertools
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support.server import free_port
from tests.support.waiting import wait_until

NGINX_CONFIG = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {{}}
http {{
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    server {{ listen 127.0.0.1:{port}; {location} }}
}}
"""


def find_program(name):
    """A server program's path. Without it the test skips, except in Linux CI, where it fails."""
    if sys.platform == "win32":
        pytest.skip("the servers are stopped with POSIX signals")
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    if path := shutil.which(name) or (debian and str(debian[-1])):
        return path
    give_up = pytest.fail if os.environ.get("CI") and sys.platform == "linux" else pytest.skip
    return give_up(f"{name} is not installed")


@contextmanager
def _running(command, is_ready, stop_signal=signal.SIGTERM, **options):
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, **options)
        try:
            wait_until(lambda: process.poll() is not None or is_ready(), f"{command[0]} to start")
            if process.poll() is not None:
                log.seek(0)
                raise RuntimeError(f"{command[0]} did not start: {log.read().decode()}")
            yield
        finally:
            process.send_signal(stop_signal)
            process.wait()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def postgresql():
    """Yields ``new_database()``, which makes a database and returns its URL."""
    initdb, postgres = find_program("initdb"), find_program("postgres")
    psycopg = pytest.importorskip("psycopg")
    port, numbers = free_port(), itertools.count()
    server = f"postgresql://studio@127.0.0.1:{port}"

    def execute(statement):
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(statement)

    def is_ready():
        try:
            execute("select 1")
        except psycopg.OperationalError:
            return False
        return True

    def new_database():
        name = f"test{next(numbers)}"
        execute(f"create database {name}")
        return f"{server}/{name}"

    with tempfile.TemporaryDirectory() as folder:
        options = {"cwd": folder}
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            shutil.chown(folder, "nobody")
            options["user"] = "nobody"
        setup = ["-U", "studio", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run([initdb, "-D", "data", *setup], check=True, capture_output=True, **options)
        command = [postgres, "-D", "data", "-F", "-h", "127.0.0.1", "-p", str(port), "-k", ""]
        with _running(command, is_ready, signal.SIGINT, **options):
            yield new_database


@contextmanager
def redis(folder):
    """Yields its URL."""
    port = free_port()
    command = [find_program("redis-server"), "--bind", "127.0.0.1", "--port", str(port)]
    with _running([*command, "--save", ""], lambda: _is_listening(port), cwd=folder):
        yield f"redis://127.0.0.1:{port}"


@contextmanager
def nginx(folder, port, location):
    """Serves one ``location`` block."""
    (folder / "nginx.conf").write_text(NGINX_CONFIG.format(port=port, location=location))
    command = [find_program("nginx"), "-p", str(folder), "-c", "nginx.conf"]
    with _running(command, lambda: _is_listening(port)):
        yield
