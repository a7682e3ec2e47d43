"""Finding the posts that admins have to look at, or may want to."""

from collections.abc import Sequence

from sqlalchemy import func, select

from storage.engine.base import Session
from storage.tables.cards import MISSED, Card
from storage.tables.posts import IS_AWAITED, PostRecord
from storage.tables.walls import Wall

_WAITING_SINCE = func.coalesce(PostRecord.waiting_since, PostRecord.judged_at)
_IS_MISSED = select(Card.id).where(Card.post_id == PostRecord.id, Card.kind + "" == MISSED).exists()
_WAS_ACTED_ON = PostRecord.action.is_not(None) | PostRecord.review.is_not(None)


def count_open(session: Session, wall: Wall) -> int:
    query = select(func.count()).where(PostRecord.review == "open", PostRecord.wall_id == wall.id)
    return session.scalar(query) or 0


def open_reviews(session: Session, wall: Wall, offset: int, limit: int) -> Sequence[PostRecord]:
    """The most urgent first and, among equals, the oldest."""
    return session.scalars(
        select(PostRecord)
        .where(PostRecord.review == "open", PostRecord.wall_id == wall.id)
        .order_by(PostRecord.urgency.desc(), PostRecord.id)
        .offset(offset)
        .limit(limit)
    ).all()


def acted_on(
    session: Session, wall: Wall, since: float, offset: int, limit: int, sender_id: int | None = None
) -> Sequence[PostRecord]:
    """The posts that a rule matched or an admin looked at, newest first."""
    query = select(PostRecord).where(PostRecord.sent_at >= since, _WAS_ACTED_ON)
    if sender_id is None:
        query = query.where(PostRecord.wall_id == wall.id)
    else:
        query = query.where(PostRecord.sender_id == sender_id, PostRecord.wall_id + 0 == wall.id)
    newest = query.order_by(PostRecord.sent_at.desc(), PostRecord.id.desc())
    return session.scalars(newest.offset(offset).limit(limit)).all()


def longest_waits(session: Session) -> list[tuple[int, float]]:
    """For each wall with held or appealed posts: its id, and since when the oldest has waited."""
    query = select(PostRecord.wall_id, func.min(_WAITING_SINCE)).where(IS_AWAITED)
    return [(wall_id, since) for wall_id, since in session.execute(query.group_by(PostRecord.wall_id))]


def waiting_before(session: Session, wall: Wall, before: float, limit: int) -> Sequence[PostRecord]:
    """A post of which no admin could be told has not begun to wait."""
    return session.scalars(
        select(PostRecord)
        .where(IS_AWAITED, PostRecord.wall_id == wall.id, before >= _WAITING_SINCE, ~_IS_MISSED)
        .limit(limit)
        .with_for_update(skip_locked=True)
    ).all()


def open_without_words(session: Session, judged_before: float, limit: int) -> Sequence[PostRecord]:
    """One that is still showing gets its usual time, as admins can read it in the group."""
    return session.scalars(
        select(PostRecord)
        .where(PostRecord.review == "open", PostRecord.body.is_(None))
        .where(PostRecord.fate.not_in(("visible", "stuck")) | (PostRecord.judged_at < judged_before))
        .limit(limit)
        .with_for_update(skip_locked=True)
    ).all()
