"""One module per resource. Each has a ``router``, which is mounted under /api/v1."""
