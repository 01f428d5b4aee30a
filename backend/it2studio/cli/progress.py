"""A progress bar for long commands, which Ctrl+C ends early without losing the best so far."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from it2studio.errors import InputError, Problem

if TYPE_CHECKING:
    from pydantic import BaseModel

    from it2studio.learning.stages import Progress
    from it2studio.learning.study import Study

START_AND_EXIT = 0.6  # Seconds that Python needs before and after a command.

Model = TypeVar("Model", bound="BaseModel")


@contextmanager
def watched_study(
    standing: Callable[["Progress"], tuple[str, float]], began: float
) -> Iterator["Study"]:
    """A study whose clock started at ``began``, and whose progress shows on a terminal."""
    from rich import progress as bars
    from rich.console import Console

    from it2studio.learning.study import Study

    console, interrupted = Console(stderr=True), threading.Event()
    columns = ("{task.description}", bars.BarColumn(), bars.TimeElapsedColumn())
    with bars.Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("Getting ready", total=1.0)

        def watch(progress: "Progress") -> None:
            words, done = standing(progress)
            bar.update(task, description=words, completed=done)

        study = Study(watch=watch, cancelled=interrupted.is_set)
        study.charge(time.monotonic() - began)
        if threading.current_thread() is not threading.main_thread():
            yield study
            return
        before = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
        try:
            yield study
        finally:
            signal.signal(signal.SIGINT, before)


def from_options(model: type[Model], **options: Any) -> Model:
    """Settings from the options that were given. A fault is named after its option."""
    from pydantic import ValidationError

    from it2studio.design.messages import problems_of

    given = {name: value for name, value in options.items() if value is not None}
    try:
        return model(**given)
    except ValidationError as error:
        problems = problems_of(error, given)
    raise InputError(Problem(f"--{p.path.replace('_', '-')}", p.message) for p in problems)


def check_design_path(out: Path, *sources: Path) -> None:
    """Refuse before the work, not after it, a place where its result could not be written."""
    if out.suffix.lower() != ".json":
        raise InputError.at("--out", "Name a .json file; `it2studio convert` makes other formats.")
    if out.is_dir() or not out.parent.is_dir():
        raise InputError.at("--out", f"{out} must be a file in a folder that exists.")
    if any(out.exists() and source.exists() and out.samefile(source) for source in sources):
        raise InputError.at("--out", f"{out} is the file that is being read. Choose another.")


def print_table(rows: list[list[str]]) -> None:
    """Plain columns on standard output: names to the left, figures to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        cells = (cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True))
        print(first.ljust(widths[0]), *cells, sep="  ")
