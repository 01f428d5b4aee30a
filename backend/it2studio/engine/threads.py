"""Spreading a big batch over the cores. Kernels release the GIL, so plain threads do."""

import os
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from it2studio import budget
from it2studio.engine.kernels.lanes import WIDTH

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One pool per process, as a forked child inherits the parent's but not its threads."""
    return ThreadPoolExecutor(CORES - 1, "it2studio-engine")


def in_parts(work: Callable[[int, int], int], first: int, last: int, parts: int) -> list[int]:
    """Run ``work(start, stop)`` over ``parts`` runs of rows, here and on idle threads."""
    size = WIDTH * -((first - last) // (WIDTH * parts))
    spans = [(start, min(start + size, last)) for start in range(first, last, size)]
    help_seconds: list[float] = []

    def help_with(start: int, stop: int) -> int:
        began = time.thread_time()
        outcome = work(start, stop)
        help_seconds.append(time.thread_time() - began)
        return outcome

    offered = [(_pool(os.getpid()).submit(help_with, *span), span) for span in spans[1:]]
    results = [work(*spans[0])]
    # A part that no thread has begun is taken back, so a busy pool never makes a caller wait.
    results += [work(*span) if task.cancel() else task.result() for task, span in offered]
    budget.count_help(sum(help_seconds))
    return results
