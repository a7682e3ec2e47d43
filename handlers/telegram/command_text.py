"""Finding a command in a message: `/ban`, `!ban` or `@admin`."""

import re
from dataclasses import dataclass

from handlers.telegram.content import entity_text, word
from handlers.telegram.entities import Formatted, utf16_length
from storage.engine.base import Json

_COMMAND = re.compile(r"([/!])([A-Za-z0-9_]+)(?:@(\w+))?(?:\s+(.*))?", re.DOTALL)
_CALL_FOR_ADMINS = re.compile(r"(?<![\w/@.])@admins?(?![\w@]|\.\w)", re.IGNORECASE)
# A forwarded command was given by someone else, and a guest or inline bot's by nobody.
_NOT_TYPED = frozenset({"forward_origin", "guest_bot_caller_user", "guest_bot_caller_chat", "via_bot"})
# Words in these are shown to the reader, not said to the bot.
_SHOWN = frozenset({"code", "pre", "blockquote", "expandable_blockquote", "text_link", "url"})


@dataclass(frozen=True)
class TypedCommand:
    sign: str  # "/" or "!"
    name: str
    addressee: str | None  # the bot that it names, in lower case
    text: str


def written_in(message: Json) -> Formatted:
    """The message's text or caption."""
    field, listed = ("text", "entities") if "text" in message else ("caption", "caption_entities")
    return Formatted(word(message, field) or "", tuple(message.get(listed) or ()))


def read_command(message: Json) -> TypedCommand | None:
    written = written_in(message)
    found = _COMMAND.fullmatch(written.text.rstrip())
    if found is None or not _NOT_TYPED.isdisjoint(message) or _is_shown(written, 0):
        return None
    if found[1] == "/" and not any(
        entity["type"] == "bot_command"
        and entity["offset"] == 0
        and entity_text(written.text, entity) == written.text.split(maxsplit=1)[0]
        for entity in written.entities
    ):
        return None
    return TypedCommand(found[1], found[2].lower(), found[3].lower() if found[3] else None, found[4] or "")


def shown_command(message: Json) -> str | None:
    """The name of the command that it would be, were it not in code or in a quote."""
    written = written_in(message)
    found = _COMMAND.fullmatch(written.text.rstrip())
    return found[2].lower() if found and found[1] == "/" and _is_shown(written, 0) else None


def calls_admins(message: Json) -> bool:
    written = written_in(message)
    return _NOT_TYPED.isdisjoint(message) and any(
        not _is_shown(written, found.start()) for found in _CALL_FOR_ADMINS.finditer(written.text)
    )


def may_be_command(message: Json) -> bool:
    """A quick look, which lets no command pass."""
    text = word(message, "text") or word(message, "caption") or ""
    return text.startswith(("/", "!")) or _CALL_FOR_ADMINS.search(text) is not None


def _is_shown(written: Formatted, index: int) -> bool:
    offset = utf16_length(written.text[:index])
    return any(
        entity["type"] in _SHOWN and entity["offset"] <= offset < entity["offset"] + entity["length"]
        for entity in written.entities
    )
