"""The database: one module per feature, each with its tables and its repository."""

from it2studio.storage.database import Database
from it2studio.storage.opening import open_database

__all__ = ["Database", "open_database"]
