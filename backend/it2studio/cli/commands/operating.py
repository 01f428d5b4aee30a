"""``it2studio backup``, ``restore`` and ``unpublish``. All work while the server runs."""

from pathlib import Path
from typing import Annotated

import typer

from it2studio.cli.options import DataDir
from it2studio.errors import InputError

app = typer.Typer()

BackupFile = Annotated[Path, typer.Argument(metavar="FILE", help="The backup file.")]


@app.command()
def backup(file: BackupFile, data_dir: DataDir = None) -> None:
    """Copy all of a server's data to a new file."""
    from it2studio.cli.data import open_data
    from it2studio.settings import Settings
    from it2studio.storage.backup import back_up

    if file.exists():
        raise InputError.at(str(file), "this exists already. Choose a new name for the backup.")
    if not file.parent.is_dir():
        raise InputError.at(str(file.parent), "there is no such folder.")
    settings = Settings.from_environment(data_dir=data_dir)
    if file.resolve() == settings.backups_dir.resolve():
        raise InputError.at(str(file), "the studio needs this name for a folder. Choose another.")
    with open_data(settings, must_exist=True, checked=True) as database:
        back_up(database, file)
    print(f"Backed up to {file}, and verified.")


@app.command()
def restore(file: BackupFile, data_dir: DataDir = None) -> None:
    """Replace all of a server's data with a backup's. What it held is kept in backups/."""
    from it2studio.cli.data import database_file, open_data
    from it2studio.settings import Settings
    from it2studio.storage import backup as backups
    from it2studio.storage.damage import DamagedError, set_aside
    from it2studio.storage.opening import dated_backup

    settings = Settings.from_environment(data_dir=data_dir)
    with backups.opened_backup(file) as source:
        try:
            with open_data(settings, checked=True) as database:
                earlier = dated_backup(settings.backups_dir, "before-restore")
                backups.back_up(database, earlier)
                backups.restore(database, source)
        except DamagedError:
            if not (present := database_file(settings)):
                raise
            earlier = dated_backup(settings.backups_dir, "damaged")
            set_aside(present, earlier)
            print(f"{present} was damaged, and has been set aside.")
            with open_data(settings) as database:
                backups.restore(database, source)
    print(f"Restored {file}. What was there before is in {earlier}")


@app.command()
def unpublish(
    design: Annotated[str, typer.Argument(metavar="ID", help="The design's id, or its link.")],
    data_dir: DataDir = None,
) -> None:
    """Take a design out of the server's gallery for good."""
    from urllib.parse import urlsplit

    from it2studio.cli.data import open_data
    from it2studio.settings import Settings
    from it2studio.storage.errors import NotFoundError
    from it2studio.storage.library import bar_from_gallery

    design_id = urlsplit(design).path.rstrip("/").rpartition("/")[2]
    with open_data(Settings.from_environment(data_dir=data_dir), must_exist=True) as database:
        try:
            bar_from_gallery(database, design_id)
        except NotFoundError as error:
            raise InputError.at(design_id, str(error)) from None
    print(f"{design_id} is out of the gallery. Its owner keeps it, and its links still open.")
