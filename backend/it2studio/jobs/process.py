"""The first thing that a worker process runs. It imports nothing heavy before it steps back."""

import logging
import os
import signal
import sys

from it2studio.settings import Settings

BELOW_NORMAL_PRIORITY_CLASS = 0x4000


def run_worker_process(settings: Settings, name: str) -> None:
    # Ctrl+C reaches the whole process group; the parent decides when a worker ends.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.SIG_IGN)
    # On Linux each thread has its own priority, so this must precede NumPy's starting any.
    _lower_priority(settings.worker_niceness)
    logging.basicConfig(format="%(levelname)s: worker %(process)d: %(message)s")
    logging.getLogger("it2studio.engine.kernel_cache").disabled = True  # The server has said it.
    from it2studio.jobs.worker import work

    work(settings, name)


def _lower_priority(niceness: int) -> None:
    if sys.platform != "win32":
        os.nice(niceness)
    elif niceness:
        import ctypes

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, BELOW_NORMAL_PRIORITY_CLASS)
