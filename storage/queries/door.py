"""Finding joins, join requests and reactions among the posts."""

from collections.abc import Sequence

from sqlalchemy import func, select

from storage.engine.base import Session
from storage.queues.outbox import Effect
from storage.tables.challenges import Challenge
from storage.tables.posts import ARRIVALS, PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


def latest_event(
    session: Session, wall: Wall, person_id: int, since: float, *events: str, review: str | None = None
) -> PostRecord | None:
    query = select(PostRecord).where(
        PostRecord.sender_id == person_id,
        PostRecord.sent_at >= since,
        PostRecord.wall_id + 0 == wall.id,
        PostRecord.event.in_(events),
    )
    if review is not None:
        query = query.where(PostRecord.review == review, PostRecord.decided_by.is_not(None))
    return session.scalar(query.order_by(PostRecord.id.desc()).limit(1))


def awaiting_answers(
    session: Session, lane: str, stored_before: float, ending_before: float
) -> Sequence[Challenge]:
    """Open challenges whose question was asked for, in chats where that lane holds something old."""
    is_held_up = select(Effect.id).where(
        Effect.chat_id == Challenge.prompt_chat_id, Effect.lane == lane, Effect.created_at < stored_before
    )
    query = select(Challenge).where(Challenge.state == "open", Challenge.ends_at < ending_before)
    return session.scalars(query.where(Challenge.is_question_shown, is_held_up.exists())).all()


def count_joins(session: Session, wall: Wall, since: float, until: float, last_post_id: int) -> int:
    """People who joined or asked to. Within the last second, those after `last_post_id` are left out."""
    query = select(func.count(PostRecord.sender_id.distinct())).where(
        PostRecord.wall_id == wall.id,
        PostRecord.event.is_not(None),
        PostRecord.event.in_(ARRIVALS),
        PostRecord.sent_at > since,
        PostRecord.sent_at <= until,
        (PostRecord.sent_at < until) | (PostRecord.id <= last_post_id),
    )
    return session.scalar(query) or 0


def was_kicked(session: Session, wall: Wall, person_id: int, since: float) -> bool:
    query = select(Sanction.id).where(Sanction.person_id == person_id, Sanction.starts_at > since)
    return session.scalar(query.where(Sanction.wall_id + 0 == wall.id, Sanction.kind == "kick")) is not None
