"""A chat's entries become the posts and joins that the bot would have seen."""

import hashlib
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import Any, NamedTuple

from handlers.exports.content import content_of, forwarded_name_of, media_id_of
from handlers.exports.peers import peer_id
from handlers.telegram.content import word
from moderation.core.post import Post
from moderation.replay.engine import MADE_UP_IDS, Join, Reaction
from rules.evaluation.facts import Sender
from storage.engine.base import Json

_REPLY_REACH = 100_000
_EARLIEST, _LATEST = 0, 1 << 32
_ALBUM_PARTS, _ALBUM_SECONDS = 10, 1
_ALBUM_MEDIA = (None, "video_file", "audio_file")


class _Answerable(NamedTuple):
    sender_id: int | None
    topic: int | None


class _Album(NamedTuple):
    id: str
    sender_id: int
    sent_at: float
    parts: int
    captions: int


class History:
    def __init__(self, chat_id: int) -> None:
        self.chat_id = chat_id
        # Entries that may be messages, but have no readable date: Telegram's "unsupported" ones among them.
        self.unreadable = 0
        self._answerable: OrderedDict[int, _Answerable] = OrderedDict()
        self._seen: set[int] = set()
        self._invited: dict[str, float] = {}
        self._linked_channel: int | None = None
        self._album: _Album | None = None
        self._last_with_both_dates: tuple[str, float] | None = None

    def events(self, entries: Iterable[Any]) -> Iterator[Post | Join | Reaction]:
        for position, entry in enumerate(entries):
            at = self._time_of(entry) if isinstance(entry, dict) else None
            if at is None:
                self.unreadable += not isinstance(entry, dict) or entry.get("type") != "service"
                continue
            message_id = _number(entry.get("id"))
            message_id = MADE_UP_IDS + position if message_id is None else message_id
            if entry.get("type") == "service":
                yield from self._service(entry, message_id, at)
                continue
            post = self._post(entry, message_id, at)
            if post.sender.id not in self._seen:
                self._seen.add(post.sender.id)
                if post.sender.name in self._invited:
                    yield Join(post.sender, self._invited.pop(post.sender.name))
            yield post
            yield from _reactions(entry, message_id, at)

    def _service(self, entry: Json, message_id: int, at: float) -> Iterator[Join]:
        action, actor = word(entry, "action") or "", _sender(entry, "actor", message_id, at)
        members = entry.get("members")
        if action == "topic_created":
            self._remember(message_id, _Answerable(None, message_id))
        elif action.startswith("join_group") or (
            action == "invite_members" and members == [entry.get("actor")]
        ):
            self._seen.add(actor.id)
            yield Join(actor, at)
        elif action == "invite_members" and isinstance(members, list):
            # The export has only their names. Each is taken for the next new sender of that name.
            self._invited |= {name: at for name in members if name and isinstance(name, str)}

    def _post(self, entry: Json, message_id: int, at: float) -> Post:
        sender = _sender(entry, "from", message_id, at)
        if sender.is_channel and "saved_from" in entry:
            self._linked_channel = sender.id
        answered = _Answerable(None, None)
        if peer_id(entry.get("reply_to_peer_id")) in (None, self.chat_id):
            answered = self._answerable.get(_number(entry.get("reply_to_message_id")) or 0, answered)
        self._remember(message_id, _Answerable(sender.id, answered.topic))
        self._album = _album_after(self._album, entry, message_id, sender.id, at)
        # An export has only a message's last version, which is judged as of the time that it was first sent.
        return Post(
            self.chat_id,
            message_id,
            sender,
            content_of(entry, self.chat_id, answered.topic),
            at,
            album_id=self._album.id if self._album else None,
            replied_to=answered.sender_id,
            is_exempt=sender.id in (self.chat_id, self._linked_channel) and sender.is_channel,
            media_id=media_id_of(entry),
            borrowed_names=forwarded_name_of(entry),
        )

    def _remember(self, message_id: int, answerable: _Answerable) -> None:
        self._answerable[message_id] = answerable
        if len(self._answerable) > _REPLY_REACH:
            self._answerable.popitem(last=False)

    def _time_of(self, entry: Json) -> float | None:
        """`date` is in the time zone of whoever exported, which only a `date_unixtime` beside it shows."""
        local, at = word(entry, "date"), _number(entry.get("date_unixtime", entry.get("date")))
        if at is not None and _EARLIEST <= at < _LATEST:
            if local:
                self._last_with_both_dates = (local, at)
            return float(at)
        found = _read_date(local)
        if found is not None and self._last_with_both_dates is not None:
            other_local, other_at = self._last_with_both_dates
            found += other_at - (_read_date(other_local) or other_at)
        return found if found is not None and _EARLIEST <= found < _LATEST else None


def _reactions(entry: Json, message_id: int, at: float) -> Iterator[Reaction]:
    """An export names only the latest few who reacted. They are taken to have done so at once."""
    for reaction in _objects(entry.get("reactions")):
        for recent in _objects(reaction.get("recent")):
            yield Reaction(_sender(recent, "from", message_id, at), at, message_id)


def _objects(value: object) -> list[Json]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []


def _album_after(
    album: _Album | None, entry: Json, message_id: int, sender_id: int, at: float
) -> _Album | None:
    """Exports do not mark albums. Files that one person sent together, with one caption, count as one."""
    if "photo" not in entry and ("file" not in entry or entry.get("media_type") not in _ALBUM_MEDIA):
        return None
    captions = bool(entry.get("text"))
    is_together = album and album.sender_id == sender_id and 0 <= at - album.sent_at <= _ALBUM_SECONDS
    if album and is_together and album.parts < _ALBUM_PARTS and album.captions + captions <= 1:
        return album._replace(parts=album.parts + 1, captions=album.captions + captions)
    return _Album(str(message_id), sender_id, at, 1, captions)


def _sender(entry: Json, field: str, message_id: int, at: float) -> Sender:
    """A deleted account has no name. The oldest exports have names alone."""
    name = "" if entry.get(field) is None else str(entry[field])
    found = peer_id(entry.get(f"{field}_id"), at)
    if found is None:
        digest = hashlib.blake2b((name or f"\0{message_id}").encode(), digest_size=6).digest()
        found = MADE_UP_IDS + int.from_bytes(digest)
    return Sender(found, name, is_channel=found < 0)


def _read_date(text: str | None) -> float | None:
    try:
        moment = datetime.fromisoformat((text or "").strip())
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def _number(value: object) -> int | None:
    try:
        number = int(value) if isinstance(value, int) else int(float(str(value)))
    except (ValueError, OverflowError):
        return None
    return number if abs(number) < MADE_UP_IDS else None
