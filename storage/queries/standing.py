"""What is on record about one member of one wall."""

from collections.abc import Sequence

from sqlalchemy import func, select

from storage.engine.base import Session
from storage.tables.audit import AuditEntry
from storage.tables.people import Member
from storage.tables.posts import PostRecord
from storage.tables.sanctions import Sanction
from storage.tables.walls import Wall


def warnings_of(session: Session, wall: Wall, person_id: int) -> Sequence[Sanction]:
    """Those that were not taken back, newest first."""
    query = select(Sanction).where(Sanction.person_id == person_id, Sanction.wall_id + 0 == wall.id)
    query = query.where(Sanction.kind == "warn", Sanction.state != "lifted")
    return session.scalars(query.order_by(Sanction.id.desc())).all()


def count_posts(session: Session, wall: Wall, person_id: int) -> tuple[int, int]:
    """How many messages they sent, and how many of those were offences."""
    query = select(func.count(), func.count(PostRecord.offended_at)).where(
        PostRecord.sender_id == person_id, PostRecord.wall_id + 0 == wall.id, PostRecord.is_counted
    )
    sent, offences = session.execute(query).one()
    return sent, offences


def groups_of(session: Session, person_id: int) -> Sequence[Wall]:
    """Those that the person was seen in, and has not been seen to leave."""
    is_seen = Member.role.is_not(None) | Member.joined_at.is_not(None) | Member.last_posted_at.is_not(None)
    query = (
        select(Wall).join(Member, Member.wall_id == Wall.id).where(Wall.is_active, Wall.kind != "personal")
    )
    query = query.where(Member.person_id == person_id, is_seen, ~Member.has_left)
    return session.scalars(query.order_by(Wall.id)).all()


def was_done_to(session: Session, wall: Wall, person_id: int, deed: str, since: float) -> bool:
    query = select(AuditEntry.id).where(AuditEntry.wall_id == wall.id, AuditEntry.subject_id == person_id)
    return session.scalar(query.where(AuditEntry.action == deed, AuditEntry.at > since).limit(1)) is not None
