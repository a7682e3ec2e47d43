"""Who reported or vouched for what, and how far each reporter is trusted."""

from collections.abc import Collection, Sequence

from sqlalchemy import ForeignKey, Index, UniqueConstraint, delete, func, select, update
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId, Session, WallId
from storage.reports.fingerprints import StoredFingerprint
from storage.tables.posts import PostRecord

# In place of a wall's id: trust that counts across groups.
SHARED = 0


class PostReport(Base):
    """A person's word on one post, whether or not the post has a fingerprint."""

    __tablename__ = "post_reports"
    __table_args__ = (Index(None, "person_id", "at"),)

    post_id: Mapped[int] = mapped_column(ForeignKey("posts.id", ondelete="CASCADE"), primary_key=True)
    person_id: Mapped[int] = mapped_column(primary_key=True)
    vote: Mapped[int]
    at: Mapped[float]
    awaits_picture: Mapped[bool]


class FingerprintVote(Base):
    """A person's word on a fingerprint, in the group where they gave it."""

    __tablename__ = "print_votes"
    __table_args__ = (UniqueConstraint("print_id", "wall_id", "person_id"),)

    id: Mapped[RowId]
    print_id: Mapped[int] = mapped_column(ForeignKey("prints.id", ondelete="CASCADE"))
    wall_id: Mapped[WallId] = mapped_column(index=True)
    person_id: Mapped[int] = mapped_column(index=True)
    vote: Mapped[int]
    post_id: Mapped[int]
    # What it has earned or cost its reporter so far, to be given back if the outcome changes.
    local_credit: Mapped[float] = mapped_column(default=0)
    shared_credit: Mapped[float] = mapped_column(default=0)


class Reporter(Base):
    __tablename__ = "reporters"

    person_id: Mapped[int] = mapped_column(primary_key=True)
    scope: Mapped[int] = mapped_column(primary_key=True)  # a wall's id, or SHARED
    trust: Mapped[float]
    rewarded_at: Mapped[float | None]


def votes_on(
    session: Session, fingerprint_ids: Collection[int], scope: int
) -> Sequence[tuple[FingerprintVote, float | None]]:
    """Oldest first, each with its reporter's trust in that scope."""
    query = (
        select(FingerprintVote, Reporter.trust)
        .outerjoin(Reporter, (Reporter.person_id == FingerprintVote.person_id) & (Reporter.scope == scope))
        .where(FingerprintVote.print_id.in_(fingerprint_ids))
        .order_by(FingerprintVote.id)
    )
    rows = session.execute(query if scope == SHARED else query.where(FingerprintVote.wall_id + 0 == scope))
    return [(vote, trust) for vote, trust in rows]


def touch_fingerprints(session: Session, fingerprint_ids: Collection[int], now: float) -> None:
    session.execute(
        update(StoredFingerprint).where(StoredFingerprint.id.in_(fingerprint_ids)).values(voiced_at=now)
    )


def reports_on(session: Session, chat_id: int, message_id: int) -> Sequence[PostReport]:
    return session.scalars(
        select(PostReport)
        .join(PostRecord, PostRecord.id == PostReport.post_id)
        .where(PostRecord.chat_id == chat_id, PostRecord.message_id == message_id)
        .order_by(PostReport.at)
    ).all()


def count_reports_by(session: Session, person_id: int, since: float) -> int:
    own = select(func.count()).where(PostReport.person_id == person_id, PostReport.at > since)
    return session.scalar(own) or 0


def has_reported_picture(
    session: Session, scope: int, by: tuple[Collection[int], float] | None = None
) -> bool:
    """`by` narrows it to these people, and those with at least this trust in the scope."""
    query = (
        select(FingerprintVote.id)
        .join(StoredFingerprint)
        .where(StoredFingerprint.is_picture, FingerprintVote.vote > 0)
        .limit(1)
    )
    if scope != SHARED:
        query = query.where(FingerprintVote.wall_id == scope)
    if by is not None:
        chosen, least_trust = by
        earned = select(Reporter.person_id).where(Reporter.scope == scope, Reporter.trust >= least_trust)
        query = query.where(FingerprintVote.person_id.in_(chosen) | FingerprintVote.person_id.in_(earned))
    return session.scalar(query) is not None


def erase_reporter(session: Session, person_id: int) -> None:
    """Trust that was lost stays lost."""
    session.execute(delete(PostReport).where(PostReport.person_id == person_id))
    session.execute(delete(FingerprintVote).where(FingerprintVote.person_id == person_id))
    session.execute(delete(Reporter).where(Reporter.person_id == person_id, Reporter.trust >= 0))
