"""What all chats have: a history, and people who post to it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any

from sandbox.state.entities import finish, written
from sandbox.state.files import MEDIA_KINDS
from sandbox.state.markup import parse_html
from sandbox.state.message import Message
from sandbox.state.shared import SharedState
from sandbox.state.user import User
from sandbox.wire import Json, NotAllowed, present

TEXT_LIMIT = 4096
ALBUM_SIZES = range(2, 11)


class Chat(ABC):
    def __init__(self, world: SharedState, raw: Json, message_ids: Iterator[int]) -> None:
        self.world = world
        self.raw = raw
        self.protected = False
        self._message_ids = message_ids
        self._history: list[Message] = []
        self._by_id: dict[int, Message] = {}

    def __repr__(self) -> str:
        return f"<{self.type} {self.title!r} {self.id}>"

    @property
    def id(self) -> int:
        return int(self.raw["id"])

    @property
    def type(self) -> str:
        return str(self.raw["type"])

    @property
    def title(self) -> str:
        return str(self.raw.get("title") or self.raw["first_name"])

    @property
    def history(self) -> list[Message]:
        """Everything ever posted, deleted and service messages included."""
        with self.world.lock:
            return list(self._history)

    @property
    def messages(self) -> list[Message]:
        """What people can read now, oldest first, without service messages."""
        return [message for message in self.history if not message.deleted and not message.is_service]

    @property
    def bot_messages(self) -> list[Message]:
        return [message for message in self.messages if message.author is self.world.bot]

    def find(self, message_id: int) -> Message | None:
        return self._by_id.get(message_id)

    def post(
        self,
        person: User,
        text: str | None = None,
        *,
        reply_to: Message | None = None,
        topic: int | None = None,
        date: float | None = None,
        as_chat: "Chat | None" = None,
        anonymous: bool = False,
        forward: Message | None = None,
        html: bool = False,
        **fields: Any,
    ) -> Message:
        """A person posts. Media are given as bytes (`photo=`); other keywords are raw Message fields."""
        with self.world.lock:
            if forward:
                fields = {**forward.content(), "forward_origin": forward.origin(), **fields}
            sender = self._sender(person, self if anonymous else as_chat, reply_to, fields)
            if date is not None:
                fields["date"] = int(date)
            content = self.compose(text, html, fields, any(kind in fields for kind in MEDIA_KINDS))
            message = self.append(person, {**sender, **self.placement(reply_to, topic), **content})
            self._posted(message)
            return message

    def album(
        self, person: User, photos: Sequence[bytes], caption: str | None = None, **options: Any
    ) -> list[Message]:
        """Pictures that share a `media_group_id`. The caption goes on the `captioned`-th, from 0."""
        if len(photos) not in ALBUM_SIZES:
            raise NotAllowed("An album holds 2 to 10 pictures.")
        captioned = options.pop("captioned", 0)
        with self.world.lock:
            options["media_group_id"] = str(next(self.world.serials))
            return [
                self.post(person, caption if index == captioned else None, photo=photo, **options)
                for index, photo in enumerate(photos)
            ]

    def poll(self, person: User, question: str, *answers: str, **options: Any) -> Message:
        return self.post(person, poll=new_poll(next(self.world.serials), question, answers), **options)

    def add_option(self, person: User, poll: Message, text: str) -> Message:
        """Gives the message that announces it. Deleting that leaves the option in the poll."""
        with self.world.lock:
            options = poll.raw["poll"]["options"]
            option = {"persistent_id": str(len(options)), "text": text, "voter_count": 0}
            poll.raw = {**poll.raw, "poll": {**poll.raw["poll"], "options": [*options, option]}}
            added = {"option_persistent_id": option["persistent_id"], "option_text": text}
            added["poll_message"] = poll.as_replied_to()
            return self.post(person, topic=poll.topic, poll_option_added=added)

    def attach(self, fields: Json) -> Json:
        """Turns media given as bytes into Telegram's descriptions of them."""
        fields = dict(fields)
        name, thumbnail = fields.pop("file_name", None), fields.pop("thumbnail", None)
        for kind in MEDIA_KINDS:
            if isinstance(fields.get(kind), bytes):
                fields |= self.world.files.attach(kind, fields[kind], name, thumbnail)
        return present(**fields)

    def compose(self, text: str | None, html: bool, fields: Json, captioned: bool) -> Json:
        fields = self.attach(fields)
        if text is None and "caption" in fields and "forward_origin" not in fields:
            text, captioned = fields.pop("caption"), True
        if text is None:
            return fields
        given = [*fields.pop("entities", ()), *fields.pop("caption_entities", ())]
        if html:
            text, given = parse_html(text, self.world.find_user)
        text, entities = finish(text, given)
        if len(text) > TEXT_LIMIT:
            raise NotAllowed(f"A message holds at most {TEXT_LIMIT} characters.")
        return {**written("caption" if captioned else "text", text, entities), **fields}

    def placement(self, reply_to: Message | None, topic: int | None) -> Json:
        """The fields that say what a message answers and which thread it is in."""
        if reply_to is None:
            return {}
        if reply_to.chat is not self:
            return {"external_reply": reply_to.as_external_reply()}
        return {"reply_to_message": reply_to.as_replied_to()}

    def append(self, author: User, fields: Json, is_service: bool = False) -> Message:
        raw = {"message_id": next(self._message_ids), "date": int(self.world.now()), "chat": self.raw}
        if self.type == "channel":
            raw["sender_chat"] = self.raw
        else:
            raw["from"] = author.raw
        if self.protected:
            raw["has_protected_content"] = True
        message = Message(self, author, raw | fields, is_service)
        self._history.append(message)
        self._by_id[message.id] = message
        return message

    def tell_bot(self, message: Message, edited: bool = False) -> None:
        if self._bot_sees(message):
            kind = "channel_post" if self.type == "channel" else "message"
            self.world.updates.publish(f"edited_{kind}" if edited else kind, message.raw)

    def tell_bot_of_change(self, kind: str, by: User, old: Json, new: Json, **more: Any) -> None:
        change = {"chat": self.raw, "from": by.raw, "date": int(self.world.now()), **more}
        self.world.updates.publish(kind, {**change, "old_chat_member": old, "new_chat_member": new})

    def check_topic_is_open(self, topic: int | None) -> None:  # noqa: B027
        """Raises Telegram's refusal if the bot may not write in that topic of a forum."""

    def _posted(self, message: Message) -> None:
        self.tell_bot(message)

    @abstractmethod
    def can_post(self, person: User) -> bool: ...

    @abstractmethod
    def check_bot_may_send(self, kind: str) -> None:
        """Raises Telegram's refusal if the bot may not send a message of this kind here."""

    @abstractmethod
    def _sender(self, person: User, mask: "Chat | None", reply_to: Message | None, fields: Json) -> Json:
        """The fields that hide the author behind a chat, if any. Raises if the person may not post."""

    @abstractmethod
    def _bot_sees(self, message: Message) -> bool: ...


def new_poll(serial: int, question: str, answers: Sequence[str]) -> Json:
    options = [{"persistent_id": str(i), "text": text, "voter_count": 0} for i, text in enumerate(answers)]
    return {
        "id": str(serial),
        "question": question,
        "options": options,
        "type": "regular",
        "total_voter_count": 0,
        **dict.fromkeys(("is_anonymous", "allows_revoting"), True),
        **dict.fromkeys(("is_closed", "allows_multiple_answers", "members_only"), False),
    }
