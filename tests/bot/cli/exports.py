"""Made-up exports in Telegram Desktop's format."""

import json
from datetime import UTC, datetime

from tests.harness import CHAT, DAY

START = 1_700_000_000


def dated(at):
    return {"date": f"{datetime.fromtimestamp(at, UTC):%Y-%m-%dT%H:%M:%S}", "date_unixtime": str(int(at))}


def says(sender, text, after=None, **fields):
    """`after` is in seconds from the start; by default, a minute for each entry before it."""
    entities = [{"type": "plain", "text": text}] if isinstance(text, str) and text else []
    author = {"from": f"Person {sender}", "from_id": f"user{sender}"}
    return {"type": "message", "after": after, **author, "text": text, "text_entities": entities, **fields}


def service(actor, action, after=None, **fields):
    author = {"actor": f"Person {actor}", "actor_id": f"user{actor}"}
    return {"type": "service", "after": after, **author, "action": action, "text": "", **fields}


def talk(one, other, days, first_id=1):
    """Each answers the other once a day."""
    return [
        says(
            sender, CHAT, day * DAY + turn, reply_to_message_id=first_id + 3 * day + turn - 1 if turn else ...
        )
        for day in range(days)
        for turn, sender in enumerate((one, other, one))
    ]


def chat(*entries, name="Gardening", type="private_supergroup", id=1234567890, start=START):
    """A field that is `...` is left out."""
    messages = []
    for number, entry in enumerate(entries, 1):
        after = 60 * number if entry.get("after") is None else entry["after"]
        whole = {"id": number, **dated(start + after), **entry, "after": ...}
        messages.append({field: value for field, value in whole.items() if value is not ...})
    return {"name": name, "type": type, "id": id, "messages": messages}


def saved(export):
    return json.dumps(export, indent=1, ensure_ascii=False)
