"""Waiting on a condition, which holds up on a busy machine where a sleep would not."""

import time


def wait_until(condition, what="the condition", timeout=120.0, pause=0.05):
    """Return the first true value of ``condition()``."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout:g} s for {what}.")
        time.sleep(pause)
    return value
