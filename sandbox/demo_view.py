"""What the demo's page shows of a chat, as JSON."""

import logging
import threading
import time
from collections.abc import Callable, Mapping

from sandbox.standin import Chat, Group, Message, Person, StandIn
from sandbox.wire import Json, present

Judgement = Mapping[str, object]
Inspect = Callable[[int, int], Judgement | None]

MESSAGES_SHOWN = 200
# The bot is asked about every message for this long after something was done, and this seldom otherwise.
LIVELY_SECONDS = 5.0

log = logging.getLogger(__name__)


class View:
    def __init__(self, telegram: StandIn, group: Group, people: list[Person], inspect: Inspect) -> None:
        self._telegram = telegram
        self.group = group
        self._people = people
        self._inspect = inspect
        self._lock = threading.Lock()
        self._read_up_to: dict[int, int] = {}
        self._judgements: dict[Message, tuple[float, Judgement | None]] = {}
        self._stirred_at = time.monotonic()

    def note_change(self) -> None:
        self._stirred_at = time.monotonic()

    def read(self, person: Person, chat: Chat) -> Json:
        """The page's whole state while this person looks at this chat, which thereby counts as read."""
        with self._lock:
            history = chat.history[-MESSAGES_SHOWN:]
            if history:
                self._read_up_to[chat.id] = history[-1].id
            return {
                "now": self._telegram.now(),
                "skipped": self._telegram.world.clock_offset,
                "group": {"title": self.group.title, "unread": self._unread(self.group)},
                "people": [self._person(someone) for someone in self._people],
                "has_captcha": any(map(_is_captcha, history)),
                "commands": self._telegram.menu(person, chat),
                "messages": [shown for message in history if (shown := self._message(message))],
            }

    def _unread(self, chat: Chat) -> int:
        return sum(message.id > self._read_up_to.get(chat.id, 0) for message in chat.bot_messages)

    def _person(self, person: Person) -> Json:
        membership = self.group.membership(person)
        if membership.status == "kicked":
            standing = "banned"
        elif not membership.is_member:
            standing = "left"
        elif self.group.can_post(person):
            standing = "present"
        else:
            standing = "muted" if membership.status == "restricted" else "locked out"
        return {
            "name": person.name,
            "language": person.raw.get("language_code", "en"),
            "standing": standing,
            "until": membership.until,
            "unread": self._unread(person.private),
        }

    def _message(self, message: Message) -> Json | None:
        shown: Json = {"id": message.id, "date": message.raw["date"], "author": message.author.name}
        if message.is_service:
            return None if message.deleted else {**shown, "service": _event(message)}
        from_bot = message.author is self._telegram.bot
        if from_bot and message.deleted and message.chat is not self.group:
            return None
        replied = message.reply_to
        return shown | present(
            bot=from_bot,
            text=message.text,
            entities=message.entities,
            edited="edit_date" in message.raw and not from_bot,
            deleted=message.deleted,
            asks_reply=message.force_reply,
            keyboard=[
                [{"label": key.label, "link": bool(key.url)} for key in row] for row in message.keyboard
            ],
            media=_media(message),
            reply=replied and {"author": replied.author.name, "text": replied.text[:120]},
            judgement=None if from_bot else self._judgement(message),
        )

    def _judgement(self, message: Message) -> Judgement | None:
        now = time.monotonic()
        asked_at, judgement = self._judgements.get(message, (-LIVELY_SECONDS, None))
        if now - self._stirred_at < LIVELY_SECONDS or now - asked_at >= LIVELY_SECONDS:
            try:
                # The bot purges old records; what it once said stays on the page.
                judgement = self._inspect(message.chat.id, message.id) or judgement
            except Exception:
                log.exception("Could not read the grades of message %d", message.id)
            self._judgements[message] = (now, judgement)
        return judgement and dict(judgement)


def _is_captcha(message: Message) -> bool:
    return not message.deleted and any((key.data or "").startswith("captcha:") for key in message.buttons)


def _media(message: Message) -> Json | None:
    if message.file is None:
        return None
    largest = message.raw.get("photo", [{}])[-1]
    return present(
        kind=message.media_kind,
        name=message.file_name,
        size=len(message.file),
        width=largest.get("width"),
        height=largest.get("height"),
        spoiler=message.raw.get("has_media_spoiler"),
    )


def _event(message: Message) -> str:
    actor, raw = message.author, message.raw
    if "new_chat_members" in raw:
        user = raw["new_chat_members"][0]
        return f"{actor.name} " + ("joined" if user["id"] == actor.id else f"added {user['first_name']}")
    if "left_chat_member" in raw:
        user = raw["left_chat_member"]
        return f"{actor.name} " + ("left" if user["id"] == actor.id else f"removed {user['first_name']}")
    return f"{actor.name} created the group"
