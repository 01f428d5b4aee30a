"""The library's routes with 10,000 designs, beside the same with 100."""

import statistics
import tempfile
import time
from contextlib import closing
from pathlib import Path

import sqlalchemy as sa
from fastapi.testclient import TestClient

from it2studio.api.app import create_app
from it2studio.settings import Settings
from it2studio.storage import Database, open_database
from it2studio.storage.design_tables import designs, revisions
from tests.support.designs import create

SIZES = (100, 10_000)
REPEATS = 15


def multiply(database: Database, count: int) -> None:
    """Copy the one saved design, under other names and tags."""
    with database.write() as connection:
        design, revision = (
            dict(connection.execute(sa.select(table)).mappings().one())
            for table in (designs, revisions)
        )
        copies = [
            design
            | {
                "id": f"copy{number}",
                "search_text": f"controller {number}\n{design['search_text']}",
                "tags": f"\nweek {number % 12}\n",
                "updated_at": number,
            }
            for number in range(count - 1)
        ]
        connection.execute(designs.insert(), copies)
        connection.execute(revisions.insert(), [revision | {"design_id": c["id"]} for c in copies])


def milliseconds(count: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(data_dir=Path(folder), hosted=True)
        with (
            closing(open_database(settings.database_url)) as database,
            TestClient(create_app(settings, database), base_url="http://localhost") as client,
        ):
            saved = create(client)
            multiply(database, count)
            library = "/api/v1/library"
            requests = {
                "first page": lambda _: client.get(library),
                "last page": lambda _: client.get(library, params={"offset": count - 20}),
                "search": lambda _: client.get(library, params={"search": "controller 77"}),
                "tag": lambda _: client.get(library, params={"tag": "week 3"}),
                "open": lambda _: client.get(saved.path),
                "save": lambda repeat: saved.put("Edited", repeat + 1),
            }
            medians = {}
            for name, send in requests.items():
                times = []
                for repeat in range(REPEATS):
                    started = time.perf_counter()
                    send(repeat).raise_for_status()
                    times.append(1000 * (time.perf_counter() - started))
                medians[name] = statistics.median(times)
            return medians


def main() -> None:
    few, many = map(milliseconds, SIZES)
    print(f"{'median ms':<12}{SIZES[0]:>8,}{SIZES[1]:>8,}")
    for name in few:
        print(f"{name:<12}{few[name]:>8.1f}{many[name]:>8.1f}")


if __name__ == "__main__":
    main()
