"""`filteredwall run`."""

import asyncio
import gc
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.options import Config

if TYPE_CHECKING:
    from bot.runtime import app as whole


def run(
    config: Config = None,
    or_demo: Annotated[
        bool, typer.Option("--or-demo", help="With no token, start the demo instead.")
    ] = False,
) -> None:
    """Run the bot."""
    from bot.cli.demo import demo
    from bot.receiving.receiver import Receiver
    from bot.runtime.health import serve_health
    from bot.runtime.logs import set_up_logging
    from bot.runtime.startup import NO_TOKEN
    from bot.settings import load_settings

    settings = load_settings(config)
    if or_demo and not settings.token.get_secret_value():
        typer.echo(f"{NO_TOKEN}\nMeanwhile, here is the demo.")
        demo(config)
        return
    set_up_logging(settings.log_level, settings.token.get_secret_value())
    app: whole.App | Receiver
    if settings.role == "receiver":
        app, transactions = Receiver(settings), None
    else:
        with _building_to_last():
            from bot.runtime.app import App

            app = App(settings)
        transactions = app.transactions

    async def run_until_told() -> None:
        loop = asyncio.get_running_loop()
        running = asyncio.create_task(app.run())

        def stop() -> None:
            app.stop()
            if not app.is_ready.is_set():
                running.cancel()

        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: loop.is_closed() or loop.call_soon_threadsafe(stop))
        with suppress(asyncio.CancelledError):
            async with serve_health(settings.health_listen, app.is_ready, transactions):
                await running

    # Each query and each run of the encoder gives up the interpreter's lock, and by default would then wait
    # up to 5 ms to have it back.
    sys.setswitchinterval(0.0005)
    asyncio.run(run_until_told())


@contextmanager
def _building_to_last() -> Iterator[None]:
    """Searching modules and the model for garbage slows the start, and later stalls messages for 0.1 s."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        # At the usual 700, a full search comes every few seconds under load, and takes 60 ms.
        gc.set_threshold(10_000)
        gc.enable()
