"""Text with Telegram's entities, for when the bot's words and a member's formatting share a message."""

from dataclasses import dataclass
from html.parser import HTMLParser

from handlers.texts import Text
from storage.engine.base import Json
from translation.phrases import Words

_MOST_ENTITIES = 100
_TYPES = {"b": "bold", "i": "italic", "u": "underline", "code": "code", "a": "text_link"}


@dataclass(frozen=True)
class Formatted:
    text: str = ""
    entities: tuple[Json, ...] = ()

    @classmethod
    def from_markup(cls, markup: Words) -> "Formatted":
        reader = _MarkupReader()
        reader.feed(str(Text.escape(markup)))
        reader.close()
        return cls(reader.text, tuple(reader.entities))

    def above(self, below: "Formatted") -> "Formatted":
        if not self.text or not below.text:
            return self if self.text else below
        shift = utf16_length(self.text) + 1
        moved = ({**entity, "offset": entity["offset"] + shift} for entity in below.entities)
        return Formatted(f"{self.text}\n{below.text}", (*self.entities, *moved))

    def replacing(self, start: int, end: int, new: "Formatted") -> "Formatted":
        """With `new` in place of those characters. Formatting that covered them all covers it too."""
        low, high, size = (
            utf16_length(self.text[:start]),
            utf16_length(self.text[:end]),
            utf16_length(new.text),
        )
        shift, kept = size - (high - low), []
        for entity in self.entities:
            first, last = entity["offset"], entity["offset"] + entity["length"]
            first = first if first <= low else max(first, high) + shift
            last = last + shift if last >= high else min(last, low)
            if first < last:
                kept.append({**entity, "offset": first, "length": last - first})
        added = ({**entity, "offset": entity["offset"] + low} for entity in new.entities)
        entities = sorted((*kept, *added), key=lambda entity: (entity["offset"], -entity["length"]))
        return Formatted(self.text[:start] + new.text + self.text[end:], tuple(entities))

    def fits(self, limit: int) -> bool:
        return len(self.text) <= limit and len(self.entities) <= _MOST_ENTITIES

    def pieces(self, limit: int) -> list["Formatted"]:
        """None is longer than `limit`, and none is blank."""
        pieces, start = [], 0
        for index in range(0, len(self.text), limit):
            text = self.text[index : index + limit]
            end = start + utf16_length(text)
            spans = ((e, max(e["offset"], start), min(e["offset"] + e["length"], end)) for e in self.entities)
            inside = (
                {**e, "offset": low - start, "length": high - low} for e, low, high in spans if low < high
            )
            pieces.append(Formatted(text, tuple(inside)))
            start = end
        return [piece for piece in pieces if piece.text.strip()]

    def params(self, field: str) -> Json:
        """As the `text` or the `caption` of a call."""
        entities_field = "entities" if field == "text" else f"{field}_entities"
        given = {field: self.text, entities_field: list(self.entities)}
        return {name: value for name, value in given.items() if value}


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


class _MarkupReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.text = ""
        self.entities: list[Json] = []
        self._open: list[Json] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        url = {"url": dict(attrs)["href"]} if tag == "a" else {}
        self._open.append({"type": _TYPES.get(tag), "offset": utf16_length(self.text), **url})

    def handle_endtag(self, tag: str) -> None:
        entity = self._open.pop()
        if entity["type"] and (length := utf16_length(self.text) - entity["offset"]):
            self.entities.append({**entity, "length": length})

    def handle_data(self, data: str) -> None:
        self.text += data
