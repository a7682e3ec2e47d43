"""A stateful stand-in for Telegram, on loopback.

It keeps people, chats, rights and messages, and refuses what Telegram refuses, with Telegram's errors.

    with StandIn() as telegram:  # point the bot at telegram.url, with telegram.token
        owner, member = telegram.person("Owner"), telegram.person("Member")
        group = telegram.group("Gardening", owner)
        group.add_bot()
        group.join(member)
        advert = group.post(member, "Cheap seeds at example.com")
        telegram.wait_until(lambda: advert.deleted)

A call returns once its update is queued, before the bot has acted. What a person's app would not allow raises
`NotAllowed`. `by` defaults to the owner. Admins get the rights to delete, restrict, invite and pin, and
keywords such as `can_delete_messages=False` change that. `stop()` and `start()` make an outage, after which a
webhook must be set again. `record=False` keeps no log of calls, for benchmarks. What people can do is in
`state/`: see `group.py`, `chat.py`, `people.py`, `message.py` and `faults.py`.
"""

import time
from collections.abc import Callable
from typing import Any, TypeVar

from aiohttp import web

from sandbox.api.server import BotApi
from sandbox.loopback import LoopbackServer
from sandbox.methods.profile import menu_shown
from sandbox.state.chat import Chat
from sandbox.state.group import Group
from sandbox.state.message import Button, Message
from sandbox.state.people import Person
from sandbox.state.updates import Delivery
from sandbox.state.world import World
from sandbox.wire import Call, Json, NotAllowed, Press

__all__ = ["Button", "Call", "Chat", "Group", "Message", "NotAllowed", "Person", "Press", "StandIn"]

Outcome = TypeVar("Outcome")
PERSON_IDS_ABOVE = 5_000_000_000


class StandIn(LoopbackServer):
    """Every method, here and on the people, chats and messages, may be called from any thread."""

    def __init__(
        self,
        *,
        port: int = 0,
        record: bool = True,
        bot_name: str = "Filtered Wall",
        bot_username: str = "filteredwall_bot",
    ) -> None:
        super().__init__(self._application, port)
        self.world = World(bot_name, bot_username, record)
        self.bot = self.world.bot
        self.token = f"{self.bot.id}:stand-in-token-that-opens-nothing-real"
        self.faults = self.world.faults
        self._api: BotApi | None = None

    def now(self) -> float:
        """Unix seconds: real time, plus all that `advance` has added."""
        return self.world.now()

    def advance(self, seconds: float) -> None:
        with self.world.lock:
            self.world.clock_offset += seconds

    def person(self, name: str, **profile: Any) -> Person:
        """The profile is any of `username`, `last_name`, `language`, `premium`, `is_bot` and `bio`."""
        with self.world.lock:
            return self.world.add_person(PERSON_IDS_ABOVE + next(self.world.serials), name, **profile)

    def group(
        self,
        title: str,
        owner: Person,
        supergroup: bool = True,
        forum: bool = False,
        username: str | None = None,
    ) -> Group:
        if forum and not supergroup:
            raise NotAllowed("Only a supergroup can be a forum.")
        with self.world.lock:
            return Group(
                self.world,
                self.world.groups,
                "supergroup" if supergroup else "group",
                title,
                owner,
                username,
                forum,
            )

    def channel(self, title: str, owner: Person, username: str | None = None) -> Group:
        with self.world.lock:
            return Group(self.world, self.world.groups, "channel", title, owner, username)

    def menu(self, person: Person, chat: Chat) -> dict[str, str]:
        """The commands that this person is offered in this chat, with their descriptions."""
        with self.world.lock:
            return {entry["command"]: entry["description"] for entry in menu_shown(self.world, person, chat)}

    @property
    def calls(self) -> list[Call]:
        """The log itself, which a test may clear."""
        with self.world.lock:
            return self.world.calls

    def calls_to(self, *methods: str) -> list[Call]:
        return [call for call in self.calls if call.method in methods]

    @property
    def listening(self) -> bool:
        """Whether a long poll is waiting or a webhook is set."""
        return self._api is not None and self._api.receiving.listening

    @property
    def unconfirmed_updates(self) -> int:
        with self.world.lock:
            return len(self.world.updates)

    @property
    def last_update_id(self) -> int:
        return self.world.updates.last_id

    @property
    def updates(self) -> list[Delivery]:
        with self.world.lock:
            return list(self.world.updates.log)

    def push_update(self, raw: Json) -> int:
        """Queues any update, however malformed, under the next id, and gives that id."""
        with self.world.lock:
            event = {name: value for name, value in raw.items() if name != "update_id"}
            return self.world.updates.append(event, handmade=True)

    def redeliver(self, what: Message | int | None = None, *, new_id: bool = False) -> None:
        """Sends an update again: the latest about a message, the one with an id, or the last of all."""
        with self.world.lock:
            delivery = next((d for d in reversed(self.world.updates.log) if _concerns(d, what)), None)
            if delivery is None:
                raise LookupError(f"The bot was sent no update for {what!r}.")
            if new_id:
                self.world.updates.append(delivery.event, delivery.handmade)
            else:
                self.world.updates.repeat(delivery)

    def restart_update_ids(self, first: int) -> None:
        """What Telegram does after a week without updates."""
        with self.world.lock:
            self.world.updates.restart_ids(first)

    def wait_until(self, condition: Callable[[], Outcome | None], timeout: float = 10.0) -> Outcome:
        """Gives the condition's first true value, or raises TimeoutError."""
        deadline = time.monotonic() + timeout
        while not (outcome := condition()):
            if time.monotonic() > deadline:
                raise TimeoutError(f"Still not so after {timeout:g} s. Last calls: {self.calls[-3:]}")
            time.sleep(0.005)
        return outcome

    def _application(self) -> web.Application:
        self._api = BotApi(self.world, self.token)
        return self._api.application()


def _concerns(delivery: Delivery, what: Message | int | None) -> bool:
    if not isinstance(what, Message):
        return what in (None, delivery.id)
    payload = delivery.event.get(delivery.kind)
    return isinstance(payload, dict) and all(payload.get(k) == what.raw[k] for k in ("message_id", "chat"))
