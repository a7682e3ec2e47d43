"""The posts around one moment on a wall, with the signatures that they are compared by."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import Select, select

from storage.engine.base import Session
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


class SignedPost(NamedTuple):
    post_id: int
    sender_id: int
    at: float
    action: str | None
    signature: bytes
    review: str | None


def unsigned_posts(session: Session, wall: Wall, at: float, seconds: int, limit: int) -> list[PostRecord]:
    ids = select(PostRecord.id, PostRecord.signature.is_(None))
    unsigned = [post_id for post_id, is_so in _around(session, ids, wall, at, seconds, limit) if is_so]
    return list(session.scalars(select(PostRecord).where(PostRecord.id.in_(unsigned))))


def signed_posts(session: Session, wall: Wall, at: float, seconds: int, limit: int) -> list[SignedPost]:
    """Oldest first. What an admin wrote or approved is left out."""
    admins = select(Member.person_id).where(Member.wall_id == wall.id, Member.role.in_(("owner", "admin")))
    query = select(
        PostRecord.id,
        PostRecord.sender_id,
        PostRecord.changed_at,
        PostRecord.action,
        PostRecord.signature,
        PostRecord.review,
    ).where(
        PostRecord.review.is_distinct_from("approved") | PostRecord.decided_by.is_(None),
        PostRecord.sender_id.not_in(admins),
    )
    return [SignedPost(*row) for row in _around(session, query, wall, at, seconds, limit) if row.signature]


def _around(
    session: Session, query: Select[*tuple[Any, ...]], wall: Wall, at: float, seconds: int, limit: int
) -> Sequence[Any]:
    """Up to `limit` rows on each side of `at`."""
    time = PostRecord.changed_at
    query = query.where(PostRecord.wall_id == wall.id, PostRecord.body.is_not(None))
    query = query.where(PostRecord.event.is_(None)).limit(limit)
    before = query.where(time > at - seconds, time <= at).order_by(time.desc(), PostRecord.id.desc())
    after = query.where(time > at, time < at + seconds).order_by(time, PostRecord.id)
    return [*reversed(session.execute(before).all()), *session.execute(after)]
