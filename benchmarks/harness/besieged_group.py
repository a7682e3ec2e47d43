"""One group with the real bot on its defaults, and a clock that can be moved on."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import cycle

from pydantic import SecretStr

from benchmarks.harness.servers import wait_for
from bot.runtime.app import App
from bot.runtime.background import BackgroundBot
from bot.settings import Settings
from classifier.model import TextClassifier
from sandbox.standin import Person, StandIn

_NAMES = ("Anna", "Boris", "Wei Ling", "Dmitri K", "Fatima", "Jorge Ruiz", "Мария", "Sam", "Priya", "Олег")
_TIMEOUT_SECONDS = 600


@dataclass(frozen=True)
class Fate:
    """As the group sees it: a held message is gone too."""

    is_gone: bool
    is_sender_out: bool
    is_sender_silenced: bool


class BesiegedGroup:
    """No admin ever answers a card, so the rules are on their own."""

    def __init__(self, telegram: StandIn, bot: BackgroundBot[App]) -> None:
        self._telegram, self._bot, self._names = telegram, bot, cycle(_NAMES)
        owner = telegram.person("Ingrid Holm")
        self._group = telegram.group("Neighbours", owner)
        owner.say("/start")
        self._group.add_bot()
        self._settle()

    def old_member(self) -> Person:
        person = self._telegram.person(next(self._names))
        self._group.seat(person)
        return person

    def new_member(self) -> Person:
        person = self._telegram.person(next(self._names))
        self._group.join(person)
        return person

    def post(self, messages: Sequence[tuple[Person | None, str]]) -> list[Fate]:
        """`None` is an account that joins just before it posts. Who cannot post has lost the message."""
        group = self._group
        # The bot sees none until all are there, so no sender is stopped half-way.
        with self._telegram.world.lock:
            senders = [sender or self.new_member() for sender, _ in messages]
            posted = [
                group.post(sender, text) if group.can_post(sender) else None
                for sender, (_, text) in zip(senders, messages, strict=True)
            ]
        self._settle()
        return [
            Fate(message is None or message.deleted, group.status(by) == "kicked", not group.can_post(by))
            for by, message in zip(senders, posted, strict=True)
        ]

    def pass_time(self, seconds: float) -> None:
        self._settle()
        self._telegram.advance(seconds)
        self._bot.app.transactions.on_new_effects()

    def _settle(self) -> None:
        def is_at_rest() -> bool:
            newest, is_fetched = self._telegram.last_update_id, not self._telegram.unconfirmed_updates
            is_idle = is_fetched and self._bot.wait_for(self._bot.app.is_idle())
            return is_idle and newest == self._telegram.last_update_id

        wait_for(is_at_rest, "the bot to catch up", _TIMEOUT_SECONDS)


@contextmanager
def besieged_group(model: TextClassifier) -> Iterator[BesiegedGroup]:
    with StandIn(record=False) as telegram, tempfile.TemporaryDirectory() as folder:
        # Not read from the environment: the operator's own database and services stay out of it.
        settings = Settings.model_construct(
            token=SecretStr(telegram.token),
            api_url=telegram.url,
            database_url=f"sqlite:///{folder}/bot.db",
            pace_sending=False,
        )
        with BackgroundBot(App(settings, model, telegram.now)) as bot:
            yield BesiegedGroup(telegram, bot)
