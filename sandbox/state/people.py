"""People, and each one's private chat with the bot."""

import re
from typing import Any

from sandbox.state.chat import Chat
from sandbox.state.membership import MEMBER, Membership
from sandbox.state.message import Message
from sandbox.state.shared import SharedState
from sandbox.state.user import User
from sandbox.wire import Json, NotAllowed, Press, forbidden

# The placeholders that stand in `from` when a chat is the sender.
ANONYMOUS_ADMIN = 1087968824
CHANNEL_SENDER = 136817688
TELEGRAM_SERVICE = 777000

_DEEP_LINK = re.compile(r"(?:https?://)?t\.me/(\w+)/?(?:\?start=([A-Za-z0-9_-]{0,64}))?", re.IGNORECASE)


class Person(User):
    def __init__(self, world: SharedState, user_id: int, name: str, **profile: Any) -> None:
        super().__init__(user_id, name, **profile)
        self.world = world
        self.private = PrivateChat(self)

    def say(self, text: str | None = None, **options: Any) -> Message:
        """Writes to the bot in private, with the options of `Chat.post`."""
        return self.private.post(self, text, **options)

    def send_file(self, name: str, content: bytes, caption: str | None = None, **options: Any) -> Message:
        return self.say(caption, document=content, file_name=name, **options)

    def block_bot(self) -> None:
        self.private.set_blocked(True)

    def unblock_bot(self) -> None:
        self.private.set_blocked(False)

    def open_link(self, url: str) -> Message | None:
        """Follows a link. One that leads to the bot sends it /start, with the link's payload."""
        link = _DEEP_LINK.fullmatch(url)
        if not link or link[1].lower() != str(self.world.bot.username).lower():
            return None
        self.unblock_bot()
        return self.say(f"/start {link[2] or ''}")

    def press(self, message: Message, label: str) -> Press:
        with self.world.lock:
            if message.deleted:
                raise NotAllowed(f"{message!r} is gone, and its buttons with it.")
            button = message.button(label)
            if button.data is not None:
                return self.forge_press(message, button.data)
            self.open_link(button.url or "")
            return Press("", self.world.now(), answer="", url=button.url)

    def forge_press(self, message: Message, data: str) -> Press:
        """Sends any callback data, as a modified app can, whatever buttons the message has."""
        with self.world.lock:
            press = Press(str(next(self.world.serials)), self.world.now())
            self.world.presses[press.id] = press
            inaccessible = {"chat": message.raw["chat"], "message_id": message.id, "date": 0}
            query = {"id": press.id, "from": self.raw, "chat_instance": str(message.chat.id), "data": data}
            query["message"] = inaccessible if message.deleted else message.raw
            self.world.updates.publish("callback_query", query)
            return press


class PrivateChat(Chat):
    def __init__(self, person: Person) -> None:
        raw = {"id": person.id, "type": "private", **person.names}
        super().__init__(person.world, raw, person.world.shared_message_ids)
        self.person = person
        self.blocked = False

    def set_blocked(self, blocked: bool) -> None:
        with self.world.lock:
            if blocked != self.blocked:
                self.blocked = blocked
                states = (MEMBER, Membership("kicked", False))
                old, new = (
                    states[state].as_json(self.world.bot.raw, False) for state in (not blocked, blocked)
                )
                self.tell_bot_of_change("my_chat_member", self.person, old, new)

    def can_post(self, person: User) -> bool:
        return person is self.person and not self.blocked

    def check_bot_may_send(self, kind: str) -> None:
        if self.person.is_bot:
            raise forbidden("bots can't send messages to bots")
        if self.blocked:
            raise forbidden("bot was blocked by the user")
        is_asking = self.world.now() < max(self.world.open_to_bot.get(self.id, {}).values(), default=0)
        if not is_asking and all(message.author is self.world.bot for message in self._history):
            raise forbidden("bot can't initiate conversation with a user")

    def _sender(self, person: User, mask: Chat | None, reply_to: Message | None, fields: Json) -> Json:
        if mask or not self.can_post(person):
            raise NotAllowed(f"{person.name} cannot write in {self!r}.")
        return {}

    def _bot_sees(self, message: Message) -> bool:
        return message.author is self.person
