"""`filteredwall backup`."""

import time
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.options import Config


def backup(
    target: Annotated[
        Path, typer.Argument(help="A new file, or a folder in which to make one named after the time.")
    ] = Path(),
    config: Config = None,
) -> None:
    """Copy the database to one file. The bot may keep running."""
    from bot.settings import load_settings
    from storage.engine.database import Database
    from storage.maintenance.backup import back_up

    if target.is_dir():
        target /= time.strftime("filteredwall-%Y%m%d-%H%M%S.db", time.gmtime())
    with closing(Database(load_settings(config).database_url)) as database:
        back_up(database, target)
    typer.echo(f"Backed up {database} to {target}. It holds members' recent messages: keep it private.")
