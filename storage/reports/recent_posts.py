"""Walking back through a wall's recent posts in steps."""

from collections.abc import Sequence

from sqlalchemy import select

from storage.engine.base import Session
from storage.reports.votes import PostReport
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


def active_walls(session: Session) -> Sequence[Wall]:
    return session.scalars(select(Wall).where(Wall.is_active).order_by(Wall.id)).all()


def visible_posts_before(
    session: Session,
    wall: Wall,
    since: float,
    reported_since: float,
    before: tuple[float, int] | None,
    limit: int,
) -> Sequence[PostRecord]:
    """Newest first. `before` is the time and id of the last post of the step before."""
    is_reported = select(PostReport.post_id).where(PostReport.post_id == PostRecord.id).exists()
    query = select(PostRecord).where(
        PostRecord.wall_id == wall.id,
        PostRecord.fate == "visible",
        PostRecord.event.is_(None),
        PostRecord.sent_at >= reported_since,
        (PostRecord.sent_at >= since) | is_reported,
    )
    if before is not None:
        sent_at, post_id = before
        query = query.where(
            PostRecord.sent_at <= sent_at, (PostRecord.sent_at < sent_at) | (PostRecord.id < post_id)
        )
    return session.scalars(query.order_by(PostRecord.sent_at.desc(), PostRecord.id.desc()).limit(limit)).all()
