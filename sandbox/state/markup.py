"""Telegram's HTML parse mode, which is far stricter than a browser's."""

import re
from collections.abc import Callable

from sandbox.state.entities import utf16_length
from sandbox.wire import Json, Refusal, bad_request

_ENTITY_OF_TAG = {
    **dict.fromkeys(("b", "strong"), "bold"),
    **dict.fromkeys(("i", "em"), "italic"),
    **dict.fromkeys(("u", "ins"), "underline"),
    **dict.fromkeys(("s", "strike", "del"), "strikethrough"),
    **dict.fromkeys(("tg-spoiler", "span"), "spoiler"),
    "a": "text_link",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "tg-emoji": "custom_emoji",
    "tg-time": "date_time",
}
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"'}
_ESCAPE = re.compile(r"&(?:#(\d{1,7})|#x([0-9a-fA-F]{1,6})|(amp|lt|gt|quot)(?![a-zA-Z]));?")
_TAG_NAME = re.compile(r"<(/?)([^\s>]*)")
_ATTRIBUTE = re.compile(r"""\s+([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([\w.-]+)))?""")
_TAG_END = re.compile(r"\s*>")
_USER_LINK = re.compile(r"tg://user\?id=(\d+)$")
_LINK = re.compile(r"(?:tg|ton|mailto):\S+$|(?:https?://)?[^\s/.]+\.[^\s/]+(?:/.*)?$", re.IGNORECASE)

FindUser = Callable[[int], Json | None]


def parse_html(source: str, find_user: FindUser) -> tuple[str, list[Json]]:
    """The plain text and its entities, or Telegram's refusal."""
    pieces: list[str] = []
    entities: list[Json] = []
    opened: list[tuple[str, dict[str, str], int]] = []
    position = units = 0
    while tag := _TAG_NAME.search(source, position):
        pieces.append(_unescape(source[position : tag.start()]))
        units += utf16_length(pieces[-1])
        name = tag[2].lower()
        where = f"at byte offset {len(source[: tag.start()].encode(errors='replace'))}"
        if not tag[1]:
            if name not in _ENTITY_OF_TAG:
                raise _unparseable(f'Unsupported start tag "{name}" {where}')
            attributes, position = _read_attributes(source, tag.end(), f"Unclosed start tag {where}")
            if name == "span" and attributes.get("class") != "tg-spoiler":
                raise _unparseable(f'Tag "span" must have class "tg-spoiler" {where}')
            opened.append((name, attributes, units))
            continue
        if not opened:
            raise _unparseable(f"Unexpected end tag {where}")
        _, position = _read_attributes(source, tag.end(), f"Unclosed end tag {where}")
        expected, attributes, start = opened.pop()
        if name and name != expected:
            raise _unparseable(f'Unmatched end tag {where}, expected "</{expected}>", found "</{name}>"')
        inside_pre = expected == "code" and any(outer == "pre" for outer, _, _ in opened)
        if units > start and not inside_pre and (entity := _entity(expected, attributes, find_user)):
            entities.append({**entity, "offset": start, "length": units - start})
    if opened:
        raise _unparseable(f'Can\'t find end tag corresponding to start tag "{opened[-1][0]}"')
    return "".join(pieces) + _unescape(source[position:]), entities


def _read_attributes(source: str, position: int, complaint: str) -> tuple[dict[str, str], int]:
    attributes = {}
    while attribute := _ATTRIBUTE.match(source, position):
        attributes[attribute[1].lower()] = _unescape(attribute[2] or attribute[3] or attribute[4] or "")
        position = attribute.end()
    if not (end := _TAG_END.match(source, position)):
        raise _unparseable(complaint)
    return attributes, end.end()


def _entity(tag: str, attributes: dict[str, str], find_user: FindUser) -> Json | None:
    entity: Json = {"type": _ENTITY_OF_TAG[tag]}
    if tag == "a":
        # A link that leads nowhere is no error: its words stay, as plain text.
        url = attributes.get("href", "")
        if mention := _USER_LINK.match(url):
            user = find_user(int(mention[1]))
            return {"type": "text_mention", "user": user} if user else None
        return {**entity, "url": url} if _LINK.match(url) else None
    if tag == "blockquote" and "expandable" in attributes:
        return {"type": "expandable_blockquote"}
    if tag == "tg-emoji":
        entity["custom_emoji_id"] = attributes.get("emoji-id", "")
    if tag == "tg-time":
        entity["unix_time"] = int(attributes.get("unix", 0))
    return entity


def _unescape(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        if match[3]:
            return _NAMED[match[3]]
        code = int(match[1]) if match[1] else int(match[2], 16)
        return chr(code) if 0 < code < 0x10FFFF else match[0]

    return _ESCAPE.sub(character, text)


def _unparseable(reason: str) -> Refusal:
    return bad_request(f"can't parse entities: {reason}")
