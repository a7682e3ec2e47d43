"""Warnings, mutes and bans, with their deadlines."""

from collections.abc import Sequence

from sqlalchemy import Index, bindparam, false, func, select
from sqlalchemy.orm import Mapped, mapped_column

from storage.engine.base import Base, RowId, Session, WallId
from storage.tables.walls import Wall


class Sanction(Base):
    __tablename__ = "sanctions"
    __table_args__ = (Index(None, "person_id", "starts_at"), Index(None, "state", "ends_at"))

    id: Mapped[RowId]
    wall_id: Mapped[WallId] = mapped_column(index=True)
    person_id: Mapped[int]
    kind: Mapped[str]  # warn, mute, kick or ban
    starts_at: Mapped[float]
    ends_at: Mapped[float | None]  # None: until lifted
    # active; served; lifted (an admin took it back); superseded (an admin set another state in Telegram)
    # refused (Telegram would not put the person out)
    state: Mapped[str]
    rule: Mapped[str | None]
    admin_id: Mapped[int | None]
    reason: Mapped[str | None]
    # False if it was given while only admins could read reasons.
    is_reason_shown: Mapped[bool] = mapped_column(default=True, server_default=false())
    post_id: Mapped[int | None]
    # False when it overlaps one of its kind: being out once counts once.
    is_counted: Mapped[bool]
    # False unless the person had posted on the wall since their last sanction there.
    counts_elsewhere: Mapped[bool]


# The sums keep SQLite off the indexes that would read every wall's sanctions, or all of one wall's.
_ACTIVE = select(Sanction).where(Sanction.state + "" == "active").order_by(Sanction.id)
_ACTIVE_ON_WALL = _ACTIVE.where(Sanction.wall_id == bindparam("wall_id"))
_ACTIVE_FOR_PERSON = _ACTIVE.where(
    Sanction.wall_id + 0 == bindparam("wall_id"), Sanction.person_id == bindparam("person_id")
)


def active_sanctions(session: Session, wall: Wall, person_id: int | None = None) -> Sequence[Sanction]:
    query = _ACTIVE_ON_WALL if person_id is None else _ACTIVE_FOR_PERSON
    return session.scalars(query, {"wall_id": wall.id, "person_id": person_id}).all()


def sanctions_for_post(session: Session, person_id: int, post_id: int) -> Sequence[Sanction]:
    return session.scalars(
        select(Sanction).where(Sanction.person_id == person_id, Sanction.post_id == post_id)
    ).all()


def overdue_sanctions(session: Session, now: float) -> Sequence[Sanction]:
    """Locked until the transaction ends, so that one worker alone ends each."""
    return session.scalars(
        select(Sanction)
        .where(Sanction.state == "active", Sanction.ends_at <= now)
        .with_for_update(skip_locked=True)
    ).all()


def latest_warning(session: Session, wall: Wall, person_id: int) -> Sequence[Sanction]:
    return session.scalars(
        select(Sanction)
        .where(Sanction.wall_id == wall.id, Sanction.person_id == person_id)
        .where(Sanction.kind == "warn", Sanction.state != "lifted")
        .order_by(Sanction.id.desc())
        .limit(1)
    ).all()


def count_later_warnings(session: Session, warning: Sanction) -> int:
    query = select(func.count()).where(Sanction.person_id == warning.person_id, Sanction.id > warning.id)
    query = query.where(Sanction.wall_id + 0 == warning.wall_id, Sanction.kind == "warn")
    return session.scalar(query.where(Sanction.state != "lifted")) or 0


def sanctions_against(session: Session, person_id: int, since: float) -> Sequence[Sanction]:
    """On any wall: those in force, and the recent ones that were not taken back."""
    is_recent = (Sanction.starts_at >= since) | (Sanction.ends_at >= since)
    counts = (Sanction.state + "" == "active") | (is_recent & (Sanction.state + "" == "served"))
    query = select(Sanction).where(Sanction.person_id == person_id, counts)
    return session.scalars(query.order_by(Sanction.id)).all()


def had_ban_or_kick_lifted(session: Session, wall: Wall, person_id: int) -> bool:
    query = select(Sanction.id).where(Sanction.wall_id == wall.id, Sanction.person_id == person_id)
    query = query.where(Sanction.kind.in_(("kick", "ban")), Sanction.state == "lifted")
    return session.scalar(query.limit(1)) is not None
