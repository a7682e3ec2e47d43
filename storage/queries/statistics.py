"""Counting a wall's posts and sanctions, from the columns that outlive the purge of texts."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import BigInteger, cast, func, literal_column, select

from storage.engine.base import Session
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


class PostGroup(NamedTuple):
    """Posts that are alike in all that statistics ask."""

    day: int  # days since 1970, UTC
    is_counted: bool
    action: str | None
    rule: str | None
    class_name: str | None
    was_watched: bool
    fate: str
    review: str | None
    went_along: bool  # with another post, or because its sender was out
    is_message: bool
    has_admin_decided: bool
    posts: int


def end_of_step(session: Session, wall: Wall, since: float, posts: int) -> float | None:
    """A time, later than `since`, before which about that many posts were sent. `None` if fewer are left."""
    later = select(PostRecord.sent_at).where(PostRecord.wall_id == wall.id, PostRecord.sent_at > since)
    return session.scalar(later.order_by(PostRecord.sent_at).offset(posts).limit(1))


def group_posts(session: Session, wall: Wall, since: float, before: float) -> Sequence[PostGroup]:
    alike = (
        cast(PostRecord.sent_at, BigInteger) // literal_column("86400", BigInteger),
        PostRecord.is_counted,
        PostRecord.action,
        PostRecord.rule,
        PostRecord.class_name,
        PostRecord.was_watched,
        PostRecord.fate,
        PostRecord.review,
        PostRecord.lead_id.is_not(None) | PostRecord.sanction_id.is_not(None),
        PostRecord.event.is_(None),
        PostRecord.decided_by.is_not(None),
    )
    query = (
        select(*alike, func.count())
        .where(PostRecord.wall_id == wall.id, PostRecord.sent_at >= since, PostRecord.sent_at < before)
        .group_by(*alike)
    )
    return [PostGroup._make(row) for row in session.execute(query)]


def count_sanctions(session: Session, wall: Wall, since: float) -> Sequence[tuple[str, str, int]]:
    """By kind and state."""
    query = (
        select(Sanction.kind, Sanction.state, func.count())
        .where(Sanction.wall_id == wall.id, Sanction.starts_at >= since, Sanction.is_counted)
        .where(Sanction.state != "refused")
        .group_by(Sanction.kind, Sanction.state)
    )
    return [(kind, state, count) for kind, state, count in session.execute(query)]
