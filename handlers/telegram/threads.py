"""Where in a group to write, so that those who read a message see it."""

from collections.abc import Mapping
from typing import Any

from handlers.telegram.content import number, topic_of
from handlers.telegram.sending import place_params
from moderation.core.unit_of_work import UnitOfWork
from storage.engine.base import Json
from storage.tables.posts import PostRecord, find_post
from storage.tables.walls import wall_of_chat


def comment_thread_of(uow: UnitOfWork, chat_id: int, message: Mapping[str, Any]) -> int | None:
    """The channel's post that the message is under. Someone who comments there may see only that thread."""
    root_id = None if message.get("is_topic_message") else number(dict(message), "message_thread_id")
    wall = wall_of_chat(uow.session, chat_id) if root_id is not None else None
    if root_id is None or wall is None or wall.linked_chat_id is None:
        return None
    # Any chain of replies has a thread id. A root that the bot never saw may well be a post of the channel.
    root = find_post(uow.session, chat_id, root_id)
    return root_id if root is None or root.sender_id == wall.linked_chat_id else None


def place_of(uow: UnitOfWork, record: PostRecord) -> Json:
    """The parameters that send a message to the post's topic or comment thread."""
    original = (record.body or {}).get("original", {})
    return place_params(topic_of(original), comment_thread_of(uow, record.chat_id, original))
