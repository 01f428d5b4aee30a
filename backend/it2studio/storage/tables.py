"""The catalogue that every feature's tables join.

A table with an ``owner`` column belongs to visitors, and follows them through a recovery link.
"""

from sqlalchemy import MetaData

metadata = MetaData()
