"""The posts around one moment on a wall, with the signatures that they are compared by."""

from typing import NamedTuple

from sqlalchemy import BigInteger, Double, bindparam, select

from storage.engine.base import Session
from storage.engine.prepared import Prepared
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.walls import Wall


class SignedPost(NamedTuple):
    post_id: int
    sender_id: int
    at: float
    action: str | None
    signature: bytes | None  # None if no rule asked when it was stored
    review: str | None


_WALL, _TIME = bindparam("wall_id", type_=BigInteger), PostRecord.changed_at
_AT, _SINCE, _UNTIL = (bindparam(name, type_=Double) for name in ("at", "since", "until"))
_ADMINS = select(Member.person_id).where(
    Member.wall_id == _WALL, (Member.role == "owner") | (Member.role == "admin")
)
_COMPARABLE = (
    select(
        PostRecord.id, PostRecord.sender_id, _TIME, PostRecord.action, PostRecord.signature, PostRecord.review
    )
    .where(PostRecord.wall_id == _WALL, PostRecord.body.is_not(None), PostRecord.event.is_(None))
    .where(PostRecord.review.is_distinct_from("approved") | PostRecord.decided_by.is_(None))
    .where(PostRecord.sender_id.not_in(_ADMINS))
    .limit(bindparam("limit", type_=BigInteger))
)
_BEFORE = Prepared(
    _COMPARABLE.where(_TIME > _SINCE, _TIME <= _AT).order_by(_TIME.desc(), PostRecord.id.desc())
)
_AFTER = Prepared(_COMPARABLE.where(_TIME > _AT, _TIME < _UNTIL).order_by(_TIME, PostRecord.id))


def posts_around(session: Session, wall: Wall, at: float, seconds: int, limit: int) -> list[SignedPost]:
    """Up to `limit` on each side of `at`, oldest first. What an admin wrote or approved is left out."""
    values = {"wall_id": wall.id, "at": at, "since": at - seconds, "until": at + seconds, "limit": limit}
    return list(
        map(SignedPost._make, [*reversed(_BEFORE.rows(session, values)), *_AFTER.rows(session, values)])
    )
