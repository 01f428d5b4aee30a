"""Exports for people to read: figures, tables and the report."""
