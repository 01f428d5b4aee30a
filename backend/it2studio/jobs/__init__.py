"""Long work, run by worker processes. The jobs table is the truth; huey only wakes workers."""
