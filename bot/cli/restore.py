"""`filteredwall restore`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.options import Config


def restore(
    backup: Annotated[Path, typer.Argument(help="A backup, or the SQLite database of a stopped bot.")],
    config: Config = None,
    replace: Annotated[bool, typer.Option("--replace", help="Even if the database holds data.")] = False,
) -> None:
    """Put a backup into the database that the settings name. This also moves from SQLite to PostgreSQL."""
    from bot.settings import load_settings
    from storage.engine.database import Database
    from storage.maintenance.backup import restore as restore_database

    with closing(Database(load_settings(config).database_url)) as database:
        kept = restore_database(backup, database, replace)
    typer.echo(f"Restored {backup} to {database}.")
    if kept is not None:
        typer.echo(f"The earlier database is now {kept}. Delete it once all is well.")
