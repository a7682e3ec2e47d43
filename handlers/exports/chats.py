"""The chats in an export, and their entries."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import ijson

from classifier.datasets.decoding import MAX_MESSAGE_CHARACTERS
from handlers.exports import peers
from handlers.exports.stream import HOW_TO_EXPORT, IF_CUT_OFF, ExportError, open_export
from handlers.texts import printable
from handlers.wording import plural

# Where a chat can be: alone in its file, or in the lists of a whole account.
_PLACES = ("", "chats.list.item.", "left_chats.list.item.")
_KNOWN_FIELDS = {
    tuple(filter(None, f"{place}{field}".split("."))): (place, field)
    for place in _PLACES
    for field in ("", "name", "type", "id", "messages", "messages.item", "messages.item.from_id")
}
_LAST_STEPS = frozenset(path[-1] for path in _KNOWN_FIELDS if path)
# Reading entries spells out the path of every value, which takes memory by the square of these.
_DEEPEST, _LONGEST_NAME = 100, 200
_CHATS_LISTED = 30


class _LongMessageError(Exception):
    pass


@dataclass
class ExportedChat:
    place: str
    # How many entries the chats before it in that place have.
    start: int
    name: str = ""
    type: str = ""
    number: int = 0
    entries: int = 0
    has_messages: bool = False
    has_old_ids: bool = False

    @property
    def chat_id(self) -> int:
        """As a bot sees it."""
        return peers.chat_id(self.number, self.type, self.has_old_ids)

    @property
    def is_group(self) -> bool:
        return self.type.endswith("group")

    @property
    def is_from_account(self) -> bool:
        """Whether it is one chat of a whole account's export."""
        return bool(self.place)

    @property
    def has_only_own_messages(self) -> bool:
        """Of a public group, or one that was left, a whole account's export never has more."""
        is_public = self.type.startswith("public")
        return self.is_from_account and self.is_group and (is_public or self.place.startswith("left"))

    @property
    def title(self) -> str:
        return printable(self.name) or self.type.replace("_", " ") or "the chat"


def list_chats(path: Path, on_read: Callable[[int], object]) -> list[ExportedChat]:
    """Reads the whole file, so that damage is found before a long replay and not at its end."""
    chats: list[ExportedChat] = []
    counted = Counter[str]()
    with open_export(path, on_read) as stream:
        try:
            _find_chats(ijson.basic_parse(stream), chats, counted)
        except _LongMessageError:
            raise ExportError(
                f"Entry {counted.total():,} of {path} is longer than the limit for one message, "
                f"{MAX_MESSAGE_CHARACTERS:,} characters. Telegram allows none so long: remove it."
            ) from None
        except ijson.JSONError as error:
            has_begun = any(chat.has_messages for chat in chats)
            raise _damaged(path, error, counted.total() if has_begun else None) from None
    if found := [chat for chat in chats if chat.has_messages]:
        return found
    raise ExportError(f"{path} is not a Telegram export, or holds no chats. {HOW_TO_EXPORT}")


def choose_chats(chats: Sequence[ExportedChat], wanted: str | None) -> list[ExportedChat]:
    """By id, name or part of a name. With none: the file's one chat, or else all its groups."""
    if wanted is None:
        chosen = list(chats) if len(chats) == 1 else [chat for chat in chats if chat.is_group]
        if not chosen:
            raise ExportError(f"This export has no groups. Choose a chat with --chat:\n{_listing(chats)}")
        return chosen
    key = wanted.strip().casefold()
    chosen = (
        [chat for chat in chats if key in (str(chat.number), str(chat.chat_id))]
        or [chat for chat in chats if key == chat.name.strip().casefold()]
        or [chat for chat in chats if key in chat.name.casefold()]
    )
    if len(chosen) != 1:
        problem = f"Several chats match “{wanted}”" if chosen else f"No chat matches “{wanted}”"
        raise ExportError(f"{problem}. Give --chat one of these ids:\n{_listing(chosen or chats)}")
    return chosen


def read_entries(path: Path, chats: Sequence[ExportedChat]) -> Iterator[tuple[ExportedChat, Iterator[Any]]]:
    """Each chat's entries must be read to their end before the next chat is taken."""
    for place in dict.fromkeys(chat.place for chat in chats):
        with open_export(path) as stream:
            entries, position = ijson.items(stream, f"{place}messages.item"), 0
            for chat in (chat for chat in chats if chat.place == place):
                gap, position = chat.start - position, chat.start + chat.entries
                yield chat, islice(entries, gap, gap + chat.entries)


def _known_fields(events: Iterator[tuple[str, Any]]) -> Iterator[tuple[str, str, str, Any]]:
    """The place, field, kind and value of each thing that tells chats apart."""
    path: list[str] = []
    lengths, depth = Counter[str](), 0  # of the present entry
    for event, value in events:
        if event == "map_key":
            path[-1] = value
            if len(value) > _LONGEST_NAME:
                raise ijson.JSONError("a field's name is too long")
        elif event in ("end_map", "end_array"):
            path.pop()
        else:
            if (not path or path[-1] in _LAST_STEPS) and (known_field := _KNOWN_FIELDS.get(tuple(path))):
                yield *known_field, event, value
                if known_field[1] == "messages.item":
                    lengths.clear()
                    depth = len(path)
            elif event == "string" and len(path) > depth > 0 and path[depth - 2] == "messages":
                # By field, as an entry has its text twice: whole, and in marked pieces.
                lengths[path[depth]] += len(value) if path[-1] != "type" else 0
                if lengths[path[depth]] > MAX_MESSAGE_CHARACTERS:
                    raise _LongMessageError
            if event in ("start_map", "start_array"):
                path.append("item")
                if len(path) > _DEEPEST:
                    raise ijson.JSONError("it is nested too deeply")


def _find_chats(events: Iterator[tuple[str, Any]], chats: list[ExportedChat], counted: Counter[str]) -> None:
    current: dict[str, ExportedChat] = {}
    for place, field, event, value in _known_fields(events):
        if not field or place not in current:
            chats.append(ExportedChat(place, counted[place]))
            current[place] = chats[-1]
        chat = current[place]
        if field == "messages.item":
            chat.entries += 1
            counted[place] += 1
        elif field == "messages.item.from_id":
            chat.has_old_ids = event == "number"
        elif field == "messages":
            chat.has_messages = event == "start_array"
        elif field == "id":
            chat.number = peers.peer_id(value) or 0
        elif field and event == "string":
            setattr(chat, field, value)


def _damaged(path: Path, error: Exception, entries: int | None) -> ExportError:
    said = error.args[0].decode(errors="replace") if isinstance(error.args[0], bytes) else str(error)
    cause = printable(said.strip().splitlines()[0]).rstrip(".")
    if entries is None:
        return ExportError(f"{path} is not a Telegram export, or is damaged ({cause}). {HOW_TO_EXPORT}")
    if "EOF" in cause or "Incomplete" in cause:
        return ExportError(f"{path} is cut off after {entries:,} entries. {IF_CUT_OFF}")
    return ExportError(f"{path} is not valid JSON near entry {entries:,} ({cause}). Export it again.")


def _listing(chats: Sequence[ExportedChat]) -> str:
    ranked = sorted(chats, key=lambda chat: (not chat.is_group, -chat.entries))
    listed = [f"  {chat.number:<12} {chat.title} ({chat.entries:,})" for chat in ranked[:_CHATS_LISTED]]
    if len(ranked) > len(listed):
        listed.append(f"  and {plural(len(ranked) - len(listed), 'other')}")
    return "\n".join(listed)
