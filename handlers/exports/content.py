"""An entry's words and kinds. It is first put in the Bot API's shape, to be read exactly like a live one."""

from typing import Any

from handlers.exports.peers import peer_id
from handlers.telegram.content import part, read_content, word
from rules.evaluation.facts import Content
from storage.engine.base import Json

_MEDIA = {
    "sticker": "sticker",
    "animation": "animation",
    "video_file": "video",
    "video_message": "video_note",
    "voice_message": "voice",
    "audio_file": "audio",
}
_LINK_BUTTONS = ("url", "auth", "web_view", "simple_web_view")


def content_of(entry: Json, chat_id: int, topic: int | None) -> Content:
    message = {"chat": {"id": chat_id}, **_words(entry), **_attachments(entry), **_origins(entry, chat_id)}
    if topic is not None:
        message |= {"is_topic_message": True, "message_thread_id": topic}
    # The oldest exports date every edit that never happened to 1970.
    if entry.get("edited") and not str(entry["edited"]).startswith(("1970", "1969")):
        message["edit_date"] = entry["edited"]
    return read_content(message)


def forwarded_name_of(entry: Json) -> str:
    """A person's. A channel's title is part of the content."""
    return "" if _is_from_chat(entry) else word(entry, "forwarded_from") or ""


def media_id_of(entry: Json) -> str | None:
    """The export has no ids of files. The same size and shape will do, or else the same saved copy."""
    if size := entry.get("photo_file_size") or entry.get("file_size"):
        return f"{size}:{entry.get('width')}:{entry.get('height')}"
    path = word(entry, "photo") or word(entry, "file")
    return path if path and not path.startswith("(") else None


def _words(entry: Json) -> Json:
    written, marked = entry.get("text"), entry.get("text_entities")
    entities = _entities(marked) or _entities(written)
    return {"text": _flat(written) or _flat(marked), "entities": entities}


def _flat(text: Any) -> str:
    if isinstance(text, list):
        return "".join(map(_flat, text))
    if isinstance(text, dict):
        return _flat(text.get("text"))
    return "" if text is None else str(text)


def _entities(text: Any) -> list[Json]:
    entities, offset = [], 0
    for piece in text if isinstance(text, list) else ():
        kind = piece.get("type", "plain") if isinstance(piece, dict) else "plain"
        length = len(_flat(piece).encode("utf-16-le", "replace")) // 2
        place = {"offset": offset, "length": length}
        offset += length
        if kind in ("link", "text_link"):
            entities.append({"type": "text_link", "url": word(piece, "href") or _flat(piece), **place})
        elif kind != "plain":
            kind = "text_mention" if kind == "mention_name" else kind
            entities.append({"type": kind, "language": piece.get("language"), **place})
    return entities


def _attachments(entry: Json) -> Json:
    found: Json = {}
    if "photo" in entry:
        found["photo"] = []
    elif "file" in entry or "media_type" in entry:
        field = _MEDIA.get(word(entry, "media_type") or "", "document")
        # Telegram gives a bot no file name for a sticker, a voice message or a round video.
        names = ("file_name", "performer", "title") * (field not in ("sticker", "voice", "video_note"))
        found[field] = {name: entry[name] for name in names if word(entry, name)}
    for name, field, title in (("poll", "poll", "question"), ("todo_list", "checklist", "title")):
        if listed := part(entry, name):
            found[field] = _as_rich({title: listed.get(title), "options": listed.get("answers")})
    if "contact_information" in entry:
        found["contact"] = part(entry, "contact_information")
    if "place_name" in entry:
        found["venue"] = {"title": entry["place_name"], "address": entry.get("address")}
    if "game_title" in entry:
        found["game"] = {"title": entry["game_title"], "description": entry.get("game_description")}
    if "invoice_information" in entry:
        found["invoice"] = part(entry, "invoice_information")
    for name, field in (("giveaway_information", "giveaway"), ("giveaway_results", "giveaway_winners")):
        if prize := word(part(entry, name), "additional_prize"):
            found[field] = {"prize_description": prize}
    if "rich_message" in entry:
        found["rich_message"] = _as_rich(entry["rich_message"])
    if rows := entry.get("inline_bot_buttons"):
        found["reply_markup"] = _as_rich(rows)
    return found


def _as_rich(node: Any) -> Any:
    """Where a bot is given a `url`, an export has one of three other things."""
    if isinstance(node, list):
        return [_as_rich(item) for item in node]
    if not isinstance(node, dict):
        return node
    rich = {name: _as_rich(value) for name, value in node.items()}
    kind = node.get("type")
    url = node.get("href") or (kind == "link" and _flat(node)) or (kind in _LINK_BUTTONS and node.get("data"))
    return {**rich, "url": url} if url else rich


def _is_from_chat(entry: Json) -> bool:
    return (peer_id(entry.get("forwarded_from_id")) or 0) < 0


def _origins(entry: Json, chat_id: int) -> Json:
    found: Json = {}
    if "forwarded_from" in entry:
        found["forward_origin"] = {"chat": {"title": entry["forwarded_from"]}} if _is_from_chat(entry) else {}
    if (answered_chat := peer_id(entry.get("reply_to_peer_id"))) not in (None, chat_id):
        found["external_reply"] = {"chat": {"id": answered_chat}}
    if username := word(entry, "via_bot"):
        found["via_bot"] = {"username": username.removeprefix("@")}
    return found
