"""What the rule parser and the update reader promise for any input, and how to make inputs for them."""

import json
from collections.abc import Callable, Iterator
from random import Random
from typing import Any, NamedTuple

from benchmarks.harness.fuzz_parsers import PARSERS, mutate_text
from handlers.telegram.updates import as_arrival, read_update
from moderation.core.post import Post
from rules.language.describe import describe_rule
from rules.language.errors import RuleError
from rules.language.parser import parse_rule
from rules.terms.registry import TERMS
from storage.engine.base import Json

_CONDITIONS = sorted({text for term in TERMS.values() for text in (term.example, *term.typical)})
_RULE_PIECES = (
    *TERMS,
    *"()\",'\\.%@-“”\0\n",
    *("and", "or", "not", "if", "when unknown", "pass", "ban", "forever", "owner", "depth", "everywhere"),
    *(">=", "≤", "!=", "0,8", "80%", "1e9", "9" * 400, "1d", "٣", "İ", "@rose", '"(a+)+"'),
)

_USER = {"id": 5, "is_bot": False, "first_name": "Rose", "username": "rose"}
_CHANNEL = {"id": -1002, "type": "channel", "title": "News", "username": "news"}
_FILE = {"file_id": "a", "file_unique_id": "b", "file_name": "a_b.png", "mime_type": "image/png"}
_ENTITIES = [
    {"type": "url", "offset": 3, "length": 11},
    {"type": "text_link", "offset": 0, "length": 2, "url": "https://example.org"},
    {"type": "text_mention", "offset": 0, "length": 2, "user": _USER},
]
# Without these a message cannot be placed, and is set aside. Nothing else may keep it from being judged.
_ENVELOPE = {"message_id": 7, "date": 1, "chat": {"id": -1001, "type": "supergroup"}, "from": _USER}
_IDENTITY = ("edit_date", "sender_chat", "guest_bot_caller_user", "guest_bot_caller_chat")
_PARTS: tuple[Json, ...] = (
    {"entities": _ENTITIES, "link_preview_options": {"url": "example.net"}, "sender_tag": "tag"},
    {"photo": [_FILE], "caption": "😀 example.com", "caption_entities": _ENTITIES, "media_group_id": "1"},
    {"document": {**_FILE, "thumbnail": _FILE}, "animation": _FILE, "via_bot": _USER},
    {"reply_to_message": {**_ENVELOPE, "text": "a"}, "is_topic_message": True, "message_thread_id": 3},
    {"reply_to_message": {**_ENVELOPE, "sender_chat": _CHANNEL}, "sender_chat": _CHANNEL, "edit_date": 2},
    {"external_reply": {"chat": _CHANNEL, "sticker": {"set_name": "a"}}, "quote": {"text": "t.me/+abcdefg"}},
    {"forward_origin": {"type": "channel", "chat": _CHANNEL}, "reply_to_story": {"chat": _CHANNEL}},
    {"poll": {"question": "a", "options": [{"text": "b", "text_entities": _ENTITIES}]}},
    {"reply_markup": {"inline_keyboard": [[{"text": "a", "url": "example.com"}]]}},
    {
        "video": {**_FILE, "cover": [_FILE]},
        "external_reply": {"photo": [_FILE], "origin": {"sender_user": _USER}},
    },
    {
        "poll": {"media": {"sticker": _FILE}},
        "forward_origin": {"sender_user": _USER, "author_signature": "a"},
    },
    {"rich_message": {"blocks": [{"type": "paragraph", "text": ["a", {"text": "b", "credit": "c"}]}]}},
)
_ODD_VALUES: tuple[Any, ...] = (
    *(None, True, 0, -1, 2**63, -(2**70), 10**400, 1.5, float("nan"), float("inf"), [], {}, [[]]),
    *("", "1", "\0", "\\u0000", "\\\0", "\ud83d", "\u202e", "http://[", "url", "text_link", "a.b" * 300),
)


def check_rule(data: bytes) -> None:
    """A rule is refused with a short error, or it can be stored, read back and put in plain words."""
    try:
        rule = parse_rule(data.decode(errors="surrogateescape"))
    except RuleError as error:
        assert len(str(error).encode()) < 1600
    else:
        assert parse_rule(rule.source) == rule
        assert describe_rule(rule, {}).encode()


def check_update(data: bytes) -> None:
    """Any update can be stored. Whatever else a message holds, its text is read, and its post can be kept."""
    raw = _parsed(data)
    if arrival := as_arrival(raw):
        assert b"\0" not in arrival.payload.encode() and _fits_column(arrival.chat_id)
    parts = raw.get("message") if isinstance(raw, dict) else None
    if not isinstance(parts, dict):
        return
    kept = {field: value for field, value in parts.items() if field not in _IDENTITY}
    arrival = as_arrival({"update_id": 1, "message": {**kept, **_ENVELOPE, "text": "😀 example.com casino"}})
    assert arrival is not None
    post = read_update(arrival.payload).post
    assert post is not None and "casino" in post.content.text
    assert _fits_column(post.replied_to) and _fits_column(post.content.topic)
    stored = json.dumps(post.to_json(), allow_nan=False, ensure_ascii=False).encode()
    assert Post.from_json(json.loads(stored)).digest == post.digest


def _fits_column(number: object) -> bool:
    return number is None or (type(number) is int and abs(number) < 2**63)


def _parsed(data: bytes) -> Any:
    try:
        return json.loads(data)
    except (ValueError, RecursionError):
        return None


def _sample_rules() -> list[bytes]:
    return [f"mute 1h if {condition} when unknown flag".encode() for condition in _CONDITIONS]


def _sample_updates() -> list[bytes]:
    return [json.dumps({"update_id": 1, "message": {**_ENVELOPE, **parts}}).encode() for parts in _PARTS]


def _mutate_rule(data: bytes, seed: int) -> bytes:
    random = Random(seed)
    start = random.randint(0, len(data))
    piece = random.choice([random.choice(_RULE_PIECES), f" or not ({random.choice(_CONDITIONS)}) ", ""])
    return data[:start] + piece.encode() + data[start + random.choice([0, 0, 1, 4, 12]) :]


def _mutate_update(data: bytes, seed: int) -> bytes:
    random = Random(seed)
    other_update = json.loads(random.choice(_sample_updates()))
    update = _parsed(data) or other_update
    holder, key = random.choice(list(places_in(update)) or [({"": 0}, "")])
    source, name = random.choice(list(places_in(other_update)))
    fragment = json.loads(json.dumps(source[name]))
    match random.randrange(4):
        case 0:
            del holder[key]
        case 1:
            holder[name if isinstance(holder, dict) else key] = fragment
        case _:
            holder[key] = random.choice([fragment, *_ODD_VALUES])
    return json.dumps(update).encode()


def places_in(node: Any) -> Iterator[tuple[Any, Any]]:
    """Every container in a JSON value, with each of its keys."""
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from places_in(node[key])


class Target(NamedTuple):
    check: Callable[[bytes], None]
    samples: Callable[[], list[bytes]]
    mutate: Callable[[bytes, int], bytes]


TARGETS = {
    "rules": Target(check_rule, _sample_rules, _mutate_rule),
    "updates": Target(check_update, _sample_updates, _mutate_update),
    **{name: Target(check, samples.copy, mutate_text) for name, (check, samples) in PARSERS.items()},
}
