"""Prepare: a table and a task become rows.

Each column has a kind (`kinds`), and from that and the task a role (`roles`). `table_rows` then
reads the rows, and warns of what could mislead.
"""

from it2studio.learning.prepare.table_rows import rows_from_table

__all__ = ["rows_from_table"]
