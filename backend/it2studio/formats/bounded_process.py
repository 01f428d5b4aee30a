"""Running a command within limits of time and memory, on any system.

Only Linux enforces a process's own limit on its memory, so this watches from outside.
"""

import subprocess
import threading
from contextlib import suppress

import psutil

_CHECK_SECONDS = 0.02


def run_bounded(command: list[str], given: bytes, seconds: float, memory: int) -> bytes | None:
    """What the command prints, or None if it fails or passes a limit. ``memory`` is in bytes."""
    pipe, has_ended = subprocess.PIPE, threading.Event()
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process:
        threading.Thread(target=_watch, args=(process.pid, memory, has_ended), daemon=True).start()
        try:
            printed, _ = process.communicate(given, seconds)
        except subprocess.TimeoutExpired:
            return None
        finally:
            has_ended.set()
            process.kill()
    return None if process.returncode else printed


def _watch(process_id: int, memory: int, has_ended: threading.Event) -> None:
    with suppress(psutil.Error):  # It has ended meanwhile.
        process = psutil.Process(process_id)
        while not has_ended.wait(_CHECK_SECONDS):
            # On Windows, an environment's python.exe only starts the real one.
            for member in (process, *(process.children() if psutil.WINDOWS else ())):
                if member.memory_info().rss > memory:
                    member.kill()
