"""What was taken from one sender, for their own eyes."""

from collections.abc import Sequence

from sqlalchemy import select

from storage.engine.base import Session
from storage.tables.posts import PostRecord


def removals_from(session: Session, sender_id: int, since: float, limit: int) -> Sequence[PostRecord]:
    """By a rule or an admin, on any wall, newest first. What only went along with another is left out."""
    by_rule = PostRecord.action.is_not(None) & (PostRecord.action != "flag") & ~PostRecord.was_watched
    # The captcha that every newcomer gets is nothing held against them.
    is_routine = PostRecord.event.is_not(None) & (PostRecord.action == "challenge")
    return session.scalars(
        select(PostRecord)
        .where(PostRecord.sender_id == sender_id, PostRecord.sent_at >= since)
        .where(PostRecord.fate.in_(("removing", "removed")), PostRecord.review.is_distinct_from("approved"))
        .where(
            (by_rule & ~is_routine) | (PostRecord.review == "rejected") | PostRecord.appealed_at.is_not(None)
        )
        .order_by(PostRecord.id.desc())
        .limit(limit)
    ).all()
