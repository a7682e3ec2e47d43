"""`filteredwall demo`."""

import logging
import signal
import tempfile
import threading
import webbrowser
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.options import Config

if TYPE_CHECKING:
    from moderation.core.unit_of_work import TransactionRunner


def demo(
    config: Config = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="The page's port; 0 picks a free one.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
) -> None:
    """Try the real bot in a chat page, against a stand-in for Telegram. Needs no token, and keeps nothing."""
    from pydantic import SecretStr

    from bot.runtime.app import App
    from bot.runtime.background import BackgroundBot
    from bot.runtime.logs import set_up_logging
    from bot.runtime.proxy import DIRECT
    from bot.runtime.startup import OPEN_TO_STRANGERS, StartError
    from bot.settings import Settings, load_settings
    from sandbox.demo import Demo
    from sandbox.standin import StandIn

    own = load_settings(config)
    set_up_logging("warning", "")
    # No stranger can reach the demo's bot.
    logging.getLogger(App.__module__).addFilter(lambda line: line.getMessage() != OPEN_TO_STRANGERS)
    interrupted = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: interrupted.set())
    with tempfile.TemporaryDirectory() as folder, StandIn(record=False) as telegram:
        # Built without reading the environment: the demo must never touch the operator's bot or database.
        settings = Settings.model_construct(
            token=SecretStr(telegram.token),
            api_url=telegram.url,
            proxy=SecretStr(DIRECT),
            database_url=f"sqlite:///{folder}/demo.db",
            model_path=own.model_path,
            image_model=own.image_model,
            pace_sending=False,
        )
        app = App(settings, clock=telegram.now)
        with BackgroundBot(app):
            page = Demo(telegram, partial(_inspect, app.transactions), port=port)
            try:
                page.start()
            except OSError as error:
                raise StartError(f"Cannot serve the demo on port {port}: {error.strerror}.") from None
            typer.echo(f"The demo is at {page.url} (Ctrl+C stops it).")
            if browser:
                threading.Thread(target=webbrowser.open, args=(page.url,), daemon=True).start()
            while not interrupted.wait(0.5):
                pass
            page.stop()


def _inspect(transactions: "TransactionRunner", chat_id: int, message_id: int) -> dict[str, object] | None:
    from storage.tables.people import Member
    from storage.tables.posts import find_post

    with transactions.begin() as uow:
        record = find_post(uow.session, chat_id, message_id)
        if record is None:
            return None
        is_admin = uow.session.get_one(Member, (record.wall_id, record.sender_id)).role is not None
    if record.is_held:
        fate = "held"
    elif not record.is_visible:
        fate = {"removing": "removed", "stuck": "not removed"}.get(record.fate, record.fate)
    elif record.was_watched:
        fate = "watched"
    else:
        fate = "flagged" if record.action else "published"
    reason = record.rule or ("admins are exempt" if is_admin else "")
    return {"scores": record.scores, "fate": fate, "reason": reason}
