"""Walking back through a wall's recent posts in steps."""

from collections.abc import Sequence

from sqlalchemy import select

from storage.base import Session
from storage.posts import PostRecord
from storage.walls import Wall


def visible_posts_before(
    session: Session, wall: Wall, since: float, before: tuple[float, int] | None, limit: int
) -> Sequence[PostRecord]:
    """Newest first. `before` is the time and id of the last post of the step before."""
    query = select(PostRecord).where(
        PostRecord.wall_id == wall.id, PostRecord.sent_at >= since, PostRecord.fate == "visible"
    )
    if before is not None:
        sent_at, post_id = before
        query = query.where(
            PostRecord.sent_at <= sent_at, (PostRecord.sent_at < sent_at) | (PostRecord.id < post_id)
        )
    return session.scalars(query.order_by(PostRecord.sent_at.desc(), PostRecord.id.desc()).limit(limit)).all()
