"""The compiled loop. It has a folder of its own so that other edits do not recompile it."""
