"""`filteredwall restore`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bot.commands.options import Config


def restore(
    backup: Annotated[Path, typer.Argument(help="A backup, or the SQLite database of a stopped bot.")],
    config: Config = None,
    replace: Annotated[bool, typer.Option("--replace", help="Even if the database holds data.")] = False,
) -> None:
    """Put a backup into the database that the settings name. This also moves from SQLite to PostgreSQL."""
    from bot.settings import load_settings
    from storage import copying
    from storage.database import Database

    with closing(Database(load_settings(config).database_url)) as database:
        kept = copying.restore(backup, database, replace)
    typer.echo(f"Restored {backup} to {database}.")
    if kept is not None:
        typer.echo(f"The earlier database is now {kept}. Delete it once all is well.")
