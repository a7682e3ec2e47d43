"""Finding every word and link in a Telegram message.

Telegram adds and reshapes fields, so a part of an unexpected shape is skipped, and the rest is still judged.
"""

import re
from collections.abc import Iterator
from typing import Any

from rules.evaluation.facts import Content
from rules.evaluation.links import find_links
from storage.engine.base import Json

_KINDS = {
    "forward_origin": "forward",
    "story": "forward",
    "reply_markup": "buttons",
    "photo": "photo",
    "live_photo": "photo",
    "video": "video",
    "video_note": "video",
    "animation": "video",
    "sticker": "sticker",
    "voice": "voice",
    "voice_note": "voice",
    "document": "file",
    "audio": "file",
    "poll": "poll",
    "contact": "contact",
}

# Parts of a message that are searched through and through, so that new fields inside them are judged too.
_CONTENT_FIELDS = (
    *("rich_message", "widget", "poll", "poll_option_added", "checklist", "checklist_tasks_added"),
    *("contact", "venue", "game", "invoice", "giveaway", "gift", "paid_media", "reply_markup"),
    *("audio", "document", "video", "animation", "sticker", "story", "link_preview_options"),
    *("forum_topic_created", "forum_topic_edited", "giveaway_winners"),
)
_WORD_FIELDS = frozenset(
    {
        *("text", "caption", "question", "explanation", "description", "option_text", "prize_description"),
        *("title", "name", "address", "performer", "first_name", "last_name", "phone_number", "vcard"),
        *("summary", "credit", "expression", "alternative_text", "rich_texts", "forward_text"),
    }
)
_FILE_NAME_FIELDS = frozenset({"file_name", "set_name"})
# Other people's words, which the sender merely points at.
FOREIGN_FIELDS = frozenset(
    {"poll_message", "checklist_message", "user", "added_by_user", "added_by_chat", "completed_by_user"}
    | {"completed_by_chat", "gift", "winners"}
)
# The bot itself suggests this attribute, and its name would be graded as sexual talk.
_SEX_ATTRIBUTE = re.compile(r"\A(/profile(?:@\w+)?\s+(?:un)?set)\s+sex\b", re.IGNORECASE)
_ENTITY_FIELDS = {"text": ("entities", "text_entities")}
# An address inside one of these is already counted, or is not meant as a link.
_NOT_SEARCHED = ("url", "text_link", "email", "code", "pre")
# Where a piece of rich text leads, whatever it says.
_TARGET_FIELDS = {"username": "@", "email_address": "", "phone_number": ""}
# Apps show a code block's language as its heading, and the sender can write anything there.
_PROGRAMMING_LANGUAGE = re.compile(r"[a-zA-Z0-9+#_-]{,16}")


def read_content(message: Json) -> Content:
    found = _Findings()
    found.read_fields(message, ("text", "caption", "new_chat_title"))
    for content_field in _CONTENT_FIELDS:
        if content_field in message:
            found.walk(message[content_field])
    kinds = {kind for field, kind in _KINDS.items() if field in message} | found.kinds
    if "animation" in message:
        # Telegram repeats an animation in `document`, for old clients.
        kinds.discard("file")
    if "edit_date" in message:
        kinds.add("edited")
    if answers_another_chat(message):
        kinds.add("external_reply")
        found.walk(message.get("quote"))
        found.walk(message.get("reply_to_story"))
        reply = part(message, "external_reply")
        found.walk({field: value for field, value in reply.items() if field in _CONTENT_FIELDS})
        found.read_fields(part(reply, "chat"), ("title",))
    origin = part(message, "forward_origin")
    found.read_fields(part(origin, "chat") or part(origin, "sender_chat"), ("title",))
    if username := part(message, "via_bot").get("username"):
        found.words.append(f"@{username}")
    return Content(
        text=_SEX_ATTRIBUTE.sub(r"\1", "\n".join(dict.fromkeys(found.words))),
        links=tuple(dict.fromkeys(found.links)),
        kinds=frozenset(kinds),
        mentions=found.mentions,
        topic=topic_of(message),
    )


def borrowed_names(message: Json) -> str:
    """Other people's names that stand above the message. Titles that `read_content` has are left out."""
    names = _names_in(part(message, "forward_origin"), with_title=False)
    if answers_another_chat(message):
        names += _names_in(part(part(message, "external_reply"), "origin"), with_title=True)
    if "guest_bot_caller_user" in message or "guest_bot_caller_chat" in message:
        names.append(full_name(part(message, "from")))
    answered_title = word(part(part(message, "external_reply"), "chat"), "title")
    return "\n".join(dict.fromkeys(name for name in names if name and name != answered_title))


def full_name(user: Json) -> str:
    return f"{user.get('first_name', '')} {user.get('last_name', '')}".strip()


def part(holder: Json, field: str) -> Json:
    value = holder.get(field)
    return value if isinstance(value, dict) else {}


def word(holder: Json, field: str) -> str | None:
    value = holder.get(field)
    return value if isinstance(value, str) else None


def number(holder: Json, field: str) -> int | None:
    """Only one that a database can keep."""
    value = holder.get(field)
    return value if type(value) is int and abs(value) < 2**63 else None


def topic_of(message: Json) -> int | None:
    """Ordinary reply threads have a thread id too, but are no topics."""
    return number(message, "message_thread_id") if message.get("is_topic_message") else None


def entity_text(text: str, entity: Json) -> str:
    """Telegram counts offsets in UTF-16 units."""
    start = 2 * entity["offset"]
    return text.encode("utf-16-le")[start : start + 2 * entity["length"]].decode("utf-16-le", "ignore")


def answers_another_chat(message: Json) -> bool:
    answered = part(message, "external_reply") or part(message, "reply_to_story")
    return bool(answered) and part(answered, "chat").get("id") != message["chat"]["id"]


def _names_in(origin: Json, with_title: bool) -> list[str | None]:
    chat = part(origin, "chat") or part(origin, "sender_chat")
    return [
        word(chat, "title") if with_title else None,
        full_name(part(origin, "sender_user")),
        word(origin, "sender_user_name"),
        word(origin, "author_signature"),
    ]


def _has_place(entity: Json) -> bool:
    offset, length = number(entity, "offset"), number(entity, "length")
    return offset is not None and length is not None and offset >= 0 and length > 0


def _outside(text: str, entities: list[Json]) -> str:
    """The text with a space for each stretch that the entities cover."""
    if not entities:
        return text
    units, kept, start = text.encode("utf-16-le", "replace"), [], 0
    for entity in sorted(entities, key=lambda entity: entity["offset"]):
        kept.append(units[start : 2 * entity["offset"]].decode("utf-16-le", "ignore"))
        start = max(start, 2 * (entity["offset"] + entity["length"]))
    return " ".join([*kept, units[start:].decode("utf-16-le", "ignore")])


def _entities(holder: Json, field: str) -> Iterator[Json]:
    for name in _ENTITY_FIELDS.get(field, (f"{field}_entities",)):
        if isinstance(listed := holder.get(name), list):
            for entity in listed:
                if isinstance(entity, dict) and "type" in entity:
                    yield entity


class _Findings:
    def __init__(self) -> None:
        self.words: list[str] = []
        self.links: list[str] = []
        self.kinds: set[str] = set()
        self.mentions = 0

    def read_fields(self, holder: Json, fields: tuple[str, ...]) -> None:
        for field in fields:
            if field in holder:
                self._read_words(holder, field)

    def walk(self, node: Any) -> None:
        if isinstance(node, list):
            for item in node:
                self.walk(item)
        elif isinstance(node, dict):
            if "type" in node:
                # A block of a rich message, or a part of paid media.
                self.kinds.update(kind for field, kind in _KINDS.items() if field in node)
            for field, value in node.items():
                if field in _WORD_FIELDS:
                    self._read_words(node, field)
                elif field in _FILE_NAME_FIELDS:
                    self.words.append(str(value).replace("_", " "))
                elif field == "language":
                    self._read_heading(node)
                elif field == "url":
                    self.links.append(str(value))
                elif field not in FOREIGN_FIELDS and not field.endswith("entities"):
                    self.walk(value)

    def _read_words(self, holder: Json, field: str) -> None:
        targets: list[str] = []
        text = "".join(self._flatten(holder[field], targets))
        if not text:
            return
        self.words += [text, *(target for target in targets if target not in text)]
        entities = list(_entities(holder, field))
        for entity in entities:
            if entity["type"] == "url" and _has_place(entity):
                self.links.append(entity_text(text, entity))
            elif entity["type"] == "text_link" and (url := word(entity, "url")):
                self.links.append(url)
            elif entity["type"] in ("mention", "text_mention"):
                self.mentions += 1
            self._read_heading(entity)
        # In a quote or a poll, Telegram keeps bold or custom emoji but marks no links.
        covered = [entity for entity in entities if entity["type"] in _NOT_SEARCHED and _has_place(entity)]
        self.links += find_links(_outside(text, covered))

    def _read_heading(self, code_block: Json) -> None:
        heading = word(code_block, "language") or ""
        if not _PROGRAMMING_LANGUAGE.fullmatch(heading):
            self.words.append(heading)
            self.links += find_links(heading)

    def _flatten(self, rich: Any, targets: list[str]) -> Iterator[str]:
        """Pieces are joined without a gap: a word that is half in bold is still one word."""
        if isinstance(rich, str):
            yield rich
        elif isinstance(rich, list):
            for piece in rich:
                yield from self._flatten(piece, targets)
        elif isinstance(rich, dict):
            if "url" in rich:
                self.links.append(str(rich["url"]))
            for field, sign in _TARGET_FIELDS.items():
                if target := word(rich, field):
                    targets.append(sign + target.removeprefix(sign))
            self.mentions += rich.get("type") in ("mention", "text_mention")
            for field in ("text", "alternative_text", "expression"):
                yield from self._flatten(rich.get(field), targets)
            if "credit" in rich:
                yield " "
                yield from self._flatten(rich["credit"], targets)
