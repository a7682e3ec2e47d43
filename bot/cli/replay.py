"""`filteredwall replay`."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.grading import Model
from bot.cli.options import Config


def replay(
    export: Annotated[
        Path, typer.Argument(help="Telegram Desktop's result.json, or its folder.", show_default=False)
    ],
    rules: Annotated[
        Path | None, typer.Option(help="A file with one rule a line. Default: those of a new group.")
    ] = None,
    chat: Annotated[
        str | None, typer.Option(help="A name or id in a whole-account export. Default: every group.")
    ] = None,
    owner: Annotated[str | None, typer.Option(help="The owner's id, like user123.", metavar="ID")] = None,
    admin: Annotated[
        list[str] | None, typer.Option(help="An admin's id, to exempt them. Repeat for more.", metavar="ID")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as one JSON object.")] = False,
    html: Annotated[Path | None, typer.Option(help="Write a report with charts and messages here.")] = None,
    csv: Annotated[Path | None, typer.Option(help="Write a row for each message acted on here.")] = None,
    seed: Annotated[
        bool,
        typer.Option("--seed", help="Give the live bot the trust and `knows` edges that members earned."),
    ] = False,
    model: Model = None,
    config: Config = None,
) -> None:
    """Show what rules would have done to a group's history. Only --seed touches the live bot."""
    from bot.replay.running import Options, run_replay

    run_replay(Options(export, rules, chat, owner, admin or (), as_json, html, csv, seed, model, config))
