"""The limits under which a workbook is read."""

import sys

from it2studio.formats.bounded_process import run_bounded

MEGABYTE = 1_000_000


def run(program, seconds=600):
    command = [sys.executable, "-c", f"import sys, time; {program}"]
    return run_bounded(command, b"x" * MEGABYTE, seconds, memory=100 * MEGABYTE)


def test_a_command_within_its_limits_is_heard_out():
    assert run("sys.stdout.buffer.write(sys.stdin.buffer.read() * 2)") == b"x" * 2 * MEGABYTE


def test_one_that_fails_or_passes_a_limit_gives_nothing():
    assert run("print(1); sys.exit(1)") is None
    assert run("held = sys.stdin.buffer.read() * 200; time.sleep(20); print(1)") is None
    assert run("sys.stdin.read(); time.sleep(20); print(1)", seconds=0.2) is None
