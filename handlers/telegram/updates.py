"""Updates as they arrive, and as they are read back for handling."""

import json
import re
from dataclasses import dataclass
from typing import Any

from handlers.telegram.command_text import may_be_command
from handlers.telegram.content import number, part
from handlers.telegram.posts import read_post
from moderation.core.post import Post
from storage.engine.base import Json
from storage.queues.inbox import Arrival

KINDS = (
    "message",
    "edited_message",
    "callback_query",
    "my_chat_member",
    "chat_member",
    "chat_join_request",
    "message_reaction",
)
_ESCAPED_NUL = re.compile(r"(?<!\\)((?:\\\\)*)\\u0000")


@dataclass(frozen=True)
class Update:
    kind: str | None  # one of KINDS
    body: Json
    post: Post | None = None

    @property
    def plain_post(self) -> Post | None:
        """A message in a group that is only to be judged: it is no command."""
        return self.post if self.post and self.post.chat_id < 0 and not may_be_command(self.body) else None

    @property
    def text_to_grade(self) -> tuple[str, str] | None:
        """The text and its context, for a message that is sure to be graded."""
        if self.post is None or self.body["chat"]["type"] == "private":
            return None
        return self.post.content.text, str(self.body["chat"].get("title", ""))


def as_arrival(raw: Any) -> Arrival | None:
    """Looks at as little as it can, so that no update, however odd, stops the others from being stored."""
    if not isinstance(raw, dict) or number(raw, "update_id") is None:
        return None
    # Databases refuse NUL and halves of surrogate pairs.
    payload = json.dumps(raw, ensure_ascii=False).encode(errors="replace").decode()
    if "\\u0000" in payload:
        payload = _ESCAPED_NUL.sub(r"\1 ", payload)
    return Arrival(raw["update_id"], _chat_id(raw), payload)


def read_update(payload: str) -> Update:
    # NaN and Infinity are not JSON, and PostgreSQL would refuse a post that held one.
    raw = json.loads(payload, parse_constant=lambda _: None)
    kind = next((kind for kind in KINDS if kind in raw), None)
    if kind is None:
        return Update(None, {})
    return Update(kind, raw[kind], read_post(raw[kind]) if kind.endswith("message") else None)


def _chat_id(raw: Json) -> int:
    node: Any = next((raw[kind] for kind in KINDS if kind in raw), None)
    if isinstance(node, dict) and "chat" not in node:
        node = node.get("message")
    return (number(part(node, "chat"), "id") or 0) if isinstance(node, dict) else 0
