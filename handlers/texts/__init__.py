"""What the bot says, one module a topic, and ways to put it together.

`Text` is Telegram HTML. Whatever is put into it is escaped, so users' words stay words.
"""

from collections.abc import Iterable

from markupsafe import Markup as Text

from translation.direction import contained, has_right_to_left, isolated
from translation.phrases import Phrase, Words, rewordable
from translation.templates import without_tags

__all__ = ["Text", "inert", "lines", "mention", "paragraphs", "plain", "printable", "shorten"]


def shorten(words: Words, limit: int) -> str:
    text = plain(words)
    return text if len(text) <= limit else contained(text[: limit - 1].rstrip()) + "…"


def inert(text: Words, limit: int = 64) -> Text:
    """Someone else's words. Outside <code>, Telegram turns domains, @names and /commands into links."""
    shown = contained(shorten(text, limit)) or "…"
    code = Text("<code>{}</code>").format(shown)
    return Text(isolated(code)) if has_right_to_left(shown) else code


@rewordable
def mention(person_id: int, label: Words) -> Text:
    """Points at a person without repeating their name, which may be an advert."""
    shown = Text(contained(Text.escape(label)))
    link = shown if person_id < 0 else Text('<a href="tg://user?id={}">{}</a>').format(person_id, shown)
    return Text(isolated(link)) if has_right_to_left(shown) else link


def lines(*parts: Words | Iterable[Words] | None) -> Text:
    return _joined("\n", *_flatten(parts))


def paragraphs(*parts: Words | Iterable[Words] | None) -> Text:
    return _joined("\n\n", *_flatten(parts))


def plain(text: Words) -> str:
    """For places that take no markup, such as a button's answer."""
    return without_tags(text) if isinstance(text, Text) else str(text)


def printable(text: str) -> str:
    """On one line, and with nothing that could steer a terminal."""
    return "".join(character for character in " ".join(text.split()) if character.isprintable())


@rewordable
def _joined(separator: str, *parts: Words) -> Text:
    return Text(separator).join(parts)


def _flatten(parts: Iterable[Words | Iterable[Words] | None]) -> list[Words]:
    return [
        line
        for part in parts
        if part
        for line in ([part] if isinstance(part, str | Phrase) else part)
        if line
    ]
