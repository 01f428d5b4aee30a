"""The open design against a table with known outputs."""
