"""What admins did."""

from collections.abc import Collection, Sequence

from sqlalchemy import Index, delete, select
from sqlalchemy.orm import Mapped

from storage.engine.base import Base, RowId, Session, WallId
from storage.tables.walls import Wall


class AuditEntry(Base):
    __tablename__ = "audit"
    __table_args__ = (Index(None, "wall_id", "id"),)

    id: Mapped[RowId]
    wall_id: Mapped[WallId]
    at: Mapped[float]
    admin_id: Mapped[int]
    action: Mapped[str]
    subject_id: Mapped[int | None]  # the person it was done to
    detail: Mapped[str]  # never a member's words, as this outlives the purge


def audit_entries(session: Session, wall: Wall, offset: int, limit: int) -> Sequence[AuditEntry]:
    return session.scalars(
        select(AuditEntry)
        .where(AuditEntry.wall_id == wall.id)
        .order_by(AuditEntry.id.desc())
        .offset(offset)
        .limit(limit)
    ).all()


def entry_made_at(
    session: Session, wall: Wall, at: float, subject_id: int, actions: Collection[str]
) -> AuditEntry | None:
    query = select(AuditEntry).where(AuditEntry.wall_id == wall.id, AuditEntry.at == at)
    query = query.where(AuditEntry.subject_id == subject_id, AuditEntry.action.in_(actions))
    return session.scalar(query.order_by(AuditEntry.id.desc()).limit(1))


def purge_audit(session: Session, before: float) -> None:
    session.execute(delete(AuditEntry).where(AuditEntry.at < before))
