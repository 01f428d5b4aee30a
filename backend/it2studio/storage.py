"""The database connection."""

from sqlalchemy import create_engine


class Database:
    def __init__(self, url: str) -> None:
        self.engine = create_engine(url)

    def close(self) -> None:
        self.engine.dispose()


def open_database(url: str) -> Database:
    return Database(url)
