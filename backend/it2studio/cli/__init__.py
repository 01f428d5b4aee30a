"""The ``it2studio`` command."""

import io
import sys

import typer

from it2studio.cli import commands
from it2studio.discovery import modules_in
from it2studio.errors import InputError


def main(arguments: list[str] | None = None) -> None:
    """Run a command. Bad input ends it with one message on standard error, and status 1."""
    _escape_what_cannot_be_encoded()
    app = typer.Typer(
        help="Design, evaluate, fit and tune interval type-2 fuzzy systems.",
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    for module in modules_in(commands).values():
        app.add_typer(module.app)
    try:
        app(arguments, prog_name="it2studio")
    except InputError as error:
        _fail(str(error))
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def _escape_what_cannot_be_encoded() -> None:
    """On Windows, redirected output is in the local code page, which lacks most characters."""
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors != "backslashreplace":
        sys.stdout.reconfigure(errors="backslashreplace")


def _fail(message: str) -> None:
    print(f"Error: {message}", file=sys.stderr)
    sys.exit(1)
