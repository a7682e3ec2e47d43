"""Drives the real bot, so that a test reads like a conversation: each step returns once the bot is done."""

import time

from pydantic import SecretStr

from bot.runtime.app import App
from bot.runtime.background import BackgroundBot
from bot.runtime.scheduler import run_job
from bot.settings import Settings
from moderation.core.jobs import JOBS

MINUTE, HOUR, DAY = 60, 3600, 86400
ABUSE = "shut the fuck up you stupid worthless piece of shit"
SPAM = "Earn $5000 a week from home with crypto! Guaranteed profit, limited spots, DM me now to join"
CHAT = "The tomatoes on my balcony finally ripened this week, and they taste wonderful"


class RunningBot:
    def __init__(self, telegram, database_url, classifier):
        self.telegram, self.database_url, self.classifier = telegram, database_url, classifier
        self.expects_errors = False
        self._running = None

    def start(self, **settings):
        given = {"token": SecretStr(self.telegram.token), "api_url": self.telegram.url, "pace_sending": False}
        chosen = Settings.model_construct(**given | {"database_url": self.database_url} | settings)
        self.app = App(chosen, self.classifier, self.telegram.now)
        self._running = BackgroundBot(self.app).__enter__()
        self.settle()

    def stop(self):
        if self._running is not None:
            self._running.__exit__()
            self._running = None

    def restart(self, **settings):
        self.stop()
        self.start(**settings)

    def settle(self, timeout=60):
        """Waits until every update is handled and every effect that is due is carried out."""
        deadline = time.monotonic() + timeout
        while True:
            newest = self.telegram.last_update_id
            is_stored = self.telegram.unconfirmed_updates == 0
            if (
                is_stored
                and self._running.wait_for(self.app.is_idle())
                and newest == self.telegram.last_update_id
            ):
                return
            assert time.monotonic() < deadline, "the bot did not come to rest"
            time.sleep(0.01)

    def wait(self, seconds):
        """Moves the clock on, and lets the scheduler's jobs catch up."""
        self.settle()
        self.telegram.advance(seconds)
        for job in JOBS:
            self._running.wait_for(run_job(self.app.transactions, job))
        self.app.transactions.on_new_effects()
        self.settle()

    def read(self, query):
        """Runs `query(uow)` on the bot's database."""
        return self._running.wait_for(self.app.transactions.run(query))

    def post(self, chat, person, text=None, **options):
        """The person's message, once it has been judged."""
        message = chat.post(person, text, **options)
        self.settle()
        return message

    def ask(self, chat, person, text=None, **options):
        """The bot's last answer in that chat, or None if it gave none."""
        sent = self.post(chat, person, text, **options)
        return next((message for message in reversed(chat.bot_messages) if message.id > sent.id), None)

    def dm(self, person, text=None, **options):
        return self.ask(person.private, person, text, **options)

    def press(self, person, message, label):
        """The press, with its `answer`. `message` shows any edit that the bot made."""
        pressed = person.press(message, label)
        self.settle()
        return pressed

    def forge(self, person, message, data):
        pressed = person.forge_press(message, data)
        self.settle()
        return pressed

    def set_rules(self, group, owner, *rules):
        self.post(group, owner, "/rule clear")
        for rule in rules:
            answer = self.ask(group, owner, f"/rule add {rule}")
            assert "saved." in answer.text and "Nothing" not in answer.text, answer.text
