"""`filteredwall run`."""

import asyncio
import signal
from typing import Annotated

import typer

from bot.commands.options import Config


def run(
    config: Config = None,
    or_demo: Annotated[
        bool, typer.Option("--or-demo", help="With no token, start the demo instead.")
    ] = False,
) -> None:
    """Run the bot."""
    from bot.app import NO_TOKEN, App
    from bot.commands.demo import demo
    from bot.logs import set_up_logging
    from bot.settings import load_settings

    settings = load_settings(config)
    if or_demo and not settings.token.get_secret_value():
        typer.echo(f"{NO_TOKEN}\nMeanwhile, here is the demo.")
        demo(config)
        return
    set_up_logging(settings.log_level, settings.token.get_secret_value())
    app = App(settings)

    async def run_until_told() -> None:
        loop = asyncio.get_running_loop()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: loop.call_soon_threadsafe(app.stop))
        await app.run()

    asyncio.run(run_until_told())
