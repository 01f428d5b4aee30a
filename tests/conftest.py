"""Fixtures that every part's tests share."""

import gc
import os
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

import hypothesis
import pytest

ROOT = Path(__file__).parents[1]

hypothesis.settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[
        hypothesis.HealthCheck.too_slow,
        hypothesis.HealthCheck.function_scoped_fixture,
    ],
)
hypothesis.settings.load_profile("repeatable")

# No test may reach the database that a developer's environment points at.
for variable in [name for name in os.environ if name.startswith("IT2STUDIO_")]:
    del os.environ[variable]


@pytest.fixture(scope="module", autouse=True)
def _freeze_survivors():
    """FastAPI's caches keep every app alive, and each full collection would visit them all."""
    yield
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's files, which is read in place."""
    folder = ROOT.parent / "shared" / "samples"
    if not folder.is_dir():
        pytest.skip(f"the sample files are not at {folder}")
    return folder


def pytest_generate_tests(metafunc):
    marked = metafunc.definition.get_closest_marker("on_postgresql_too")
    if marked and "database_url" in metafunc.fixturenames:
        metafunc.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)


@pytest.fixture(scope="session")
def new_postgresql_database():
    """``new_postgresql_database()``: the URL of an empty database on a real server."""
    from tests.support import services

    with services.postgresql() as new_database:
        yield new_database


@pytest.fixture
def database_url(request):
    """Empty, which means SQLite in the data folder, unless the test is run on PostgreSQL."""
    if getattr(request, "param", "sqlite") == "sqlite":
        return ""
    return request.getfixturevalue("new_postgresql_database")()


@pytest.fixture
def settings(tmp_path, database_url):
    """A loopback server's settings, on a temporary folder."""
    from it2studio.settings import Settings

    folder = tmp_path / "data"
    folder.mkdir()
    return Settings(data_dir=folder, database_url=database_url)


@pytest.fixture
def database(settings):
    """An empty, migrated database."""
    from it2studio.storage import open_database

    with closing(open_database(settings.database_url)) as opened:
        yield opened


@pytest.fixture
def make_client(settings, database):
    """``make_client(hosted=True, ...)``: a client of an app with those settings changed."""
    from fastapi.testclient import TestClient

    from it2studio.api.app import create_app
    from tests.support.replies import checking_replies

    with ExitStack() as stack:

        def make(**changes):
            app = create_app(settings.model_copy(update=changes), database)
            client = checking_replies(TestClient(app, base_url="http://localhost"))
            return stack.enter_context(client)

        yield make


@pytest.fixture
def client(make_client):
    """A client of the API of a loopback server."""
    return make_client()


def _browsers_of(app):
    from fastapi.testclient import TestClient

    from tests.support.replies import checking_replies

    return lambda: checking_replies(TestClient(app, base_url="http://localhost"))


@pytest.fixture
def hosted_client(make_client):
    """``hosted_client()``: one more visitor, with their own cookies, of one hosted server."""
    return _browsers_of(make_client(hosted=True).app)


@pytest.fixture
def local_client(client):
    """``local_client()``: one more browser, with its own cookies, of the server of ``client``."""
    return _browsers_of(client.app)


@pytest.fixture
def run_jobs(database):
    """``run_jobs()``: run every queued job in this process, to its end."""
    from it2studio.jobs.runner import run_next_job

    def run():
        while run_next_job(database, "test worker"):
            pass

    return run


@dataclass(frozen=True)
class Outcome:
    status: int
    stdout: str
    stderr: str


@pytest.fixture
def run_cli(capsys):
    """``run_cli("eval", design, table)``: run a command in this process."""
    from it2studio.cli import main

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return run
