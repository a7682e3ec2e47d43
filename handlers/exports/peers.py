"""An export's ids, which differ from those that a bot sees."""

import re

# A bot sees channel 123 as -1000000000123, and basic group 123 as -123.
_CHANNELS = 10**12
# Exports that write senders as numbers date from when ids had 32 bits, and keep a peer's kind above them.
_OLD_USERS, _OLD_CHATS = 1 << 32, 2 << 32
_WIDE_IDS_SINCE = 1_630_454_400  # 1 September 2021
# A tool such as pandas saves whole numbers again as 123.0.
_PEER = re.compile(r"(user|channel|chat|)(-?[0-9]{1,16})(?:\.0)?")


def peer_id(written: object, at: float = _WIDE_IDS_SINCE) -> int | None:
    """From `user123`, `channel123`, `chat123` or a number. `at` is the time of the message that has it."""
    found = _PEER.fullmatch(str(written).strip().lower())
    if found is None:
        return None
    kind, number = found[1], int(found[2])
    if not kind and at < _WIDE_IDS_SINCE and _OLD_USERS <= number < _OLD_USERS + _OLD_CHATS:
        kind, number = "user" if number < _OLD_CHATS else "channel", number % _OLD_USERS
    if number < 0 or kind in ("", "user"):
        return number
    return -number if kind == "chat" else -_CHANNELS - number


def chat_id(number: int, chat_type: str, has_old_ids: bool) -> int:
    if number < 0 or not chat_type.endswith(("group", "channel")):
        return number
    bare = number % _OLD_USERS if has_old_ids and number >= _OLD_CHATS else number
    return -bare if chat_type == "private_group" else -_CHANNELS - bare


def written_id(peer: int) -> str:
    """As an export writes it. A spreadsheet would round a long number."""
    if peer >= 0:
        return f"user{peer}"
    return f"channel{-peer - _CHANNELS}" if peer < -_CHANNELS else f"chat{-peer}"
