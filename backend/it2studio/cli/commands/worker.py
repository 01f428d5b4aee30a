"""``it2studio worker``"""

import time

import typer

from it2studio.cli.options import DataDir

app = typer.Typer()


@app.command()
def worker(data_dir: DataDir = None) -> None:
    """Run more workers for a server's jobs, on its machine or another."""
    from it2studio.cli.data import open_data
    from it2studio.cli.signals import until_stopped
    from it2studio.errors import InputError
    from it2studio.jobs.pool import WorkerPool
    from it2studio.settings import Settings

    settings = Settings.from_environment(data_dir=data_dir)
    if not settings.workers:
        raise InputError.at("IT2STUDIO_WORKERS", "must be at least 1 for this command.")
    with open_data(settings) as database, until_stopped():
        pool = WorkerPool(settings, database)
        pool.start()
        print("Waiting for jobs (Ctrl+C stops).", flush=True)
        try:
            while pool.is_alive():
                time.sleep(1)
        finally:
            pool.stop()
