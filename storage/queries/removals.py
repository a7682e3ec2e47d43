"""Finding the few posts whose cards must change after a removal, or after a sanction is lifted."""

from collections.abc import Collection, Sequence

from sqlalchemy import select

from storage.engine.base import Session
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction


def shown_elsewhere(session: Session, post_ids: Collection[int]) -> Sequence[PostRecord]:
    query = select(PostRecord).where(PostRecord.id.in_(post_ids), PostRecord.shown_in.is_not(None))
    return session.scalars(query.execution_options(populate_existing=True)).all()


def post_of_last_lifted(session: Session, member: Member) -> int | None:
    """The post that brought the member's latest mute or ban, if an admin took that back."""
    query = select(Sanction).where(Sanction.person_id == member.person_id, Sanction.kind != "warn")
    last = session.scalar(
        query.where(Sanction.wall_id + 0 == member.wall_id).order_by(Sanction.id.desc()).limit(1)
    )
    return last.post_id if last is not None and last.state == "lifted" else None
