"""``it2studio serve``"""

from typing import Annotated

import typer

from it2studio.cli.importing import lasting_imports
from it2studio.cli.options import DataDir

app = typer.Typer()


@app.command()
def serve(
    host: Annotated[
        str | None, typer.Option(help="The address to listen on. Default: 127.0.0.1.")
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="The port to listen on. Default: 8050.")
    ] = None,
    data_dir: DataDir = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Open no browser.")] = False,
) -> None:
    """Start the studio, its API and its workers on one port."""
    with lasting_imports():
        from it2studio.cli.serving import run_server
        from it2studio.settings import Settings

    settings = Settings.from_environment(host=host, port=port, data_dir=data_dir)
    run_server(settings, open_browser=not no_browser)
