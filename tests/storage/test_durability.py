"""What was acknowledged stays, through kills and a full disk."""

import sys
import threading

import httpx
import pytest
import sqlalchemy as sa

from it2studio.storage.design_tables import revisions
from it2studio.storage.designs import unpack
from tests.support.designs import create
from tests.support.forking_server import ForkingServer
from tests.support.waiting import wait_until

KILLS = 20


def save_until_cut_off(saved, acknowledged):
    try:
        revision = saved.get()["revision"]
        while True:
            name = f"{saved.id} after {revision}, try {len(acknowledged)}"
            revision = saved.put(name, revision).json()["revision"]
            acknowledged.append((saved.id, revision, name))
    except httpx.TransportError:
        pass


@pytest.mark.skipif(sys.platform != "linux", reason="the server is forked")
@pytest.mark.on_postgresql_too
def test_twenty_kills_during_saves_lose_no_acknowledged_save(settings, database, client):
    designs, acknowledged = [create(client) for _ in range(3)], []
    database.close()  # So that each new server must recover the log that the last one left.
    with ForkingServer(settings) as server, httpx.Client(base_url=server.url, timeout=60) as http:
        for kill in range(KILLS):
            server.start()
            enough = len(acknowledged) + 3 + kill % 5
            savers = []
            for saved in designs:
                saved.client = http
                savers.append(
                    threading.Thread(target=save_until_cut_off, args=(saved, acknowledged))
                )
                savers[-1].start()
            wait_until(lambda enough=enough: len(acknowledged) >= enough, "saves", pause=0.001)
            server.kill()
            for saver in savers:
                saver.join()

    with database.read() as connection:
        rows = connection.execute(revisions.select()).all()
    stored = {(row.design_id, row.number, unpack(row.content)["name"]) for row in rows}
    assert stored >= set(acknowledged)
    for saved in designs:
        numbers = sorted(row.number for row in rows if row.design_id == saved.id)
        assert numbers == list(range(1, client.get(saved.path).json()["revision"] + 1))


def test_a_full_disk_gives_an_error_and_leaves_the_store_whole(client, database):
    saved = create(client)

    # SQLite reports this limit just as it reports a disk with no room.
    def stop_growth(connection, *_):
        connection.execute("PRAGMA max_page_count = 1")

    sa.event.listen(database.engine, "checkout", stop_growth)
    revision = 1
    while (reply := saved.put("Growing", revision)).is_success:
        revision += 1
    assert reply.status_code == 507
    assert "disk is full" in reply.json()["message"]
    assert saved.get()["revision"] == revision

    sa.event.remove(database.engine, "checkout", stop_growth)
    database.close()
    with database.read() as connection:
        assert connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
    assert saved.put("Room again", revision).json() == {"revision": revision + 1}
