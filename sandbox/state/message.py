"""A message as people see it, with its buttons."""

from dataclasses import dataclass, field
from typing import Any, Protocol

from sandbox.state.files import MEDIA_KINDS
from sandbox.state.shared import SharedState
from sandbox.state.user import User
from sandbox.wire import Json, NotAllowed

WRITTEN_FIELDS = ("text", "entities", "caption", "caption_entities")
# What a forward carries along besides words and files, and an answer in another chat shows.
_ATTACHMENTS = (
    *("poll", "contact", "location", "venue", "dice", "checklist", "story", "game", "giveaway"),
    *("giveaway_winners", "invoice", "live_photo", "paid_media", "has_media_spoiler", "link_preview_options"),
)


@dataclass(frozen=True)
class Button:
    label: str
    data: str | None = None
    url: str | None = None


class MessageChat(Protocol):
    """What a message needs of the chat that it is in."""

    world: SharedState
    raw: Json

    @property
    def id(self) -> int: ...

    @property
    def type(self) -> str: ...

    def find(self, message_id: int) -> "Message | None": ...

    def attach(self, fields: Json) -> Json: ...

    def compose(self, text: str | None, html: bool, fields: Json, captioned: bool) -> Json: ...

    def tell_bot(self, message: "Message", edited: bool = False) -> None: ...


@dataclass(slots=True, eq=False, repr=False)
class Message:
    chat: MessageChat
    # Who really wrote it, even behind a placeholder.
    author: User
    # Replaced and never changed in place: updates and the call log share it.
    raw: Json
    is_service: bool = False
    force_reply: bool = False
    deleted_at: float | None = field(default=None, init=False)
    # Each reactor's emoji, by the id of the person or of the chat that they react as.
    reactions: dict[int, str] = field(default_factory=dict, init=False)

    def __repr__(self) -> str:
        state = " (deleted)" if self.deleted else ""
        return f"<{self.author.name} #{self.id}{state}: {self.text!r} {self.labels or ''}>"

    @property
    def id(self) -> int:
        return int(self.raw["message_id"])

    @property
    def text(self) -> str:
        """The text or the caption, without markup."""
        return str(self.raw.get("text") or self.raw.get("caption") or "")

    @property
    def entities(self) -> list[Json]:
        return list(self.raw.get("entities") or self.raw.get("caption_entities") or ())

    @property
    def keyboard(self) -> list[list[Button]]:
        rows = self.raw.get("reply_markup", {}).get("inline_keyboard", ())
        return [
            [Button(key["text"], key.get("callback_data"), key.get("url")) for key in row] for row in rows
        ]

    @property
    def buttons(self) -> list[Button]:
        return [button for row in self.keyboard for button in row]

    @property
    def labels(self) -> list[str]:
        return [button.label for button in self.buttons]

    @property
    def deleted(self) -> bool:
        return self.deleted_at is not None

    @property
    def topic(self) -> int | None:
        return self.raw.get("message_thread_id") if self.raw.get("is_topic_message") else None

    @property
    def reply_to(self) -> "Message | None":
        """The message that this one answers; a topic's implicit reply does not count."""
        replied = self.raw.get("reply_to_message")
        if not replied or "forum_topic_created" in replied:
            return None
        return self.chat.find(replied["message_id"])

    @property
    def media_kind(self) -> str | None:
        return next((kind for kind in MEDIA_KINDS if kind in self.raw), None)

    @property
    def file(self) -> bytes | None:
        """The bytes that were uploaded."""
        stored = self.chat.world.files.get(self._media.get("file_id", ""))
        return stored.original if stored else None

    @property
    def file_name(self) -> str | None:
        return self._media.get("file_name")

    @property
    def _media(self) -> Json:
        media = self.raw[self.media_kind] if self.media_kind else {}
        return dict(media[-1] if isinstance(media, list) else media)

    def button(self, label: str) -> Button:
        """The button with this label, or else the first whose label holds these words."""
        buttons = self.buttons
        matches = (
            [button for button in buttons if button.label == label]
            or [button for button in buttons if label in button.label]
            or [button for button in buttons if label.casefold() in button.label.casefold()]
        )
        if not matches:
            raise NotAllowed(f"There is no button {label!r} under {self!r}.")
        return matches[0]

    def edit(self, text: str | None = None, *, html: bool = False, **fields: Any) -> "Message":
        """The author edits it. With no arguments, the edit changes nothing, as after a reaction."""
        with self.chat.world.lock:
            if self.deleted:
                raise NotAllowed(f"{self!r} cannot be edited.")
            if text is None:
                self.revise(self.chat.attach(fields))
            else:
                captioned = self.media_kind is not None or "caption" in self.raw
                self.revise(self.chat.compose(text, html, fields, captioned), without=WRITTEN_FIELDS)
            self.chat.tell_bot(self, edited=True)
        return self

    def delete(self) -> None:
        """Someone deletes it. No update tells the bot."""
        if not self.deleted:
            self.deleted_at = self.chat.world.now()

    def revise(self, fields: Json, without: tuple[str, ...] = ()) -> None:
        kept = {name: value for name, value in self.raw.items() if name not in without}
        self.raw = {**kept, "edit_date": int(self.chat.world.now()), **fields}

    def as_replied_to(self) -> Json:
        return {name: value for name, value in self.raw.items() if name != "reply_to_message"}

    def as_external_reply(self) -> Json:
        reply: Json = {"origin": self.origin()}
        reply |= {kind: self.raw[kind] for kind in (*MEDIA_KINDS, *_ATTACHMENTS) if kind in self.raw}
        if self.chat.type in ("supergroup", "channel"):
            reply |= {"chat": self.chat.raw, "message_id": self.id}
        return reply

    def origin(self) -> Json:
        """Where a forward of this message says that it came from."""
        if "forward_origin" in self.raw:
            return dict(self.raw["forward_origin"])
        if self.chat.type == "channel":
            return {"type": "channel", "date": self.raw["date"], "chat": self.chat.raw, "message_id": self.id}
        if "sender_chat" in self.raw:
            return {"type": "chat", "date": self.raw["date"], "sender_chat": self.raw["sender_chat"]}
        return {"type": "user", "date": self.raw["date"], "sender_user": self.raw["from"]}

    def content(self) -> Json:
        """The fields that a copy or a forward carries along."""
        carried = (*WRITTEN_FIELDS, *MEDIA_KINDS, *_ATTACHMENTS, "rich_message")
        return {name: self.raw[name] for name in carried if name in self.raw}
