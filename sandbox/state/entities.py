"""Message entities: finding the ones that Telegram finds by itself, at offsets in UTF-16 units."""

import re
from collections.abc import Sequence

from sandbox.wire import Json

MAX_ENTITIES = 100

# Telegram knows every top-level domain. Any two letters and the common longer ones come close.
_TOP_LEVEL = (
    "com|org|net|edu|gov|info|biz|xyz|top|site|online|shop|store|club|app|dev|dog|link|live|pro|win|vip"
    "|bet|casino|click|news|blog|space|tech|fun|icu|cash|money|finance|рф|[a-z]{2}"
)
_PATH = r"""(?:[^\s<>"«»]*[^\s<>"«».,:;!?')\]])?"""
_FOUND_BY_TELEGRAM = re.compile(
    rf"""
    (?P<email>(?<![\w.+-])[\w.+-]{{1,64}}@(?:[\w-]+\.)+[a-z]{{2,}}\b)
    |(?P<url>\b(?:https?|ftp|tg|ton)://\w{_PATH}
        |(?<![\w@.-])(?:[\w-]+\.)+(?:{_TOP_LEVEL})(?![\w-])(?::\d{{1,5}})?(?:(?=[/?\#]){_PATH})?)
    |(?P<bot_command>(?<![\w/<>])/[a-z0-9_]{{1,64}}(?:@[a-z0-9_]{{3,32}})?(?![\w/<>]))
    |(?P<mention>(?<!\w)@[a-z0-9_]{{4,32}}(?!\w))
    |(?P<hashtag>(?<!\w)\#\d*[^\W\d]\w*)
    """,
    re.IGNORECASE | re.VERBOSE,
)
_WORTH_SEARCHING = re.compile(r"[/@#]|\.\w")
_SUPPRESS_DETECTION = {"code", "pre", "text_link", "text_mention", *_FOUND_BY_TELEGRAM.groupindex}


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def finish(text: str, given: Sequence[Json] = ()) -> tuple[str, list[Json]]:
    """The text as Telegram stores it: trimmed, with links, commands and mentions marked."""
    trimmed = text.strip()
    entities = []
    if given:
        shift, size = utf16_length(text[: len(text) - len(text.lstrip())]), utf16_length(trimmed)
        for entity in sorted(given, key=_outermost_first)[:MAX_ENTITIES]:
            start = max(entity["offset"] - shift, 0)
            end = min(entity["offset"] + entity["length"] - shift, size)
            if end > start:
                entities.append({**entity, "offset": start, "length": end - start})
    if _WORTH_SEARCHING.search(trimmed):
        taken = [entity for entity in entities if entity["type"] in _SUPPRESS_DETECTION]
        for match in _FOUND_BY_TELEGRAM.finditer(trimmed):
            offset, length = utf16_length(trimmed[: match.start()]), utf16_length(match[0])
            if not any(e["offset"] < offset + length and offset < e["offset"] + e["length"] for e in taken):
                entities.append({"type": match.lastgroup, "offset": offset, "length": length})
    return trimmed, sorted(entities, key=_outermost_first)


def written(field: str, text: str, entities: list[Json]) -> Json:
    """The fields of a message for its `text` or its `caption`."""
    fields: Json = {field: text} if text else {}
    if entities:
        fields["entities" if field == "text" else "caption_entities"] = entities
    return fields


def _outermost_first(entity: Json) -> tuple[int, int, int]:
    """Over the same words, a quote holds a spoiler, and a spoiler holds the rest."""
    depth = 0 if entity["type"].endswith("blockquote") else 1 if entity["type"] == "spoiler" else 2
    return entity["offset"], -entity["length"], depth
