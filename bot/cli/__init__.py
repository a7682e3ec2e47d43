"""The `filteredwall` command."""

import importlib
import os
import sys
from importlib.metadata import version
from typing import Annotated

import typer

# Each is a function of that name in `bot.cli.NAME`.
_COMMANDS = ("run", "demo", "classify", "replay", "train", "evaluate", "doctor", "backup", "restore")

cli = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for _name in _COMMANDS:
    cli.command(_name)(getattr(importlib.import_module(f"bot.cli.{_name}"), _name))


def _show_version(is_asked: bool) -> None:
    if is_asked:
        typer.echo(version("filteredwall"))
        raise typer.Exit


@cli.callback()
def _root(
    _: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Filtered Wall: a Telegram bot that moderates groups by short rules."""


def main() -> None:
    # The products are small: more threads only compete with the bot for its cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        cli(prog_name="filteredwall")
    except (ValueError, OSError) as error:
        # The project's own errors derive from ValueError, and are written for the person at the terminal.
        if type(error) is ValueError and os.environ.get("FILTEREDWALL_LOG_LEVEL") == "debug":
            raise
        sys.exit(f"filteredwall: {error}")
