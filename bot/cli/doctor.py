"""`filteredwall doctor`."""

import asyncio
import logging

import typer

from bot.cli.options import Config

_COLOURS = {"ok": "green", "note": "yellow", "FAIL": "red"}


def doctor(config: Config = None) -> None:
    """Check the token, the bot's rights, the database and the model, and say how to mend each."""
    from bot.cli.doctor_checks import diagnose
    from bot.settings import load_settings

    settings = load_settings(config)
    logging.disable(logging.ERROR)

    async def report() -> bool:
        is_well = True
        async for finding in diagnose(settings):
            mark = typer.style(f"{finding.level:4}", fg=_COLOURS[finding.level])
            typer.echo(f"{mark}  {finding.subject}: {finding.text}")
            is_well &= finding.level != "FAIL"
        return is_well

    if not asyncio.run(report()):
        raise typer.Exit(1)
