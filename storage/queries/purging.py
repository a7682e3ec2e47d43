"""Finding the posts between two messages of a chat."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select

from storage.engine.base import Session
from storage.tables.posts import PostRecord


@dataclass(frozen=True)
class Thread:
    id: int | None  # None: a forum's General topic
    is_topic: bool


def posts_between(
    session: Session, chat_id: int, ids: range, sent_after: float, limit: int, thread: Thread | None
) -> Sequence[PostRecord]:
    """Oldest first."""
    query = select(PostRecord).where(
        PostRecord.chat_id == chat_id,
        PostRecord.message_id >= ids.start,
        PostRecord.message_id < ids.stop,
        PostRecord.sent_at > sent_after,
    )
    if thread is not None:
        path = ("content", "topic") if thread.is_topic else ("original", "message_thread_id")
        query = query.where(PostRecord.body.is_not(None), PostRecord.body[path].as_integer() == thread.id)
    return session.scalars(query.order_by(PostRecord.message_id).limit(limit)).all()
