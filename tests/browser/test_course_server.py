"""The compose file's larger arrangement, with real processes in place of containers."""

import re
from contextlib import closing
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

from it2studio.jobs.doorbell import Doorbell
from it2studio.jobs.queue import JobQueue
from it2studio.settings import Settings
from it2studio.storage import open_database
from tests.support import services
from tests.support.jobs import (
    Counting,
    has_ended,
    teach_subprocesses_to_count,
    wait_for_job,
    worker_command,
)
from tests.support.live import live_frames, nudge_until_live
from tests.support.server import StudioServer, free_port
from tests.support.waiting import wait_until
from tests.support.workbench import output, type_into

MANUAL = Path(__file__).parents[2] / "docs" / "hosting.md"


@pytest.fixture
def shared(new_postgresql_database, tmp_path):
    """The settings that web processes and workers have in common."""
    with services.redis(tmp_path) as redis_url:
        yield {"database_url": new_postgresql_database(), "redis_url": redis_url}


def test_several_web_processes_behind_the_manuals_nginx_block(shared, new_visitor, tmp_path):
    port = free_port()
    public_url = f"http://localhost:{port}/it2"
    server = StudioServer(tmp_path, public_url=public_url, web_processes=2, workers=0, **shared)
    location = re.search("```nginx(.*?)```", MANUAL.read_text("utf-8"), re.S)[1]
    with services.nginx(tmp_path, port, location.replace("8050", str(server.port))), server:
        page = new_visitor()
        frames = live_frames(page)
        page.goto(public_url)
        expect(output(page)).to_have_text("-0.4394")
        nudge_until_live(page, frames)
        type_into(page.get_by_label("Design name"), "Behind a proxy")
        expect(page).to_have_url(re.compile(f"{public_url}/d/"))
        page.get_by_role("button", name="Share").click()
        expect(page.get_by_label("View link", exact=True)).to_have_value(page.url)

        page.goto(f"{public_url}/library")
        expect(page.get_by_role("link", name="Behind a proxy")).to_be_visible()
        page.get_by_role("tab", name="Examples").click()  # Filled by a Dash callback.
        expect(page.get_by_role("button", name="The worked example")).to_be_visible()
        page.wait_for_load_state("networkidle")
        page.close()

        children = psutil.Process(server.process.pid).children()
        assert len(children) >= 2
        server.kill()
        wait_until(lambda: all(has_ended(child.pid) for child in children), "web processes to end")


def test_one_of_two_workers_is_killed_and_the_other_finishes(shared, tmp_path, monkeypatch):
    teach_subprocesses_to_count(monkeypatch)
    chosen = {"data_dir": tmp_path, "heartbeat_timeout": 2, **shared}
    settings, finish_line = Settings(**chosen), tmp_path / "finish"
    with closing(open_database(settings.database_url)) as database:
        queue, rings = JobQueue(settings, database), Doorbell(settings).task.huey
        job = queue.submit("counting", Counting(until=finish_line), "ann")
        assert rings.pending_count() == 1
        with worker_command(**chosen), worker_command(**chosen):
            before = wait_for_job(queue, job, "ann", lambda job: job.best).best
            # As when a machine fails: nothing is left to hand the job back.
            victim = psutil.Process(before["process"])
            supervisor = victim.parent()
            supervisor.suspend()
            victim.kill()
            supervisor.kill()
            finish_line.touch()
            result = wait_for_job(queue, job, "ann", lambda job: job.status == "done").result
            wait_until(lambda: rings.pending_count() == 0, "a worker to answer the ring")
    assert result["process"] != before["process"]
    assert result["resumed_from"] >= before["count"]
