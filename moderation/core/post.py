"""A message as the engine sees it."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from rules.evaluation.facts import Content, Sender
from rules.evaluation.rule import Event
from storage.engine.base import Json


@dataclass(frozen=True)
class Post:
    chat_id: int
    message_id: int
    sender: Sender
    content: Content
    sent_at: float
    edited_at: float | None = None
    sender_tag: str = ""  # shown beside the name, in this group only
    album_id: str | None = None
    replied_to: int | None = None  # the person whom it answers
    # Sent by the group itself or by its linked channel. Admins are known by their role.
    is_exempt: bool = False
    # An edit that may not be the sender's doing. It can be removed, but costs them nothing.
    is_blameless: bool = False
    media_id: str | None = None  # the same for the same file
    has_picture: bool = False
    # The ids of its other pictures, such as those in a poll or a rich message.
    more_pictures: tuple[str, ...] = ()
    # What it shows of others: the name above a forward, and the pictures that it answers in another chat.
    borrowed_names: str = ""
    borrowed_pictures: tuple[str, ...] = ()
    # join, request or reaction; None for a message.
    event: str | None = None
    # For those three: the id of the join notice, of the private chat with the person, or of the message.
    place_id: int | None = None
    # An admin added the person, or approved their request.
    is_admitted: bool = False
    # A newcomer added this bot.
    is_newcomers_bot: bool = False
    # What it takes to post the message again. Only `handlers` looks inside.
    original: Mapping[str, Any] = field(default_factory=dict)

    @property
    def changed_at(self) -> float:
        return self.edited_at or self.sent_at

    @property
    def judged_on(self) -> Event:
        return "message" if self.event is None else "reaction" if self.event == "reaction" else "join"

    @property
    def digest(self) -> int:
        content = self.content
        kinds = sorted(content.kinds - {"edited"})
        return _hash(content.text, *content.links, *kinds, self.media_id or "", *self.more_pictures)

    @property
    def repeat_key(self) -> int | None:
        """Equal for messages that say the same; `None` when there is nothing to compare."""
        words = " ".join(self.content.text.casefold().split())
        return _hash(words, self.media_id or "") if words or self.media_id else None

    @property
    def own_pictures(self) -> tuple[str, ...]:
        return (
            (self.media_id, *self.more_pictures) if self.has_picture and self.media_id else self.more_pictures
        )

    @property
    def all_pictures(self) -> tuple[str, ...]:
        return (*self.own_pictures, *self.borrowed_pictures)

    def showing(self, media_id: str) -> "Post":
        """As if that were its only picture."""
        return replace(self, media_id=media_id, has_picture=True, more_pictures=(), borrowed_pictures=())

    def with_borrowed_pictures(self) -> "Post":
        """As if they were its own."""
        return replace(
            self, more_pictures=(*self.more_pictures, *self.borrowed_pictures), borrowed_pictures=()
        )

    def to_json(self) -> Json:
        content = {**vars(self.content), "kinds": sorted(self.content.kinds)}
        return {**vars(self), "sender": dict(vars(self.sender)), "content": content}

    @classmethod
    def from_json(cls, body: Json) -> "Post":
        content = body["content"]
        content = {**content, "links": tuple(content["links"]), "kinds": frozenset(content["kinds"])}
        pictures = {name: tuple(body.get(name, ())) for name in ("more_pictures", "borrowed_pictures")}
        return cls(**{**body, **pictures, "sender": Sender(**body["sender"]), "content": Content(**content)})


def _hash(*parts: str) -> int:
    digest = hashlib.blake2b("\0".join(parts).encode(errors="replace"), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)
