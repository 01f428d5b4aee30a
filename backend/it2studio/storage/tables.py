"""The catalogue that every feature's tables join.

A table with an ``owner`` column belongs to visitors: list it in ``recovery.OWNED_TABLES``.
"""

from sqlalchemy import MetaData

metadata = MetaData()
